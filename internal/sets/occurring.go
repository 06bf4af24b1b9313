package sets

import (
	"math/bits"
	"slices"
)

// seen collects each pattern once.
type seen struct {
	marks []uint64
	// list may be on its owner's stack, so it is only ever appended to within its room.
	list []int
	more int // patterns that are marked, for which the list had no room
}

// add reports whether the pattern is new. If it is not, nor are any of those that
// are reported after it, so the search stays linear however patterns nest.
func (s *seen) add(pattern int) bool {
	word, bit := &s.marks[pattern/64], uint64(1)<<(pattern%64)
	if *word&bit != 0 {
		return false
	}
	*word |= bit
	if len(s.list) < cap(s.list) {
		s.list = s.list[:len(s.list)+1]
		s.list[len(s.list)-1] = pattern
	} else {
		s.more++
	}
	return true
}

// see adds the patterns from p-1 on.
func (s *Scan) see(p uint32) {
	for p != 0 && s.seen.add(int(p-1)) {
		p = s.set.records[p-1].next
	}
}

// AppendOccurring appends the patterns that occur in text, in rising order.
func (set *Set) AppendOccurring(dst []int, text []byte) []int {
	var room [64]uint64
	found := seen{marks: room[:], list: dst[len(dst):]}
	if words := (set.Len() + 63) / 64; words > len(room) {
		marks, _ := set.marks.Get().(*[]uint64)
		if marks == nil {
			marks = new(make([]uint64, words))
		}
		defer set.marks.Put(marks)
		found.marks = *marks
	}
	set.searchOnStack(&Scan{Query: Query{Overlapping: true}, text: text, seen: &found})

	if found.more == 0 {
		slices.Sort(found.list)
		for _, pattern := range found.list {
			found.marks[pattern/64] = 0
		}
		return dst[:len(dst)+len(found.list)]
	}
	dst = slices.Grow(dst, len(found.list)+found.more)
	for i, word := range found.marks {
		for found.marks[i] = 0; word != 0; word &= word - 1 {
			dst = append(dst, 64*i+bits.TrailingZeros64(word))
		}
	}
	return dst
}
