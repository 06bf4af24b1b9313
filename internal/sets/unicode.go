package sets

import (
	"slices"
	"sort"
	"unicode/utf8"

	"github.com/hayrake/hayrake/internal/fold"
)

// Under Unicode folding the automaton holds the folded patterns, and reads the
// text folded a piece at a time.

// feedFolded gives the automaton the characters from s.pos that start before end.
func (s *Scan) feedFolded(text []byte, end int) {
	keys := fold.TheKeys()
	var room [128]byte
	for s.pos < end && !s.Stopped {
		// A piece is characters that keep their length, or one that does not.
		piece, next, base := room[:0], s.pos, s.offsets.folded(s.pos)
		for next < end && len(piece) <= len(room)-utf8.UTFMax {
			if c := text[next]; c < utf8.RuneSelf {
				piece, next = append(piece, c), next+1
				continue
			}
			key, size := keys.At(text, next)
			longer := fold.AppendKey(piece, key)
			if len(longer) == len(piece)+size {
				piece, next = longer, next+size
				continue
			}
			if len(piece) == 0 {
				piece, next = longer, next+size
				even := place{next, base + len(piece)}
				if s.Overlapping && s.Yield != nil && len(s.set.levels) > maxWalk {
					s.offsets.remember(even, base-s.set.depth(s.state))
				}
				s.offsets.even = even
			}
			break
		}
		s.feed(piece, 0, base)
		s.pos = next
	}
}

// A place is one offset, in the text and in its folded form.
type place struct{ text, folded int }

// offsets relates the two. A few characters change their length when folded.
type offsets struct {
	even   place // since here, none has
	cursor place // the last place that was located before that
	// past holds the values that even has had, as far back as a match may start. It is
	// kept only for overlapping matches of long patterns, whose starts come in no order.
	past []place
}

func (o *offsets) restart(pos int) {
	o.even, o.cursor, o.past = place{pos, pos}, place{pos, pos}, o.past[:0]
}

// remember adds the next value of even, and forgets what lies before a folded offset.
func (o *offsets) remember(next place, folded int) {
	if len(o.past) == 0 {
		o.past = append(o.past, o.even)
	}
	for len(o.past) > 1 && o.past[1].folded <= folded {
		o.past = o.past[1:]
	}
	o.past = append(o.past, next)
}

// locateMatch is locate for the start or the end of a match.
func (o *offsets) locateMatch(text []byte, folded int) int {
	if len(o.past) == 0 {
		return o.locate(text, folded)
	}
	p := o.past[sort.Search(len(o.past), func(i int) bool { return o.past[i].folded > folded })-1]
	return p.text + folded - p.folded
}

// folded converts an offset in the text from o.even on.
func (o *offsets) folded(pos int) int { return pos - o.even.text + o.even.folded }

// locate returns the offset in the text of a folded one, or of the next character
// if it lies inside one. Leftmost matches ask in order, which makes this linear.
func (o *offsets) locate(text []byte, folded int) int {
	if folded >= o.even.folded {
		return fold.Boundary(text, folded-o.even.folded+o.even.text)
	}
	keys, c := fold.TheKeys(), &o.cursor
	for c.folded > folded {
		_, size := utf8.DecodeLastRune(text[:c.text])
		key, _ := keys.At(text, c.text-size)
		c.text, c.folded = c.text-size, c.folded-fold.KeyLen(key)
	}
	for c.folded < folded {
		key, size := keys.At(text, c.text)
		c.text, c.folded = c.text+size, c.folded+fold.KeyLen(key)
	}
	return c.text
}

// settle is locate for an offset before which the text may be dropped.
func (o *offsets) settle(text []byte, folded int) int {
	pos := o.locate(text, folded)
	if pos >= o.even.text {
		o.even = place{pos, o.folded(pos)}
		o.cursor = o.even
	}
	return pos
}

func (o *offsets) slide(n int) {
	shift := o.cursor.folded - (o.cursor.text - n)
	for _, p := range []*place{&o.even, &o.cursor} {
		p.text, p.folded = p.text-n, p.folded-shift
	}
	for len(o.past) > 1 && o.past[1].text <= n {
		o.past = o.past[1:]
	}
	for i, p := range o.past {
		gone := max(n-p.text, 0)
		o.past[i] = place{p.text + gone - n, p.folded + gone - shift}
	}
}

// foldedPattern returns the bytes that the automaton reads for pattern.
func foldedPattern(pattern []byte) []byte {
	keys, folded := fold.TheKeys(), make([]byte, 0, len(pattern))
	for i := 0; i < len(pattern); {
		key, size := keys.At(pattern, i)
		folded, i = fold.AppendKey(folded, key), i+size
	}
	return folded
}

// headLength is how much of a pattern the filters see under Unicode folding. The
// number of spellings grows exponentially with it.
const headLength = 10

// spellings returns the ways in which a match can begin. It shortens them until
// they number no more than a few dozen for each pattern.
func spellings(patterns [][]byte, ignore byte) (heads [][]byte) {
	var room [2 * headLength]byte
	for length := headLength; ; length -= 2 {
		heads = heads[:0]
		done := 0
		// At two bytes no pattern has more than 16.
		for ; done < len(patterns) && len(heads) <= 32*done+16<<10; done++ {
			heads = appendSpellings(heads, room[:0], patterns[done], length, ignore)
		}
		if done == len(patterns) {
			return heads
		}
	}
}

// appendSpellings appends the first "length" bytes of each way in which a match of
// pattern can begin, after "head". It counts as one those that differ only in the
// ignored bits.
func appendSpellings(heads [][]byte, head, pattern []byte, length int, ignore byte) [][]byte {
	if len(pattern) == 0 || len(head) >= length {
		return append(heads, slices.Clone(head[:min(len(head), length)]))
	}
	r, size := utf8.DecodeRune(pattern)
	if r == utf8.RuneError {
		return appendSpellings(heads, append(head, pattern[:size]...), pattern[size:], length, ignore)
	}
	done := make([][utf8.UTFMax]byte, 0, 4)
	for form := r; len(done) == 0 || form != r; form = fold.TheKeys().Next(form) {
		var blurred [utf8.UTFMax]byte
		n := utf8.EncodeRune(blurred[:], form)
		for i := range n {
			blurred[i] |= ignore
		}
		if !slices.Contains(done, blurred) {
			done = append(done, blurred)
			heads = appendSpellings(heads, append(head, blurred[:n]...), pattern[size:], length, ignore)
		}
	}
	return heads
}
