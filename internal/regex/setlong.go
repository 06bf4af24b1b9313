package regex

import (
	"unicode/utf8"

	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/sets"
)

// This file searches a long text for a Set. At each occurrence of a trigger, its expressions are run
// from where their leads say that a match could start.
//
// Two checks keep this within a small factor of searching for each expression alone. An expression
// whose trigger is too common in this text is searched for alone. And so are all that are left, once
// they are too few to repay the pass.

type longSearch struct {
	// The piece of text being searched goes from base to passTo.
	base, passTo int
	passStopped  bool
	// unsettled is how many of the triggered expressions are not settled.
	unsettled int
	// passCost is what the pass has cost, but for running expressions.
	passCost int64
	// noteTrigger is onTrigger. It is made once, since making it allocates.
	noteTrigger func(start, end, keyword int) bool
}

// Costs are in bytes' worth of the DFA. "regexp-sets" in bench/thresholds.sh sets these.
const (
	// runCost is that of starting an expression at a trigger.
	runCost = 30
	// runAllowance is what the runs of one expression may cost in any text.
	runAllowance = 16 * runCost
	// runShare is how many bytes of text allow them one more. Bit streams would cost about that.
	runShare = 8

	// triggerCost is that of finding one occurrence of a trigger.
	triggerCost = 6
	// passShare is how many bytes the pass covers at the cost of one.
	passShare = 6
	// aloneShare is the same for one expression's own prefilter.
	aloneShare = 48
	// aloneCost is what starting that costs.
	aloneCost = 40

	// firstPiece is the bytes that the pass covers before it first checks whether it pays. Pieces
	// double from there.
	firstPiece = 64 << 10
)

// longestTrigger is the most bytes in an occurrence of a trigger.
var longestTrigger = fold.Longest(maxKeyword + 2*utf8.UTFMax)

func (s *setSearch) searchLong() {
	set, text := s.set, s.text
	s.unsettled, s.passCost, s.base, s.passStopped = set.triggered, 0, 0, false
	if s.question != allMatching {
		// A match of one of these may settle the question with next to nothing read.
		s.searchAloneBelow(int32(set.firstTriggered))
	}
	for size := firstPiece; s.base < len(text); size = mem.After(size, size) {
		piece := text[s.base:min(mem.After(s.base, mem.After(size, longestTrigger)), len(text))]
		s.passCost += int64(len(piece) / passShare)
		s.passTo = s.base + len(piece)
		if s.passPays() {
			set.triggers.set.Search(piece, sets.Query{Overlapping: true, AnyOrder: true, Yield: s.noteTrigger})
		}
		if s.passStopped {
			s.searchAloneBelow(int32(len(set.members)))
			return
		}
		s.base = fold.Boundary(text, mem.After(s.base, size))
	}
	s.searchAlone(set.untriggered...)
}

// passPays reports whether the pass costs less than searching for the expressions that are left
// alone. If not, it stops the pass.
func (s *setSearch) passPays() bool {
	left := int64(min(s.unsettled, int(s.open)))
	alone := left*int64(aloneCost+s.passTo/aloneShare) + int64(s.open)*triggerCost
	s.passStopped = s.open == 0 || s.passCost > alone && s.set.force != Prefilter
	return !s.passStopped
}

// searchAloneBelow is searchAlone for the expressions below an index.
func (s *setSearch) searchAloneBelow(index int32) {
	for expression := int32(0); expression < min(index, s.open); expression++ {
		s.searchAlone(expression)
	}
}

func (s *setSearch) onTrigger(_, end, keyword int) (more bool) {
	expressions := s.set.triggers.triggers[keyword]
	s.passCost += triggerCost + int64(len(expressions)/2)
	for _, expression := range expressions {
		if p := s.progressOf(expression); !p.settled && expression < s.open {
			s.runAround(expression, p, s.base+end)
		}
	}
	return s.passPays()
}

// runAround looks for a match of an expression that holds the trigger which ends at "end".
func (s *setSearch) runAround(expression int32, p *progress, end int) {
	m := &s.set.members[expression]
	if m.anchored || p.spent > runAllowance+s.passTo/runShare {
		s.searchAlone(expression)
		return
	}
	// A trigger that ends later cannot reach further back. Nearly all come in that order.
	floor := 0
	if end >= p.lastEnd {
		floor, p.lastEnd = p.ruledOutTo, end
	}
	from := m.lead.goBack(s.text, floor, max(end, floor))
	if from >= end {
		return
	}
	r := m.machine.attemptAlone(s.text, attempt{from: from, last: end - 1}, &s.room)
	p.spent = mem.After(p.spent, runCost+r.pos-from)
	switch r.outcome {
	case matched:
		s.settle(expression, p, true)
	case failed:
		p.ruledOutTo = len(s.text)
	default:
		p.ruledOutTo = max(p.ruledOutTo, r.pos)
	}
}

// attemptAlone makes one attempt that is not anchored, for whether there is a match, on the
// caller's scratch.
func (m *Machine) attemptAlone(text []byte, a attempt, room *scratchHolder) result {
	var s Search
	s.machine, s.plan, s.text, s.room = m, m.planFor(0), text, *room
	r := s.attempt(a, nil)
	for r.outcome == idled && r.pos <= a.last {
		a.from = r.pos
		r = s.attempt(a, nil)
	}
	*room = s.room
	return r
}
