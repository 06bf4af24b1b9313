package hayrake

import (
	"io"
	"iter"

	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/stream"
)

// ScanRange yields those matches of a Scan of all of r that start in [start, end). Unlike io.NewSectionReader, it
// takes an end and not a length. Offsets count from the start of r, and a match may end past the range. So ranges
// that adjoin lose and repeat no match, wherever they are cut, and can be searched at the same time. The range may
// run past the end of r. Only such a range holds the empty needle's last match.
//
// It reads the range, and on each side a few times the length of the longest match. Where matches cannot overlap,
// each depends on those before it: in "aaaa", "aa" matches at 0 and 2, and not at 1. So it first goes back to a
// point that no occurrence straddles. At worst, as in one long run of "a", that is the start of r, and all
// before the range is read twice. It uses about as much memory as Scan.
//
// A negative start, or an end before the start, is an error. That or an error from r is yielded last, with a zero
// match. Each match before it is right, whatever the unread bytes hold.
func (f *Finder) ScanRange(r io.ReaderAt, start, end int64) iter.Seq2[StreamMatch, error] {
	return func(yield func(StreamMatch, error) bool) {
		span := rangeOf(r, start, end, f.pattern.Len(), f.config.FoldUnicode)
		if !f.overlapping {
			span.Occurrences = func(text []byte, yield func(start, end int)) {
				for m := range f.all(text, true) {
					yield(m.Start, m.End)
				}
			}
		}
		scanRange(span, yield, func(yield func(StreamMatch, error) bool) stream.Search {
			return stream.ForPattern(f.searcher, f.pattern, f.config, f.overlapping, yield)
		})
	}
}

// ScanRange is [Finder.ScanRange] for a Set. Going back costs what a search under [Overlapping] would.
func (s *Set) ScanRange(r io.ReaderAt, start, end int64) iter.Seq2[StreamMatch, error] {
	return func(yield func(StreamMatch, error) bool) {
		span := rangeOf(r, start, end, s.longestNeedle, s.foldsUnicode)
		if !s.overlapping {
			span.Occurrences = func(text []byte, yield func(start, end int)) {
				s.each(text, true, func(m Match) bool {
					yield(m.Start, m.End)
					return true
				})
			}
		}
		scanRange(span, yield, func(yield func(StreamMatch, error) bool) stream.Search {
			return stream.ForSet(s.set, s.overlapping, yield)
		})
	}
}

// rangeOf describes a range's search for patterns of up to m bytes.
func rangeOf(r io.ReaderAt, start, end int64, m int, foldsUnicode bool) stream.Range {
	if foldsUnicode {
		m = fold.Longest(m)
	}
	// The empty needle matches between characters.
	return stream.Range{Input: r, Start: start, End: end, Longest: m, Decodes: foldsUnicode || m == 0}
}

func scanRange(span stream.Range, yield func(StreamMatch, error) bool, newSearch func(func(StreamMatch, error) bool) stream.Search) {
	if err := stream.RunRange(span, newSearch, yield); err != nil {
		yield(StreamMatch{}, err)
	}
}
