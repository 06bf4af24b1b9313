package stream

import "github.com/hayrake/hayrake/internal/sets"

// A Yield is given each match, and stops the search by returning false.
type Yield func(start, end int64, pattern int) bool

// ForSet returns the search for a set, whose automaton carries its state from one
// piece to the next.
func ForSet(set *sets.Set, overlapping bool, yield Yield) Search {
	return newSetSearch(set, overlapping, yield)
}

type setSearch struct {
	sets.Scan
	set  *sets.Set
	base int64
}

func newSetSearch(set *sets.Set, overlapping bool, yield Yield) *setSearch {
	s := &setSearch{set: set}
	s.Overlapping = overlapping
	s.Yield = func(start, end, pattern int) bool { return yield(s.base+int64(start), s.base+int64(end), pattern) }
	return s
}

func (s *setSearch) Feed(text []byte, base int64, final bool) (keep int, more bool) {
	s.base = base
	keep = s.set.Feed(&s.Scan, text, final)
	return keep, !s.Stopped
}
