package regex

import (
	"slices"

	"github.com/hayrake/hayrake/internal/sets"
)

// A question is what a search of a Set is to find out.
type question uint8

const (
	anyMatches question = iota
	firstMatching
	allMatching
)

// A setSearch is the state of one search of a Set. It is kept for later searches, and nothing in it
// has to be cleared for those: the cost of a search must not grow with the size of the set.
type setSearch struct {
	set      *Set
	text     []byte
	question question
	room     scratchHolder

	// matching lists the expressions found to match so far. Only those below "open" can still
	// change the answer.
	matching []int
	open     int32

	// round numbers the searches. An entry of these lists counts only if it is stamped with it.
	round    uint32
	keywords []uint32 // the stamp of each keyword that has occurred
	progress []progress

	shortSearch
	longSearch
}

// progress is how far a search has come with one expression.
type progress struct {
	round uint32
	// considered says that the expression's other needs have been checked in a short text, and
	// settled that it is known whether it matches.
	considered, settled bool
	// In a long text, lastEnd is the furthest end of a trigger that it has been run around. From as
	// far back as that could reach, no match starts before ruledOutTo.
	lastEnd, ruledOutTo int
	// spent is what those runs have cost, in the unit of runCost.
	spent int
}

// shortTextUpTo is the bytes of text up to which an expression is run on all of it. The other needs
// then rule out more than the place of the trigger does.
// It is an estimate. "regexp-sets" in bench/thresholds.sh shows its effect.
const shortTextUpTo = 512

// Match reports whether any expression matches text.
func (set *Set) Match(text []byte) bool {
	s := set.search(text, anyMatches)
	found := len(s.matching) > 0
	s.end()
	return found
}

// First returns the lowest index of an expression that matches text, or -1.
func (set *Set) First(text []byte) int {
	s, first := set.search(text, firstMatching), -1
	if len(s.matching) > 0 {
		first = int(s.open)
	}
	s.end()
	return first
}

// AppendOccurring appends the index of each expression that matches text, in rising order.
func (set *Set) AppendOccurring(dst []int, text []byte) []int {
	s := set.search(text, allMatching)
	slices.Sort(s.matching)
	dst = append(dst, s.matching...)
	s.end()
	return dst
}

// NextTrigger returns a position inside the first trigger from pos on, or -1. An expression that is
// not among WithoutLiterals can only have a match from pos on that holds a trigger from there on.
func (set *Set) NextTrigger(text []byte, pos int) int {
	found := set.triggers.set.Search(text[pos:], sets.Query{Once: true})
	if found.Count == 0 {
		return -1
	}
	return pos + found.Start
}

func (set *Set) search(text []byte, q question) *setSearch {
	s, _ := set.searches.Get().(*setSearch)
	if s == nil {
		s = &setSearch{set: set, keywords: make([]uint32, len(set.all.triggers)), progress: make([]progress, len(set.members))}
		s.noteKeyword, s.noteTrigger = s.onKeyword, s.onTrigger
	}
	s.round++
	if s.round == 0 {
		s.round = 1
		clear(s.keywords)
		clear(s.progress)
	}
	s.text, s.question, s.matching, s.open = text, q, s.matching[:0], int32(len(set.members))
	if len(text) <= shortTextUpTo && set.force != Prefilter {
		s.searchShort()
	} else {
		s.searchLong()
	}
	return s
}

func (s *setSearch) end() {
	s.room.release()
	s.text = nil
	s.set.searches.Put(s)
}

// progressOf returns the progress with an expression in this search.
func (s *setSearch) progressOf(expression int32) *progress {
	p := &s.progress[expression]
	if p.round != s.round {
		*p = progress{round: s.round}
	}
	return p
}

// settle takes note of whether an expression matches.
func (s *setSearch) settle(expression int32, p *progress, matches bool) {
	p.settled = true
	if s.set.members[expression].triggered {
		s.unsettled--
	}
	if !matches {
		return
	}
	s.matching = append(s.matching, int(expression))
	switch s.question {
	case anyMatches:
		s.open = 0
	case firstMatching:
		s.open = expression
	case allMatching:
	}
}

// searchAlone searches the whole text for each of some expressions, in rising order, for as long
// as one can change the answer.
func (s *setSearch) searchAlone(expressions ...int32) {
	for _, expression := range expressions {
		if expression >= s.open {
			return
		}
		if p := s.progressOf(expression); !p.settled {
			m := &s.set.members[expression]
			s.settle(expression, p, (m.sieve == nil || !m.sieve.rulesOut(s.text)) && m.machine.Match(s.text))
		}
	}
}
