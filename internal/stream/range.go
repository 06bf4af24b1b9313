package stream

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/hayrake/hayrake/internal/fold"
)

// A Range is the search for those matches in a whole input that start from Start up to End.
type Range struct {
	Input      io.ReaderAt
	Start, End int64
	// Longest is the most bytes that a match can have.
	Longest int
	// Decodes says that the input is read as UTF-8, so that a search must not begin inside a character.
	Decodes bool
	// Occurrences gives yield every occurrence in text, in order of end. It is nil if matches may overlap, since
	// none then depends on those before it.
	Occurrences func(text []byte, yield func(start, end int))
}

const (
	// firstLookBack is how many points a Range first examines for one at which to begin. It doubles that
	// up to readSize. It is only a bound: in ordinary text one of the first few will do.
	firstLookBack = 64
	// characterMargin is the most bytes of a character that lie on one side of a cut.
	characterMargin = utf8.UTFMax - 1
)

var errShortRead = errors.New("hayrake: ReadAt returned too few bytes and no error")

// RunRange yields the matches of r, and returns any error. newSearch makes the search of a stream.
func RunRange[M Match](r Range, newSearch func(yield func(M, error) bool) Search, yield func(M, error) bool) error {
	switch {
	case r.Start < 0:
		return fmt.Errorf("hayrake: the range [%d, %d) starts before the input", r.Start, r.End)
	case r.End < r.Start:
		return fmt.Errorf("hayrake: the range [%d, %d) ends before it starts", r.Start, r.End)
	case r.End == r.Start:
		return nil
	}
	from, inInput, err := r.beginning()
	if err != nil || !inInput {
		return err
	}
	input := section{input: r.Input, pos: from, end: r.End + min(r.margin(), math.MaxInt64-r.End)}
	return Run(&input, newSearch(func(m M, _ error) bool {
		found := struct {
			Start, End int64
			Pattern    int
		}(m)
		found.Start += from
		found.End += from
		// After an error the search is told that the text has ended, and what it then finds may be wrong.
		if input.failed || found.Start < r.Start || found.Start >= r.End {
			return true
		}
		return yield(M(found), nil)
	}))
}

// margin returns how many bytes on each side of a point decide whether an occurrence straddles it.
func (r *Range) margin() int64 { return min(int64(r.Longest), math.MaxInt64/4) + characterMargin }

// beginning returns the point from which to search. A search of the whole input passes it with no match under
// way, and it lies before r.Start or just after, with no match starting between. inInput is false if the input
// ends before r.Start.
func (r *Range) beginning() (point int64, inInput bool, err error) {
	if r.Start == 0 || r.Occurrences == nil && !r.Decodes {
		return r.Start, true, nil
	}
	var text []byte
	for point, lookBack := r.Start, int64(firstLookBack); ; lookBack = min(2*lookBack, readSize) {
		// Examining at least a margin's worth of points keeps the reading linear.
		earliest := max(point-max(lookBack, r.margin()), 0)
		base := max(earliest-r.margin(), 0)
		text, err = r.read(text[:0], base, point+min(r.margin(), math.MaxInt64-point))
		if err != nil || base+int64(len(text)) < point {
			return 0, false, err
		}
		point = base + int64(r.lastUnstraddled(text, int(point-base)))
		if point >= earliest {
			return point, true, nil
		}
	}
}

// read appends to text the input's bytes from one offset up to another, or as many as it has.
func (r *Range) read(text []byte, from, to int64) ([]byte, error) {
	input := section{input: r.Input, pos: from, end: to}
	for {
		text = slices.Grow(text, int(min(to-input.pos, readSize)))
		n, err := input.Read(text[len(text):cap(text)])
		text = text[:len(text)+n]
		switch {
		case input.failed:
			return nil, err
		case errors.Is(err, io.EOF):
			return text, nil
		}
	}
}

// lastUnstraddled returns the last offset, up to point, that lies inside no occurrence in text. If point is inside
// a character, the end of that character stands for it.
func (r *Range) lastUnstraddled(text []byte, point int) int {
	if r.Decodes {
		point = fold.Boundary(text, point)
	}
	if r.Occurrences == nil {
		return point
	}
	// A chain is the span of some occurrences that overlap one another. These are in order, and apart.
	type chain struct{ start, end int }
	var chains []chain
	r.Occurrences(text, func(start, end int) {
		if start >= point {
			return
		}
		for len(chains) > 0 && chains[len(chains)-1].end > start {
			start = min(start, chains[len(chains)-1].start)
			chains = chains[:len(chains)-1]
		}
		chains = append(chains, chain{start, end})
	})
	if len(chains) > 0 && chains[len(chains)-1].end > point {
		return chains[len(chains)-1].start
	}
	return point
}

// A section reads an input from pos up to end. Unlike an io.SectionReader, it holds the input to its contract, and
// gives an error only after the bytes that came with it.
type section struct {
	input    io.ReaderAt
	pos, end int64
	err      error // to be given next
	failed   bool  // it has given an error other than io.EOF
}

func (s *section) Read(p []byte) (int, error) {
	p = p[:min(int64(len(p)), s.end-s.pos)]
	if s.err == nil && s.pos == s.end {
		s.err = io.EOF
	}
	if s.err != nil {
		s.failed = s.err != io.EOF //nolint:errorlint // only io.EOF itself ends an input; an error that wraps it is a failure
		return 0, s.err
	}
	n, err := s.input.ReadAt(p, s.pos)
	switch {
	case n < 0 || n > len(p):
		n, err = 0, errBadCount
	case n < len(p) && err == nil:
		err = errShortRead
	}
	s.pos += int64(n)
	s.err = err
	return n, nil
}
