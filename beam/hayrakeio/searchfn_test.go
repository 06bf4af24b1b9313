package hayrakeio

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/sdf"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// These tests play the runner's part themselves, so that they can choose the moment of each split.

// A fakeRunner calls the DoFns for one name.
type fakeRunner struct {
	tracker *sdf.LockRTracker // of the split in hand
	pending []split
	splits  int
}

func (r *fakeRunner) run(t *testing.T, q Query, name string) (matches []Match, err error) {
	t.Helper()
	fn, err := newSearchFn(q)
	if err != nil {
		t.Fatal(err)
	}
	ctx := context.Background()
	var files []file
	if err := listFiles(ctx, name, func(f file) { files = append(files, f) }); err != nil {
		return nil, err
	}
	for _, f := range files {
		r.tracker = nil
		f, err := detectCompression(ctx, f)
		if err != nil {
			return nil, err
		}
		r.pending = fn.SplitRestriction(f, fn.CreateInitialRestriction(f))
		for len(r.pending) > 0 {
			r.tracker, r.pending = fn.CreateTracker(r.pending[0]), r.pending[1:]
			r.splits++
			if err := fn.ProcessElement(ctx, r.tracker, f, func(m Match) { matches = append(matches, m) }); err != nil {
				return nil, err
			}
			if !r.tracker.IsDone() {
				t.Fatalf("%v is not done: %v", r.tracker.GetRestriction(), r.tracker.GetError())
			}
		}
	}
	return matches, nil
}

// split takes away what lies beyond a fraction of the rest of the split in hand.
func (r *fakeRunner) split(fraction float64) error {
	if r.tracker == nil {
		return nil
	}
	_, residual, err := r.tracker.TrySplit(fraction)
	if s, ok := residual.(split); ok {
		r.pending = append(r.pending, s)
	}
	return err
}

func TestSplitsOfEverySize(t *testing.T) {
	text := sampleText(1, 700)
	name := writeFile(t, t.TempDir(), "text", text)
	for label, q := range queries {
		t.Run(label, func(t *testing.T) {
			for _, q.SplitSize = range []int64{1, 2, 3, 7, 100, math.MaxInt64} {
				got, err := new(fakeRunner).run(t, q, name)
				if err != nil {
					t.Fatal(err)
				}
				expectMatches(t, got, wholeSearch(t, q, name, text))
			}
		})
	}
}

func TestSplitsWhileRunning(t *testing.T) {
	for label, q := range queries {
		t.Run(label, func(t *testing.T) {
			bucket, url := newBucket(t)
			for seed := range uint64(3) {
				text := sampleText(seed, 2<<20)
				writeFile(t, bucket.folder, "text", text)
				random, runner := rand.New(rand.NewPCG(seed, 2)), new(fakeRunner)
				bucket.beforeRead = func(int64) error {
					if random.IntN(4) > 0 {
						return nil
					}
					return runner.split([]float64{0, 0.00001, random.Float64()}[random.IntN(3)])
				}
				got, err := runner.run(t, q, url+"/text")
				if err != nil || runner.splits < 3 {
					t.Fatalf("%d splits, and the error %v", runner.splits, err)
				}
				expectMatches(t, got, wholeSearch(t, q, url+"/text", text))
			}
		})
	}
}

func TestProgressAndSplittingWhereNothingMatches(t *testing.T) {
	const size = 4 << 20
	for _, q := range []Query{{Patterns: []string{"needle"}}, {Patterns: []string{"ne+dle"}, Regexp: true}} {
		bucket, url := newBucket(t)
		writeFile(t, bucket.folder, "text", bytes.Repeat([]byte("hay\n"), size/4))
		runner, reads := new(fakeRunner), 0
		bucket.beforeRead = func(offset int64) error {
			reads++
			if runner.tracker == nil || runner.splits > 1 {
				return nil
			}
			if done, _ := runner.tracker.GetProgress(); offset <= size/4 && (int64(done) < offset || int64(done) > offset+2*readSize) {
				return fmt.Errorf("the progress is %v at offset %d", done, offset)
			}
			if offset == size/4 {
				return runner.split(0.1)
			}
			return nil
		}
		// The first split must not read on through what was taken from it.
		if _, err := runner.run(t, q, url+"/text"); err != nil || runner.splits != 2 || reads > size/readSize+8 {
			t.Errorf("%v: %d splits, %d reads, and the error %v", q.Patterns, runner.splits, reads, err)
		}
	}
}

func TestEachSplitAsksOnlyForItsRange(t *testing.T) {
	const splitSize, splits = 4 << 20, 4
	text := bytes.Repeat([]byte("hay and a needle, and then more hay\n"), splits*splitSize/36)
	for _, q := range []Query{{Patterns: []string{"straw"}}, {Patterns: []string{"stra+w"}, Regexp: true}} {
		bucket, url := newBucket(t)
		writeFile(t, bucket.folder, "text", text)
		q.SplitSize = splitSize
		_, err := new(fakeRunner).run(t, q, url+"/text")
		if asked, requests := bucket.requestedBytes.Load(), bucket.requests.Load(); err != nil || asked > int64(len(text))*102/100 || requests > 4*splits {
			t.Errorf("%v: %d requests for %d bytes of %d, and the error %v", q.Patterns, requests, asked, len(text), err)
		}
	}
}

