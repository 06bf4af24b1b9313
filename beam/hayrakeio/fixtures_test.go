package hayrakeio

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"gocloud.dev/blob"
	"gocloud.dev/blob/driver"
	"gocloud.dev/gcerrors"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/beam/internal/loopback"
)

func TestMain(m *testing.M) {
	blob.DefaultURLMux().RegisterBucket("test", &buckets)
	loopback.Main(m)
}

// queries has one for each way to match.
var queries = map[string]Query{
	"leftmost":    {Patterns: []string{"aa", "rake", "rakes", "\xff\n"}},
	"longest":     {Patterns: []string{"aa", "rake", "rakes"}, LeftmostLongest: true},
	"overlapping": {Patterns: []string{"aaa", "a", "hay rakes", "y r"}, Overlapping: true},
	"caseless":    {Patterns: []string{"RAKE", "kk"}, IgnoreCase: true},
	"expressions": {Patterns: []string{`^hay`, `rakes?$`, `\Aa+\z`, `y\s+r`, `^$`}, Regexp: true},
	"caseless ex": {Patterns: []string{`^RAKE|k$`}, Regexp: true, IgnoreCase: true},
}

// sampleText returns about n bytes. Between its stretches of words lie long ones, and long lines, with no match.
func sampleText(seed uint64, n int) (text []byte) {
	random := rand.New(rand.NewPCG(seed, 1))
	words := []string{"hay ", "rake", "rakes", "ra\u212ae", "\u212a", "k", "aaaaa", " ", "\n", "\n", "\r\n", "\xff"}
	for len(text) < n {
		for range random.IntN(60) {
			text = append(text, words[random.IntN(len(words))]...)
		}
		filler := []string{".", "....\n"}[random.IntN(2)]
		text = append(text, strings.Repeat(filler, random.IntN(n/20+1)/len(filler))...)
	}
	return text
}

// wholeSearch returns the matches of one search of text in memory, by Go's regexp if q has expressions.
func wholeSearch(t testing.TB, q Query, name string, text []byte) (matches []Match) {
	t.Helper()
	if !q.Regexp {
		var options []hayrake.Option
		for i, set := range []bool{q.IgnoreCase, q.Overlapping, q.LeftmostLongest} {
			if set {
				options = append(options, []hayrake.Option{hayrake.IgnoreCase(), hayrake.Overlapping(), hayrake.LeftmostLongest()}[i])
			}
		}
		for m := range hayrake.MustCompileSet(q.Patterns, options...).All(text) {
			matches = append(matches, Match{name, int64(m.Start), int64(m.End), m.Pattern})
		}
		return matches
	}
	ending := regexp.MustCompile(`\r?\n\z`)
	for pattern, expr := range q.Patterns {
		if q.IgnoreCase {
			expr = "(?i:" + expr + ")"
		}
		re, offset := regexp.MustCompile(expr), 0
		for line := range bytes.Lines(text) {
			tail := line[max(len(line)-2, 0):]
			for _, span := range re.FindAllIndex(line[:len(line)-len(ending.Find(tail))], -1) {
				matches = append(matches, Match{name, int64(offset + span[0]), int64(offset + span[1]), pattern})
			}
			offset += len(line)
		}
	}
	return matches
}

func expectMatches(t testing.TB, got, want []Match) {
	t.Helper()
	for _, matches := range [][]Match{got, want} {
		slices.SortFunc(matches, func(a, b Match) int {
			return cmp.Or(strings.Compare(a.File, b.File), cmp.Compare(a.Start, b.Start), a.Pattern-b.Pattern)
		})
	}
	for i := range max(len(got), len(want)) {
		if i >= min(len(got), len(want)) || got[i] != want[i] {
			t.Fatalf("got %d matches, want %d; from number %d on:\n%.200v, want\n%.200v", len(got), len(want), i, got[i:min(i+3, len(got))], want[i:min(i+3, len(want))])
		}
	}
	if len(want) == 0 {
		t.Fatal("the test expects no match, and so shows nothing")
	}
}

func writeFile(t testing.TB, folder, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, data, 0o600)); err != nil {
		t.Fatal(err)
	}
	return path
}

// buckets serves the URLs test://NAME.
var buckets bucketOpener

type bucketOpener struct{ byName sync.Map }

func (o *bucketOpener) OpenBucketURL(_ context.Context, u *url.URL) (*blob.Bucket, error) {
	found, _ := o.byName.Load(u.Host)
	if b, ok := found.(*folderBucket); ok {
		return blob.NewBucket(b), nil
	}
	return nil, errors.New("no such bucket")
}

// A folderBucket serves the files of a local folder as blobs, and notes what is asked of it.
type folderBucket struct {
	driver.Bucket // for the methods that a search must not call
	folder        string
	// beforeRead, if set, may delay or fail the read of a response that has reached an offset.
	beforeRead               func(offset int64) error
	requests, requestedBytes atomic.Int64
}

// newBucket returns an empty bucket and its URL.
func newBucket(t testing.TB) (*folderBucket, string) {
	b := &folderBucket{folder: t.TempDir()}
	name := strings.ToLower(filepath.Base(filepath.Dir(b.folder)) + filepath.Base(b.folder))
	buckets.byName.Store(name, b)
	return b, "test://" + name
}

func (*folderBucket) Close() error { return nil }

func (*folderBucket) ErrorCode(err error) gcerrors.ErrorCode {
	if errors.Is(err, os.ErrNotExist) {
		return gcerrors.NotFound
	}
	return gcerrors.Unknown
}

func (b *folderBucket) Attributes(_ context.Context, key string) (*driver.Attributes, error) {
	info, err := os.Stat(filepath.Join(b.folder, key))
	if err != nil || info.IsDir() {
		return nil, os.ErrNotExist
	}
	return &driver.Attributes{Size: info.Size()}, nil
}

func (b *folderBucket) ListPaged(_ context.Context, options *driver.ListOptions) (*driver.ListPage, error) {
	page := new(driver.ListPage)
	return page, listFolder(b.folder, func(name string, size int64) {
		if key := filepath.ToSlash(name[len(b.folder)+1:]); strings.HasPrefix(key, options.Prefix) {
			page.Objects = append(page.Objects, &driver.ListObject{Key: key, Size: size})
		}
	})
}

func (b *folderBucket) NewRangeReader(_ context.Context, key string, offset, length int64, _ *driver.ReaderOptions) (driver.Reader, error) {
	b.requests.Add(1)
	b.requestedBytes.Add(length)
	f, err := os.Open(filepath.Join(b.folder, key))
	if err != nil {
		return nil, err
	}
	return &response{bucket: b, file: f, offset: offset, end: offset + length}, nil
}

type response struct {
	driver.Reader
	bucket      *folderBucket
	file        *os.File
	offset, end int64
}

func (*response) Attributes() *driver.ReaderAttributes { return new(driver.ReaderAttributes) }

func (r *response) Close() error { return r.file.Close() }

func (r *response) Read(p []byte) (int, error) {
	if r.offset == r.end {
		return 0, io.EOF
	}
	if r.bucket.beforeRead != nil {
		if err := r.bucket.beforeRead(r.offset); err != nil {
			return 0, err
		}
	}
	n, err := r.file.ReadAt(p[:min(int64(len(p)), r.end-r.offset)], r.offset)
	r.offset += int64(n)
	return n, err
}
