package stream

import "github.com/hayrake/hayrake/internal/sets"

// ForSet returns the search for a set, whose automaton carries its state from one
// piece to the next.
func ForSet[M Match](set *sets.Set, overlapping bool, yield func(M, error) bool) Search {
	s := &setSearch{set: set}
	s.Overlapping = overlapping
	s.Yield = func(start, end, pattern int) bool {
		return yield(M{s.base + int64(start), s.base + int64(end), pattern}, nil)
	}
	return s
}

// A setSearch is a sets.Scan that reports offsets in the stream.
type setSearch struct {
	sets.Scan
	set  *sets.Set
	base int64 // the offset in the stream of the text being searched
}

func (s *setSearch) Feed(text []byte, base int64, final bool) (keep int, more bool) {
	s.base = base
	keep = s.set.Feed(&s.Scan, text, final)
	return keep, !s.Stopped
}
