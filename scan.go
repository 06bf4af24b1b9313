package hayrake

import (
	"io"
	"iter"

	"github.com/hayrake/hayrake/internal/stream"
)

// A StreamMatch is a [Match] by its offsets from the start of a stream.
type StreamMatch struct {
	Start, End int64
	Pattern    int
}

// Scan yields the matches that All would find in what r gives, however the reads
// fall. It yields each as soon as no further input could change it, and stops
// reading when the loop stops. It holds a buffer of 72 KiB, or 64 KiB plus a little
// more than the longest match.
//
// Each read is searched with the bytes before it that a match could span. To stay
// linear, a needle over 1 KiB that meets reads much shorter than itself moves to an
// automaton, which takes some tens of bytes for each byte of the needle. A class
// pattern, a forced algorithm and a needle over 192 MiB do not move, and in such
// reads can cost O(m) for each byte.
//
// An error from r ends the text as io.EOF does, and is yielded last, with a zero
// match.
func (f *Finder) Scan(r io.Reader) iter.Seq2[StreamMatch, error] {
	return func(yield func(StreamMatch, error) bool) {
		scan(r, stream.ForPattern(f.searcher, f.pattern, f.config, f.overlapping, yield), yield)
	}
}

// Scan is [Finder.Scan] for a Set. It carries its state from one read to the next,
// so short reads need no more memory and keep the linear bound.
func (s *Set) Scan(r io.Reader) iter.Seq2[StreamMatch, error] {
	return func(yield func(StreamMatch, error) bool) { scan(r, stream.ForSet(s.set, s.overlapping, yield), yield) }
}

func scan[M StreamMatch | FuzzyStreamMatch](r io.Reader, search stream.Search, yield func(M, error) bool) {
	if err := stream.Run(r, search); err != nil {
		var none M
		yield(none, err)
	}
}
