package sets

import (
	"math/bits"
	"slices"
)

// stackBitsetWords is the largest bit set that AppendOccurring keeps on the stack, in
// words of 64 patterns. It is only a bound on the frame.
const stackBitsetWords = 64

// occurring collects the patterns that occur in a text, each once.
type occurring struct {
	bitset []uint64 // a bit for each pattern
	// list holds the same patterns, as far as its capacity goes. It may be on the stack of
	// AppendOccurring's caller, so it is never given to append, which would move it to the heap.
	list     []int
	unlisted int // how many patterns list had no room for
}

// add adds a pattern, and reports whether it is new.
func (o *occurring) add(pattern int) bool {
	word, bit := &o.bitset[pattern/64], uint64(1)<<(pattern%64)
	if *word&bit != 0 {
		return false
	}
	*word |= bit
	if len(o.list) < cap(o.list) {
		o.list = o.list[:len(o.list)+1]
		o.list[len(o.list)-1] = pattern
	} else {
		o.unlisted++
	}
	return true
}

// addOccurring adds the list of outputs that begins with p. It stops at a pattern that is
// not new, since those after it were added with it. So the search stays linear however the
// patterns nest.
func (s *Scan) addOccurring(p patternRef) {
	for ; p != noPattern; p = s.set.records[p-1].next {
		if !s.occurring.add(int(p - 1)) {
			return
		}
	}
}

// AppendOccurring appends the indexes of the patterns that occur in text, in rising order.
func (set *Set) AppendOccurring(dst []int, text []byte) []int {
	var room [stackBitsetWords]uint64
	found := occurring{bitset: room[:], list: dst[len(dst):]}
	if words := (set.Len() + 63) / 64; words > len(room) {
		pooled, _ := set.bitsets.Get().(*[]uint64)
		if pooled == nil {
			pooled = new(make([]uint64, words))
		}
		defer set.bitsets.Put(pooled)
		found.bitset = *pooled
	}
	set.searchOnStack(&Scan{Query: Query{Overlapping: true}, text: text, occurring: &found})

	// Both ways of reading the result clear the bit set, as the pool requires.
	if found.unlisted == 0 {
		slices.Sort(found.list)
		for _, pattern := range found.list {
			found.bitset[pattern/64] = 0
		}
		return dst[:len(dst)+len(found.list)]
	}
	dst = slices.Grow(dst, len(found.list)+found.unlisted)
	for i, word := range found.bitset {
		found.bitset[i] = 0
		for ; word != 0; word &= word - 1 {
			dst = append(dst, 64*i+bits.TrailingZeros64(word))
		}
	}
	return dst
}