// compress returns text in two members or frames.
func compress(t testing.TB, c compression, text []byte) []byte {
	t.Helper()
	var data bytes.Buffer
	for part := range slices.Chunk(text, len(text)/2+1) {
		var w io.WriteCloser = gzip.NewWriter(&data)
		if c == zstandard {
			w, _ = zstd.NewWriter(&data)
		}
		_, err := w.Write(part)
		if err := errors.Join(err, w.Close()); err != nil {
			t.Fatal(err)
		}
	}
	return data.Bytes()
}

func TestACompressedFileIsOneSplit(t *testing.T) {
	text := sampleText(2, 300<<10)
	for _, c := range []compression{gzipped, zstandard} {
		bucket, url := newBucket(t)
		data := compress(t, c, text)
		writeFile(t, bucket.folder, "whole", data)
		writeFile(t, bucket.folder, "cut", data[:len(data)-9])
		for _, q := range []Query{queries["leftmost"], queries["expressions"]} {
			q.SplitSize = 100
			runner := new(fakeRunner)
			bucket.beforeRead = func(int64) error { return runner.split(0) }
			got, err := runner.run(t, q, url+"/whole")
			if err != nil || runner.splits != 1 {
				t.Fatalf("%s: %d splits, and the error %v", c, runner.splits, err)
			}
			expectMatches(t, got, wholeSearch(t, q, url+"/whole", text))
			if _, err := runner.run(t, q, url+"/cut"); !strings.Contains(fmt.Sprint(err), url+"/cut: unexpected EOF") {
				t.Errorf("%s, cut short: %v", c, err)
			}
		}
	}
}

func TestAFileThatChangesSize(t *testing.T) {
	for _, q := range []Query{{Patterns: []string{"hay"}}, {Patterns: []string{"ha+y"}, Regexp: true}} {
		fn, _ := newSearchFn(q)
		name := writeFile(t, t.TempDir(), "text", []byte("hay\nhay\n"))
		for listed, want := range map[int64]string{
			0: "0 <nil>", 6: "1 <nil>",
			9: "hayrakeio: cannot search " + name + ": it was listed with 9 bytes, but gave none at offset 8",
		} {
			f, count := file{Name: name, Size: listed}, 0
			err := fn.ProcessElement(t.Context(), fn.CreateTracker(fn.CreateInitialRestriction(f)), f, func(Match) { count++ })
			if got := fmt.Sprint(count, " ", err); !strings.HasSuffix(got, want) {
				t.Errorf("%v, listed with %d bytes: got %s, want %s", q.Patterns, listed, got, want)
			}
		}
	}
}

type zeros struct{}

func (zeros) Read(p []byte) (int, error) {
	clear(p)
	return len(p), nil
}

func TestAnEndlessLineIsRefused(t *testing.T) {
	e, _ := compileExpressions(Query{Patterns: []string{"a"}})
	err := e.searchStream(io.MultiReader(strings.NewReader("hay\n"), zeros{}), func(int64, int64, int) {})
	if want := "the line at offset 4 has over 256 MiB"; fmt.Sprint(err) != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestNamesStandForFiles(t *testing.T) {
	bucket, url := newBucket(t)
	for _, name := range []string{"a.log", "b.log", "a*.log", "logs/c.log", "logs/old/d.txt", "logs2/e.log"} {
		writeFile(t, bucket.folder, name, nil)
	}
	if err := os.Symlink("../a.log", bucket.folder+"/logs/link"); err != nil {
		t.Fatal(err)
	}
	for _, root := range []string{bucket.folder, url} {
		for name, want := range map[string]string{
			"a.log": "a.log", "a*.log": "a*.log", "?.log": "a.log b.log", "*/*.log": "logs/c.log logs2/e.log",
			"logs": "logs/c.log logs/old/d.txt", "logs/": "logs/c.log logs/old/d.txt", "logs/o*": "logs/old/d.txt",
			"none": "hayrakeio: cannot search none: there is no such file, nor any in such a folder",
			"a[":   "hayrakeio: cannot search a[: syntax error in pattern",
		} {
			var names []string
			if err := listFiles(t.Context(), root+"/"+name, func(f file) { names = append(names, f.Name) }); err != nil {
				names = append(names, err.Error())
			}
			if got := strings.ReplaceAll(strings.Join(names, " "), root+"/", ""); got != want {
				t.Errorf("%s/%s: got %s, want %s", root, name, got, want)
			}
		}
	}
	if err := listFiles(t.Context(), os.DevNull, nil); !strings.Contains(fmt.Sprint(err), "is not a regular file") {
		t.Errorf("a device gave %v", err)
	}
}

func TestBadQueries(t *testing.T) {
	for want, q := range map[string]Query{
		"is empty":                {Patterns: []string{"hay", ""}},
		"missing closing ): `(a`": {Patterns: []string{"(a"}, Regexp: true, IgnoreCase: true},
		"split size is negative":  {Patterns: []string{"a"}, SplitSize: -1},
		"cannot go with Regexp":   {Patterns: []string{"a"}, Regexp: true, Overlapping: true},
		"LeftmostLongest cannot":  {Patterns: []string{"a"}, Overlapping: true, LeftmostLongest: true},
	} {
		_, scope := beam.NewPipelineWithRoot()
		if _, err := Search(scope, beam.Create(scope, "name"), q); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%+v: got %v, want %s", q, err, want)
		}
	}
	_, scope := beam.NewPipelineWithRoot()
	if _, err := Search(scope, beam.Create(scope, 1), queries["leftmost"]); !strings.Contains(fmt.Sprint(err), "PCollection<string>") {
		t.Errorf("numbers for names: %v", err)
	}
}
