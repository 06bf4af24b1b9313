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
// Three checks keep this within a small factor of a loop that searches for each expression alone.
// An expression whose runs cost too much in this text is searched for alone. So are all that are
// left, once they are too few to repay the pass. And where the loop could stop at its first match,
// the lowest expressions are searched for alone in step with what the runs cost.

type longSearch struct {
	// The piece of text being searched goes from base to passTo.
	base, passTo int
	passStopped  bool
	// unsettled is how many of the triggered expressions are not settled.
	unsettled int
	// passCost is what the pass has cost, but for running expressions.
	passCost int64
	// aheadOfLoop is what triggers and runs have cost, less what keepUpWithLoop has allowed for. That
	// has settled the expressions below nextInLoop.
	aheadOfLoop int64
	nextInLoop  int32
	// noteTrigger is onTrigger. It is made once, since making it allocates.
	noteTrigger func(start, end, keyword int) bool
}

// Costs are in bytes' worth of the DFA. These are estimates. "regexp-sets" in bench/thresholds.sh shows their effect.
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

// loopLag is how many times the cost of a search alone the triggers and runs may take, for each
// expression that keepUpWithLoop searches for. It is only a bound: it is about the factor by which
// they may exceed a loop that stops early, and its inverse is the share that this adds to them.
const loopLag = 4

// longestTrigger is the most bytes in an occurrence of a trigger.
var longestTrigger = fold.Longest(maxKeyword + 2*utf8.UTFMax)

func (s *setSearch) searchLong() {
	set, text := s.set, s.text
	s.unsettled, s.passCost, s.base, s.passStopped = set.triggered, 0, 0, false
	s.aheadOfLoop, s.nextInLoop = 0, 0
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
	for expression := range index {
		if expression >= s.open {
			return
		}
		s.searchAlone(expression)
	}
}

func (s *setSearch) onTrigger(_, end, keyword int) (more bool) {
	expressions := s.set.triggers.triggers[keyword]
	cost := triggerCost + int64(len(expressions)/2)
	s.passCost += cost
	s.aheadOfLoop += cost
	for _, expression := range expressions {
		if !s.set.members[expression].after.begins(s.text[s.base+end:]) {
			continue
		}
		if p := s.progressOf(expression); !p.settled && expression < s.open {
			s.runAround(expression, p, s.base+end)
			s.keepUpWithLoop()
		}
	}
	return s.passPays()
}

// keepUpWithLoop searches for the lowest expressions alone, in step with what the triggers and runs
// have cost. A loop might stop at one of them, and never run the costly ones that come after it.
func (s *setSearch) keepUpWithLoop() {
	if s.question == allMatching {
		return
	}
	allowed := loopLag * int64(aloneCost+len(s.text)/aloneShare)
	for ; s.aheadOfLoop > allowed && s.nextInLoop < s.open; s.nextInLoop++ {
		s.searchAlone(s.nextInLoop)
		s.aheadOfLoop -= allowed
	}
}

// stopRunning searches the whole text for an expression, in place of any more runs.
func (s *setSearch) stopRunning(expression int32) {
	s.aheadOfLoop += int64(aloneCost + len(s.text)/runShare)
	s.searchAlone(expression)
}

// runAround looks for a match of an expression that holds the trigger which ends at "end".
func (s *setSearch) runAround(expression int32, p *progress, end int) {
	m := &s.set.members[expression]
	if m.anchored || p.spent > runAllowance+s.passTo/runShare {
		s.stopRunning(expression)
		return
	}
	// A trigger that ends later cannot reach further back. Nearly all come in that order.
	floor := 0
	if end >= p.lastEnd {
		floor, p.lastEnd = p.ruledOutTo, end
	}
	// One run may read this many bytes on either side of the trigger. With more it could cost more than
	// the expression's own prefilter, which may look for another literal and rule out the whole text.
	reach := runAllowance + len(s.text)/aloneShare
	from := m.lead.goBack(s.text, max(floor, end-reach-utf8.UTFMax), max(end, floor))
	if from >= end {
		return
	}
	if from < end-reach {
		s.stopRunning(expression)
		return
	}
	r := m.machine.attemptUpTo(s.text, attempt{from: from, last: end - 1}, mem.After(end, reach), &s.room)
	p.spent = mem.After(p.spent, runCost+r.pos-from)
	s.aheadOfLoop += int64(runCost + r.pos - from)
	switch r.outcome {
	case gaveUp:
		s.stopRunning(expression)
	case matched:
		s.settle(expression, p, true)
	case failed:
		p.ruledOutTo = len(s.text)
	case idled:
		p.ruledOutTo = max(p.ruledOutTo, r.pos)
	}
}

// attemptUpTo makes one attempt that is not anchored, for whether there is a match, on the
// caller's scratch. It gives up if it would have to read from the position "limit" on.
func (m *Machine) attemptUpTo(text []byte, a attempt, limit int, room *scratchHolder) result {
	limit = fold.Boundary(text, min(limit, len(text)))
	var s Search
	s.machine, s.plan, s.text, s.room = m, m.planFor(len(text)), text[:limit], *room
	r := result{idled, a.from}
	for r.outcome == idled && r.pos <= a.last {
		a.from = r.pos
		r = s.attempt(a, nil)
		// The machines take the limit for the end of the text, so what they find there is not to be trusted.
		if limit < len(text) && s.cameToEnd(r) {
			r.outcome = gaveUp
		}
	}
	*room = s.room
	return r
}

// cameToEnd reports whether the attempt that has just ended with r may have read all of the text.
func (s *Search) cameToEnd(r result) bool {
	if r.pos >= len(s.text) {
		return true
	}
	// The backtracker may have done so from one start, and then left the later starts to the NFA.
	room := s.room.held
	return room != nil && len(room.backtracker.text) == len(s.text) && room.backtracker.reached >= len(s.text)
}
