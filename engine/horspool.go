package engine

import "github.com/hayrake/hayrake/internal/gram"

// Horspool is Horspool's algorithm on q-grams. It looks at the end of the window
// and shifts until that lies under its last occurrence in the needle. A single
// byte soon occurs in any long needle, so the end is a hashed q-gram, and most
// shifts are whole ones: about n/m steps, O(nm) at worst, in a fixed table.
//
// Horspool, "Practical fast searching in strings", 1980; Lecroq, "Fast exact
// string matching algorithms", 2007.
type Horspool struct {
	needle []byte
	q      int
	whole  int // the shift past a gram that the needle lacks
	again  int // the shift after a candidate
	// short is how far each gram's shift falls short of a whole one.
	short [1 << horspoolBits]uint8
}

// horspoolBits is the bits of a hash that index the table. At 4 KiB the table is cheap to
// clear, and fits on the stack.
const horspoolBits = 12

func horspoolSlot(hash uint64) uint64 { return hash >> (64 - horspoolBits) }

// NewHorspool returns a searcher by value, so that it can live on the stack.
func NewHorspool(needle []byte) (h Horspool) {
	m := len(needle)
	h.needle, h.q = needle, min(m, gram.Length(needle, 8))
	h.whole = min(m-h.q+1, 255)
	for shift := h.whole - 1; shift >= 0; shift-- {
		short := &h.short[horspoolSlot(gram.Hash(needle, m-shift, h.q))]
		h.again = h.whole - int(*short)
		*short = uint8(h.whole - shift)
	}
	return h
}

// Search implements [Searcher].
func (h *Horspool) Search(text []byte, r *Run) {
	m := len(h.needle)
	end := r.Pos + m
	for r.Live() {
		end = h.skip(text, end)
		if end > len(text) {
			break
		}
		if short := int(h.short[horspoolSlot(gram.Hash(text, end, h.q))]); short < h.whole {
			end += h.whole - short
			r.Work += missCost / 2
			continue
		}
		r.verify(text, end-m, h.needle)
		end = max(end+h.again, r.Pos+m)
	}
	r.Pos = end - m
}

// skip takes whole shifts while it can. They do not depend on what is loaded,
// so the processor runs ahead.
func (h *Horspool) skip(text []byte, end int) int {
	if q, whole := h.q, h.whole; end >= 8 {
		for end <= len(text) && h.short[horspoolSlot(gram.HashWord(text, end, q))] == 0 {
			end += whole
		}
	}
	return end
}
