package kernel

import (
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"testing"
	"unsafe"

	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/test/guard"
)

// atPageEnd returns a copy of a table that ends at an unreadable page.
func atPageEnd[T uint8 | int8 | uint16 | [TermHalf]byte](t *testing.T, table []T) []T {
	if len(table) == 0 {
		return table
	}
	raw := unsafe.Slice(mem.Address(&table[0]), len(table)*int(unsafe.Sizeof(table[0])))
	return unsafe.Slice((*T)(unsafe.Pointer(&guard.New(t, len(raw)).AtEnd(raw)[0])), len(table))
}

// A Lexicon keeps its tables on the heap, where a stray load would not fault. Here they end at
// unreadable pages. The largest has numbers that need all of their 16 bits.
func TestLexiconFindsEachTermWithinItsTables(t *testing.T) {
	eachLevel(t, func(t *testing.T, l Level, random *rand.Rand, _ func([]byte) []byte) {
		for _, size := range []int{1, 2, 3, 40, 300, MaxTerms} {
			// No term is a prefix of another, since they differ in their first two bytes.
			terms := make([]Term, size)
			for i := range terms {
				terms[i].Length = uint8(2 + random.IntN(MaxTerm-1))
				binary.LittleEndian.PutUint16(terms[i].Text[:], uint16(i))
				copy(terms[i].Text[2:], randomText(random, 8, int(terms[i].Length)-2))
			}
			x := NewLexicon(terms, false, false)
			x.buckets, x.lasts, x.tags = atPageEnd(t, x.buckets), atPageEnd(t, x.lasts), atPageEnd(t, x.tags)
			x.fronts, x.backs = atPageEnd(t, x.fronts), atPageEnd(t, x.backs)

			var finds [MaxFinds]Find
			text, masks := make([]byte, Block+LexiconReach), [BatchSize]uint64{1}
			check := func(want ...Find) {
				if n, _, _ := x.Look(l, text, 0, &masks, 1, &finds); !slices.Equal(finds[:n], want) {
					t.Fatalf("among %d terms, at %q: got %v, want %v", size, text[:LexiconReach], finds[:n], want)
				}
			}
			for _, term := range terms {
				copy(text, term.Text[:])
				check(Find{Term: term.Number})
				// A long term's tag agrees all the same, so the search goes on past it.
				if term.Length > 2 {
					text[term.Length-1] ^= 1
					check()
				}
			}
			// These reach the empty buckets, among them the last.
			for range 4 * min(size, 300) {
				binary.LittleEndian.PutUint64(text, random.Uint64()|0xffff)
				check()
			}
		}
	})
}
