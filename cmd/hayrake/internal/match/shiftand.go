package match

import (
	"bytes"

	"github.com/hayrake/hayrake/internal/classes"
)

// shiftAndBits is how many positions a shiftAnd has room for: the bits of its state.
const shiftAndBits = 64

// A shiftAnd is the Shift-And automaton of several class patterns, side by side in one
// word. A bit of its state is set if a pattern matches, up to that position, the bytes
// just read. It is slower for each byte than a search, but costs nothing to start.
type shiftAnd struct {
	positions   [256]uint64 // for each byte, the positions that take it
	first, last uint64      // the first and the last position of each pattern
	crIsText    bool        // a match may take the carriage return of a CRLF
}

// newShiftAnd returns nil if the patterns do not fit, or one is not valid. None may be empty.
func newShiftAnd(patterns []string, ignoreCase, crIsText bool) *shiftAnd {
	a := &shiftAnd{crIsText: crIsText}
	used := 0
	for _, pattern := range patterns {
		parsed, err := classes.Parse(pattern, ignoreCase)
		if err != nil || used+len(parsed) > shiftAndBits {
			return nil
		}
		a.first |= 1 << used
		for _, class := range parsed {
			for c := range a.positions {
				if class.Has(byte(c)) {
					a.positions[c] |= 1 << used
				}
			}
			used++
		}
		a.last |= 1 << (used - 1)
	}
	a.positions['\n'] = 0 // no match spans a newline
	return a
}

// selectLines yields the lines of block[from:to], which is whole lines, that hold a match.
func (a *shiftAnd) selectLines(block []byte, from, to int, yield func(start, end int) bool) int {
	for from < to {
		start, at := a.find(block[:to], from)
		if at == to {
			break
		}
		end := at + bytes.IndexByte(block[at:], '\n')
		endsInCR := block[at] == '\r' && at+1 == end
		if (a.crIsText || !endsInCR) && !yield(start, end) {
			return len(block)
		}
		from = end + 1
	}
	return to
}

// find reads text from the start of a line, up to the first byte that ends a match. It
// returns the start of that byte's line and its index, or len(text) if there is none.
func (a *shiftAnd) find(text []byte, from int) (lineStart, at int) {
	first, last := a.first, a.last
	var state uint64
	lineStart = from
	for i, c := range text[from:] {
		state = (state<<1 | first) & a.positions[c]
		if state&last != 0 {
			return lineStart, from + i
		}
		if c == '\n' {
			lineStart = from + i + 1
		}
	}
	return lineStart, len(text)
}
