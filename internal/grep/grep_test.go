package grep

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func newSearcher(t *testing.T, pattern string, opts Options, out io.Writer) *Searcher {
	t.Helper()
	s, err := New(pattern, opts, out)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestOutputDoesNotDependOnHowReadsFall(t *testing.T) {
	const text = "hay\n\nstraw\nhayhay, hay\r\nlast hay"
	tests := []struct {
		opts Options
		want string
	}{
		{Options{}, "hay\nhayhay, hay\r\nlast hay\n"},
		{Options{Count: true}, "3\n"},
		{Options{LineNumber: true, ByteOffset: true}, "1:0:hay\n4:11:hayhay, hay\r\n5:24:last hay\n"},
		{
			Options{OnlyMatching: true, FileName: true, LineNumber: true, ByteOffset: true},
			"f:1:0:hay\nf:4:11:hay\nf:4:14:hay\nf:4:19:hay\nf:5:29:hay\n",
		},
	}
	for _, test := range tests {
		readers := map[string]io.Reader{
			"one byte":      iotest.OneByteReader(strings.NewReader(text)),
			"data with EOF": iotest.DataErrReader(strings.NewReader(text)),
		}
		for i := range len(text) {
			readers[fmt.Sprint("split at ", i)] = io.MultiReader(strings.NewReader(text[:i]), strings.NewReader(text[i:]))
		}
		for name, r := range readers {
			var out bytes.Buffer
			matched, err := newSearcher(t, "hay", test.opts, &out).Search("f", r)
			if !matched || err != nil || out.String() != test.want {
				t.Errorf("%+v, %s: got %q, %v, %v; want %q", test.opts, name, &out, matched, err, test.want)
			}
		}
	}
}

func TestReadErrorFollowsTheResults(t *testing.T) {
	broken := errors.New("broken")
	var out bytes.Buffer
	r := io.MultiReader(strings.NewReader("hay\nmore hay"), iotest.ErrReader(broken))
	matched, err := newSearcher(t, "hay", Options{}, &out).Search("f", r)
	if !matched || !errors.Is(err, broken) || out.String() != "hay\nmore hay\n" {
		t.Errorf("got %q, %v, %v", &out, matched, err)
	}
}

func TestLineIsPrintedBeforeTheNextRead(t *testing.T) {
	var out bytes.Buffer
	var printed string
	stall := readerFunc(func([]byte) (int, error) {
		printed = out.String()
		return 0, io.EOF
	})
	r := io.MultiReader(strings.NewReader("hay\nunfinished"), stall)
	if _, err := newSearcher(t, "hay", Options{}, &out).Search("f", r); err != nil || printed != "hay\n" {
		t.Errorf("printed %q before reading on, error %v", printed, err)
	}
}

func TestBufferStaysFlatOnShortLines(t *testing.T) {
	const lines = 1 << 20
	var out bytes.Buffer
	s := newSearcher(t, "hay", Options{Count: true}, &out)
	if _, err := s.Search("f", strings.NewReader(strings.Repeat("a line of hay\n", lines))); err != nil {
		t.Fatal(err)
	}
	if out.String() != fmt.Sprintln(lines) || len(s.in.buf) != blockSize {
		t.Errorf("printed %q with a buffer of %d bytes", &out, len(s.in.buf))
	}
}

// Rescanning or moving the unfinished line at each read would take hours here.
func TestHugeLineInSmallReads(t *testing.T) {
	line := strings.Repeat("x", 32<<20) + "hay"
	source := strings.NewReader("first\n" + line + "\nlast hay\n")
	trickle := readerFunc(func(p []byte) (int, error) { return source.Read(p[:min(len(p), 16)]) })

	var out bytes.Buffer
	s := newSearcher(t, "hay", Options{LineNumber: true}, &out)
	if _, err := s.Search("f", trickle); err != nil {
		t.Fatal(err)
	}
	if out.String() != "2:"+line+"\n3:last hay\n" {
		t.Errorf("wrong output, of %d bytes", out.Len())
	}
	if len(s.in.buf) > 2*len(line) {
		t.Errorf("buffer of %d bytes for a line of %d", len(s.in.buf), len(line))
	}
}
