package fold

import (
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/mem"
)

// TwoWay is engine.TwoWay over characters: O(n+m) with no table. Characters have
// no fixed size, so in place of an offset into the window it keeps a place in the
// text for each, and those only ever move forwards.
type TwoWay struct {
	keys   *Keys
	needle []byte
	cut    place
	shift  int   // in characters, after the right part has matched
	kept   place // how much of the needle is known to match after that shift
}

// A place in the needle, in bytes and in characters.
type place struct{ offset, index int }

// NewTwoWay returns a searcher by value, so that it can live on the stack.
func NewTwoWay(needle []byte) (t TwoWay) {
	t.keys, t.needle = TheKeys(), needle
	cut, period := t.maximalSuffix(0)
	if c, p := t.maximalSuffix(-1); c.index > cut.index {
		cut, period = c, p
	}
	length := utf8.RuneCountInString(mem.String(needle))
	t.cut, t.shift = cut, max(cut.index, length-cut.index)+1
	if left, _ := t.agree(t.needle, t.skip(t.needle, 0, period), place{}, cut.offset); left == cut {
		t.shift, t.kept = period, place{t.skip(t.needle, 0, length-period), length - period}
	}
	return t
}

// maximalSuffix returns the start and the period of the needle's greatest suffix. A
// flip of -1 reverses the order of the keys.
func (t *TwoWay) maximalSuffix(flip rune) (start place, period int) {
	rival := place{t.skip(t.needle, 0, 1), 1}
	// s and r lie "same" characters after start and rival.
	s, r, same := 0, rival.offset, 0
	for period = 1; r < len(t.needle); {
		sKey, sSize := t.keys.At(t.needle, s)
		rKey, rSize := t.keys.At(t.needle, r)
		next := place{r + rSize, rival.index + same + 1}
		switch {
		case rKey^flip > sKey^flip:
			start, period = rival, 1
			rival = place{t.skip(t.needle, rival.offset, 1), rival.index + 1}
		case rKey != sKey:
			rival, period = next, next.index-start.index
		case same+1 == period:
			rival = next
		default:
			s, r, same = s+sSize, r+rSize, same+1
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
		from, i = place{from.offset + wantSize, from.index + 1}, i+gotSize
	}
	return from, i
}

// Search reports the matches that start from r.Pos up to "to", and leaves r.Pos at
// "to" or later unless r stops it.
func (t *TwoWay) Search(text []byte, to int, r *engine.Run) {
	// The text's offsets of the window's start, of its cut, and of the end of what
	// is known to match.
	start := Boundary(text, r.Pos)
	cut, known, knownEnd := t.skip(text, start, t.cut.index), place{}, start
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
			if left.offset >= t.cut.offset && start >= r.Pos && !r.Report(start, end-start) {
				return
			}
			shift, known, knownEnd = t.shift, t.kept, end
		}
		start, cut = t.skip(text, start, shift), t.skip(text, cut, shift)
		if known.index == 0 {
			knownEnd = start
		}
	}
	r.Pos = max(r.Pos, to)
}
