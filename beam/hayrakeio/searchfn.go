package hayrakeio

import (
	"context"
	"fmt"
	"io"
	"reflect"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/sdf"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/rtrackers/offsetrange"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
)

func init() {
	beam.RegisterType(reflect.TypeFor[Match]())
	beam.RegisterType(reflect.TypeFor[file]())
	beam.RegisterType(reflect.TypeFor[split]())
	register.Function3x1(listFiles)
	register.Function2x2(detectCompression)
	register.DoFn4x1[context.Context, *sdf.LockRTracker, file, func(Match), error](&searchFn{})
	register.Emitter1[file]()
	register.Emitter1[Match]()
}

var (
	bytesRead = beam.NewCounter("hayrake", "bytes_read")
	ranges    = beam.NewCounter("hayrake", "ranges")
)

// searchFn is the splittable DoFn that searches a file. Beam sends its exported fields to the workers as JSON.
type searchFn struct {
	Query Query
	// Patterns stands in for those of Query, since JSON would change a string that is not valid UTF-8.
	Patterns [][]byte

	searcher searcher
}

// A searcher is a compiled query.
type searcher interface {
	// searchRange reports the matches that belong to c's range, in an input of the given size.
	searchRange(c *claim, size int64, found report) error
	// searchStream reports all the matches in r.
	searchStream(r io.Reader, found report) error
}

// A report takes a match's span and pattern.
type report func(start, end int64, pattern int)

func (fn *searchFn) Setup() (err error) {
	q := fn.Query
	for _, pattern := range fn.Patterns {
		q.Patterns = append(q.Patterns, string(pattern))
	}
	if q.Regexp {
		fn.searcher, err = compileExpressions(q)
	} else {
		fn.searcher, err = compileLiterals(q)
	}
	return err
}

func (fn *searchFn) CreateInitialRestriction(f file) split {
	return split{End: f.Size, Indivisible: f.Compression != uncompressed}
}

func (fn *searchFn) SplitRestriction(_ file, whole split) (splits []split) {
	if whole.Indivisible || whole.End-whole.Start <= fn.Query.SplitSize {
		return []split{whole}
	}
	for _, r := range whole.offsets().SizedSplits(fn.Query.SplitSize) {
		splits = append(splits, splitOf(r))
	}
	return splits
}

func (fn *searchFn) RestrictionSize(_ file, s split) float64 { return s.offsets().Size() }

func (fn *searchFn) CreateTracker(s split) *sdf.LockRTracker {
	return sdf.NewLockRTracker(&tracker{offsetrange.NewTracker(s.offsets()), s.Indivisible})
}

func (fn *searchFn) ProcessElement(ctx context.Context, t *sdf.LockRTracker, f file, emit func(Match)) error {
	ranges.Inc(ctx, 1)
	err := fn.search(ctx, t, f, func(start, end int64, pattern int) { emit(Match{f.Name, start, end, pattern}) })
	return named(f.Name, err)
}

func (fn *searchFn) search(ctx context.Context, t sdf.RTracker, f file, found report) error {
	c := newClaim(t)
	input, err := f.open(ctx, c.end)
	if err != nil {
		return err
	}
	defer input.close()
	c.input = input
	if f.Compression == uncompressed {
		return fn.searcher.searchRange(c, f.Size, found)
	}
	text, err := decompress(f.Compression, io.NewSectionReader(c, 0, f.Size))
	if err != nil {
		return err
	}
	defer text.Close()
	return fn.searcher.searchStream(text, found)
}

// named adds a file's name to an error, unless that is nil.
func named(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("hayrakeio: cannot search %s: %w", name, err)
}
