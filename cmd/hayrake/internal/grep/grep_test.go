package grep

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"testing/iotest"
	"testing/synctest"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/match"
)

// searchHay returns what a search for "hay" says on standard error.
func searchHay(t *testing.T, o Options, in io.Reader, out io.Writer, operands ...string) (Summary, string) {
	t.Helper()
	m, err := match.Compile([]string{"hay"}, match.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if o.MaxCount == 0 {
		o.MaxCount = Unlimited
	}
	var messages strings.Builder
	summary, err := Search(m, operands, o, Streams{in, out, &messages})
	if err != nil {
		t.Error(err)
	}
	return summary, messages.String()
}

func writeFile(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "input")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func inReadsOf(size int, text string) io.Reader {
	r := strings.NewReader(text)
	return readerFunc(func(p []byte) (int, error) { return r.Read(p[:min(len(p), size)]) })
}

func TestOutputDoesNotDependOnHowReadsFall(t *testing.T) {
	const text = "hay\n\nstraw\noats\nrye\nhayhay, hay\r\nlast hay"
	const want = "1:0:hay\n2-4-\n--\n4-11-oats\n5-16-rye\n6:20:hayhay, hay\r\n7:33:last hay\n"
	o := Options{LineNumber: true, ByteOffset: true, Before: 2, After: 1, GroupSeparator: "--\n", LineBuffered: true}
	for i := range len(text) {
		synctest.Test(t, func(t *testing.T) {
			r, w := io.Pipe()
			go func() {
				for _, piece := range []string{text[:i], text[i:]} {
					for line := range strings.Lines(piece) {
						fmt.Fprint(w, line)
						synctest.Wait()
					}
				}
				w.Close()
			}()
			var out strings.Builder
			searchHay(t, o, r, &out)
			if out.String() != want {
				t.Errorf("split at %d: got %q", i, &out)
			}
		})
	}
}

func TestLinesAcrossTheEdgesOfBlocks(t *testing.T) {
	for _, start := range []int{blockSize - lookBack - 1, blockSize - lookBack, blockSize - 2, blockSize - 1, blockSize} {
		for _, end := range []int{blockSize + 3, 2*blockSize - 1, 2 * blockSize, 3 * blockSize} {
			long := "hay" + strings.Repeat("y", end-start-3)
			text := strings.Repeat("x", start-1) + "\n" + long + "\nhay"
			want := fmt.Sprintf("2:%d:%s\n3:%d:hay\n", start, long, end+1)
			for _, operand := range []string{writeFile(t, text), "-"} {
				var out strings.Builder
				searchHay(t, Options{LineNumber: true, ByteOffset: true}, strings.NewReader(text), &out, operand)
				if out.String() != want {
					t.Errorf("%s, line at [%d,%d): got %d bytes, %.30q", operand, start, end, out.Len(), &out)
				}
			}
		}
	}
}

func TestBinaryInputIsTheSameFromPipeAndFile(t *testing.T) {
	const line = "some hay\n"
	for _, nul := range []int{0, 70_000, grepReadSize - 1, grepReadSize, blockSize - 1, blockSize, 2*blockSize + 5} {
		text := []byte(strings.Repeat(line, 3*blockSize/len(line)))
		text[nul] = 0
		want := strings.Repeat(line, (nul-nul%grepReadSize)/len(line))
		for _, operand := range []string{writeFile(t, string(text)), "-"} {
			// The bubble's clock stands still, so the pipe never seems to pause.
			synctest.Test(t, func(t *testing.T) {
				var out strings.Builder
				_, messages := searchHay(t, Options{}, inReadsOf(1000, string(text)), &out, operand)
				if out.String() != want || !strings.HasSuffix(messages, ": binary file matches\n") {
					t.Errorf("%s, NUL at %d: %d bytes, want %d; %q", operand, nul, out.Len(), len(want), messages)
				}
			})
		}
	}
}

func TestReadErrorFollowsTheResults(t *testing.T) {
	var out strings.Builder
	r := io.MultiReader(strings.NewReader("hay\nmore hay"), iotest.ErrReader(errors.New("broken")))
	summary, messages := searchHay(t, Options{StdinName: "in"}, r, &out)
	if !summary.Failed || messages != "hayrake: in: broken\n" || out.String() != "hay\nmore hay\n" {
		t.Errorf("got %q, %q, %+v", &out, messages, summary)
	}
}

func TestStalledPipeHoldsNothingBack(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r, w := io.Pipe()
		defer w.Close()
		next := make(chan string, 2)
		next <- "hay 1\nunfinished"
		defer close(next)
		go func() {
			for text := range next {
				fmt.Fprint(w, text)
			}
		}()
		// The second line is sent only once the first is out, and the pipe stays open.
		var out strings.Builder
		searchHay(t, Options{MaxCount: 2}, r, writerFunc(func(p []byte) (int, error) {
			if out.Len() == 0 {
				next <- " hay 2\n"
			}
			return out.Write(p)
		}))
		if out.String() != "hay 1\nunfinished hay 2\n" {
			t.Errorf("got %q", &out)
		}
	})
}

func TestStalledOutputStopsTheReading(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const lines = 1 << 19
		limit := int64((4*runtime.GOMAXPROCS(0)+2)*blockSize + pumpBuffers*pumpBufferSize)
		source := strings.NewReader(strings.Repeat("a line of hay, with a good deal of straw\n", lines))
		var read, written atomic.Int64
		in := readerFunc(func(p []byte) (int, error) {
			n, err := source.Read(p)
			read.Add(int64(n))
			return n, err
		})
		summary, _ := searchHay(t, Options{}, in, writerFunc(func(p []byte) (int, error) {
			synctest.Wait()
			if ahead := read.Load() - written.Add(int64(len(p))); ahead > limit {
				return 0, fmt.Errorf("read %d bytes ahead of the output", ahead)
			}
			return len(p), nil
		}))
		if summary.LinesSelected != lines || written.Load() != source.Size() {
			t.Errorf("wrote %d bytes of %d: %+v", written.Load(), source.Size(), summary)
		}
	})
}

func TestFileThatShrinksGivesAShortResult(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	text := strings.Repeat("a line of hay\n", 20*blockSize/14)
	path := writeFile(t, text)
	var out bytes.Buffer
	searchHay(t, Options{}, nil, writerFunc(func(p []byte) (int, error) {
		if out.Len() == 0 {
			if err := os.Truncate(path, 14*20_000); err != nil {
				return 0, err
			}
		}
		return out.Write(p)
	}), path)
	if out.String() != text[:14*20_000] {
		t.Errorf("printed %d bytes", out.Len())
	}
}

// Rescanning or moving the unfinished line at each read would take minutes here.
func TestHugeLineInSmallReads(t *testing.T) {
	line := strings.Repeat("x", 16<<20) + "hay"
	var out strings.Builder
	searchHay(t, Options{LineNumber: true, LineBuffered: true}, inReadsOf(256, "first\n"+line+"\nlast hay\n"), &out)
	if out.String() != "2:"+line+"\n3:last hay\n" {
		t.Errorf("wrong output, of %d bytes", out.Len())
	}
}
