package regex

import (
	"slices"

	"github.com/hayrake/hayrake/internal/sets"
)

// This file searches a short text for a Set: it finds which keywords occur, and runs the expressions
// that have all of their needs met.

type shortSearch struct {
	// occurring lists the keywords found, and candidates the expressions to run.
	occurring, candidates []int32
	// noteKeyword is onKeyword. It is made once, since making it allocates.
	noteKeyword func(start, end, keyword int) bool
}

func (s *setSearch) searchShort() {
	set := s.set
	s.occurring, s.candidates = s.occurring[:0], append(s.candidates[:0], set.needless...)
	set.all.set.Search(s.text, sets.Query{Overlapping: true, AnyOrder: true, Yield: s.noteKeyword})
	for _, keyword := range s.occurring {
		for _, expression := range set.all.triggers[keyword] {
			p := s.progressOf(expression)
			if !p.considered && s.meetsOtherNeeds(&set.members[expression]) {
				s.candidates = append(s.candidates, expression)
			}
			p.considered = true
		}
	}
	slices.Sort(s.candidates)
	s.searchAlone(s.candidates...)
}

func (s *setSearch) onKeyword(_, _, keyword int) bool {
	if s.keywords[keyword] != s.round {
		s.keywords[keyword], s.occurring = s.round, append(s.occurring, int32(keyword))
	}
	return true
}

func (s *setSearch) meetsOtherNeeds(m *member) bool {
	occurs := func(keyword int32) bool { return s.keywords[keyword] == s.round }
	for _, keywords := range m.otherNeeds {
		if !slices.ContainsFunc(keywords, occurs) {
			return false
		}
	}
	return true
}
