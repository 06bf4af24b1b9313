package fold

import (
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/mem"
)

// TwoWay is engine.TwoWay over characters: O(n+m) with no table. It cuts the needle in two
// at a critical position. At each start it compares the right part and then the left.
//
// Characters have no fixed size, so an offset in the text cannot be computed from one in
// the needle. The search keeps an offset in the text for each place that it needs, and
// moves them only forwards.
type TwoWay struct {
	keys   *Keys
	needle []byte
	cut    place // where the right part begins
	shift  int   // how many characters to move on by, after the right part has matched
	kept   place // how much of the needle is known to match after that shift
}

// A place is a position in the needle.
type place struct {
	offset int // in bytes
	index  int // in characters
}

// The two orders of keys, as masks to XOR a key with.
const (
	// ascending leaves a key as it is.
	ascending rune = 0
	// descending flips all its bits, which reverses the order.
	descending rune = -1
)

// NewTwoWay returns a searcher by value, so that it can live on the stack.
func NewTwoWay(needle []byte) (t TwoWay) {
	t.keys, t.needle = TheKeys(), needle
	cut, period := t.maximalSuffix(ascending)
	if otherCut, otherPeriod := t.maximalSuffix(descending); otherCut.index > cut.index {
		cut, period = otherCut, otherPeriod
	}
	length := utf8.RuneCountInString(mem.String(needle))
	t.cut = cut
	t.shift = max(cut.index, length-cut.index) + 1
	// If the left part recurs one period later, the whole needle has that period.
	if left, _ := t.agree(t.needle, t.skip(t.needle, 0, period), place{}, cut.offset); left == cut {
		t.shift = period
		t.kept = place{t.skip(t.needle, 0, length-period), length - period}
	}
	return t
}

// maximalSuffix returns the start of the needle's greatest suffix under an order of keys,
// and that suffix's period in characters.
func (t *TwoWay) maximalSuffix(order rune) (start place, period int) {
	// The suffix at start is the greatest so far, and is being compared with the one at
	// rival. Their first "same" characters agree, and the next lie at the offsets s and r.
	rival := place{t.skip(t.needle, 0, 1), 1}
	s, r, same := 0, rival.offset, 0
	for period = 1; r < len(t.needle); {
		sKey, sSize := t.keys.At(t.needle, s)
		rKey, rSize := t.keys.At(t.needle, r)
		next := place{r + rSize, rival.index + same + 1}
		switch {
		case rKey^order > sKey^order:
			start, period = rival, 1
			rival = place{t.skip(t.needle, rival.offset, 1), rival.index + 1}
		case rKey != sKey:
			rival, period = next, next.index-start.index
		case same+1 == period:
			rival = next
		default:
			s += sSize
			r += rSize
			same++
			continue
		}
		s, r, same = start.offset, rival.offset, 0
	}
	return start, period
}

// skip returns the offset n characters after i, or the end of text.
func (t *TwoWay) skip(text []byte, i, n int) int {
	for ; n > 0 && i < len(text); n-- {
		if text[i] < utf8.RuneSelf {
			i++
			continue
		}
		_, size := utf8.DecodeRune(text[i:])
		i += size
	}
	return i
}

// agree compares the needle, from a place up to the offset "to", with the text from i
// on. It returns where in each they first differ.
func (t *TwoWay) agree(text []byte, i int, from place, to int) (place, int) {
	for from.offset < to && i < len(text) {
		want, wantSize := t.keys.At(t.needle, from.offset)
		got, gotSize := t.keys.At(text, i)
		if got != want {
			break
		}
		from = place{from.offset + wantSize, from.index + 1}
		i += gotSize
	}
	return from, i
}

// Search reports the matches that start from r.Pos up to "to", and leaves r.Pos at
// "to" or later unless r stops it.
func (t *TwoWay) Search(text []byte, to int, r *engine.Run) {
	// The needle is laid against the text at start, and is known to match as far as the
	// place known. In the text, its cut lies at the offset cut, and that place at knownEnd.
	start := Boundary(text, r.Pos)
	cut := t.skip(text, start, t.cut.index)
	known, knownEnd := place{}, start
	for start < to && cut < len(text) {
		from, i := t.cut, cut
		if known.index > t.cut.index {
			from, i = known, knownEnd
		}
		right, end := t.agree(text, i, from, len(t.needle))
		shift := right.index - t.cut.index + 1
		if right.offset < len(t.needle) {
			known = place{}
		} else {
			left, _ := t.agree(text, knownEnd, known, t.cut.offset)
			if left.offset >= t.cut.offset && start >= r.Pos {
				if more := r.Report(start, end-start); !more {
					return
				}
			}
			shift = t.shift
			known, knownEnd = t.kept, end
		}
		start = t.skip(text, start, shift)
		cut = t.skip(text, cut, shift)
		if known.index == 0 {
			knownEnd = start
		}
	}
	r.Pos = max(r.Pos, to)
}
