package match

import (
	"bytes"
	"iter"

	"github.com/hayrake/hayrake/internal/adapt"
)

// This file finds the lines of a block that hold a literal or a class pattern. The best
// way depends on how often the patterns occur. From seldom to often:
//
//   - searchSparse runs one search through the block, and steps over the later
//     occurrences in a line that it has selected.
//   - searchDense starts a new search after each selected line.
//   - shiftAnd.selectLines does not search, but reads each line up to its first match.
//
// Those that return an int return the start of the first line that they have not
// decided, or the length of the block if yield has asked them to stop.

const (
	// maxOccurrencesPerLine is how many occurrences searchSparse takes in one line before
	// it gives way to searchDense. It estimates how many cost as much as starting a search.
	maxOccurrencesPerLine = 3
	// sparseGap is the distance between occurrences, in bytes, from which they count as
	// sparse. It is only a bound: so far apart, their cost is small beside the search's.
	sparseGap = 1 << 10

	// classSearchCost is the cost of starting a search for a class pattern, as the bytes
	// that shiftAnd reads in the same time: about 100 ns, at 1.5 ns for a byte.
	classSearchCost = 64
	// maxClassSearchDebt is how far, in the same unit, searching may fall behind shiftAnd.
	// It is only a bound, so that a small cluster of matches does not pause the search.
	maxClassSearchDebt = 16 * classSearchCost

	// shortestPause is how many bytes are taken line by line after searching has cost more
	// than that would. It is only a bound: they cost about as much as the failed search.
	shortestPause = 2 << 10
	// longestPause is how many bytes that may double to. It is only a bound, at which
	// the failed searches take a few percent of the time at most.
	longestPause = 64 * shortestPause
)

func (f *fixed) Lines(block []byte) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		switch {
		case f.hasEmpty:
			f.tryEachLine(block, yield)
		case f.wholeLines != nil:
			f.yieldWholeLines(block, yield)
		default:
			f.searchLines(block, yield)
		}
	}
}

func (f *fixed) tryEachLine(block []byte, yield func(start, end int) bool) {
	for start := 0; start < len(block); {
		end := start + bytes.IndexByte(block[start:], '\n')
		if f.holdsMatch(block[start:end]) && !yield(start, end) {
			return
		}
		start = end + 1
	}
}

func (f *fixed) searchLines(block []byte, yield func(start, end int) bool) {
	s := newSeeker(f.longest, block)
	// Most blocks of a tree have no occurrence, and finding just the first allocates nothing.
	first, ok := s.find(0)
	if !ok {
		return
	}
	for from := LastNewline(block[:first.Start]) + 1; from < len(block); {
		// The seeker keeps the next match of each of a union's patterns. A new search
		// would have to find them all again.
		if s.union == nil {
			from = f.searchSparse(block, from, yield)
		}
		from = f.searchDense(&s, from, yield)
	}
}

// searchSparse yields the lines from base on with a single search, which stays tuned to
// the text. It stops at a line with too many occurrences.
func (f *fixed) searchSparse(block []byte, base int, yield func(start, end int) bool) int {
	from := base
	inLine := 0 // the occurrences so far in the line that ends at from
	for m := range f.longest.All(block[base:]) {
		m.Start += base
		m.End += base
		if m.Start >= from {
			start, end := lineAround(block, from, m.Start)
			line := block[start:end]
			selected := f.accepts(line, m.Start-start, m.End-start) || f.holdsMatch(line)
			if selected && !yield(start, end) {
				break
			}
			from = end + 1
			inLine = 0
		}
		inLine++
		// A class can match a newline, and so hide a match in the next line.
		if inLine > maxOccurrencesPerLine || m.End > from {
			return from
		}
	}
	return len(block)
}

// searchDense starts a search at the line after each occurrence, until the occurrences
// are sparse again. Where they are so dense that shiftAnd is faster, it pauses for that.
func (f *fixed) searchDense(s *seeker, from int, yield func(start, end int) bool) int {
	block := s.text
	var inLine seeker
	var debt adapt.Debt
	var backoff adapt.Backoff
	for gap := 0; gap < sparseGap && from < len(block); {
		m, ok := s.find(from)
		if !ok {
			return len(block)
		}
		start, end := lineAround(block, from, m.Start)
		line := block[start:end]
		selected := f.accepts(line, m.Start-start, m.End-start)
		// No match starts before m, so under -x there is none if m starts late.
		if !selected && (!f.Line || m.Start == start) {
			inLine.narrow(s, start, start+len(f.body(line)))
			_, selected = f.nextWith(&inLine, line, m.Start-start)
		}
		if selected && !yield(start, end) {
			return len(block)
		}
		gap = m.Start - from
		from = end + 1
		if f.shiftAnd == nil {
			continue
		}
		overdrawn := debt.Charge(classSearchCost, gap, maxClassSearchDebt)
		if overdrawn {
			from = f.shiftAnd.selectLines(block, from, pauseSearch(&backoff, block, from), yield)
		}
	}
	return from
}

// pauseSearch records that searching has failed to pay at block[from], and returns where
// the pause ends: at the start of a line, or at the end of the block.
func pauseSearch(backoff *adapt.Backoff, block []byte, from int) int {
	backoff.Fail(int64(from), shortestPause, longestPause)
	return nextLineStart(block, from, int(backoff.Left(int64(from))))
}
