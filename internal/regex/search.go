package regex

import (
	"math"

	"github.com/hayrake/hayrake/internal/adapt"
	"github.com/hayrake/hayrake/internal/mem"
)

// A span is text[start:end], or nothing if start is negative.
type span struct{ start, end int }

var nothing = span{-1, -1}

// An attempt asks a machine for the leftmost match that starts from "from" on. The machine may
// stop once it has ruled out the starts up to "last" and has no thread left. An anchored attempt
// is only for a match that starts at "from".
type attempt struct {
	from, last int
	anchored   bool
}

// A result is how an attempt ended, and where.
type result struct {
	outcome outcome
	pos     int
}

type outcome uint8

const (
	matched outcome = iota // having read up to pos
	failed                 // likewise. Unless the attempt was anchored, the text has no more matches
	idled                  // no match starts before pos, which is past the attempt's last start
	gaveUp                 // no match starts before pos, and another machine must go on from there
)

// A Search finds successive matches in one text. For each it takes a candidate (candidates.go),
// and makes an attempt there, until one succeeds.
type Search struct {
	machine *Machine
	plan    *plan // or nil
	text    []byte
	room    scratchHolder

	scan scan
	// The DFA may store matches in spans as it finds them, up to scan.Filled, and go on. They come
	// before the one that Find returns.
	spans []int

	// occurrences is nil until the prefilter has been asked a few times.
	occurrences *occurrences
	asked       int

	prefilterDebt, streamsDebt   adapt.Debt
	prefilterPause, streamsPause adapt.Backoff // on a clock of positions in the text

	// onSpare says that the spare prefilter has been taken up, and not paused since.
	onSpare bool

	// hasMatched says that an attempt for groups has succeeded.
	hasMatched bool
	// Before unfilteredEnd the DFA reads all of the text.
	unfilteredEnd int
	// readInVain is the bytes that the latest attempt to end idle has read.
	readInVain int
	// readTo is how far anchored attempts that failed have read.
	readTo int
}

// End ends the search, which must not be used again.
func (s *Search) End() {
	s.room.release()
	if s.occurrences != nil {
		s.plan.batches.Put(s.occurrences)
	}
}

// Find is Machine.Find for the matches that start from pos on. pos must not lie inside a
// character, nor before that of the last call.
func (s *Search) Find(pos int, slots []int) bool {
	p, text := s.plan, s.text
	switch {
	case s.machine.atStart:
		return pos == 0 && s.attempt(attempt{anchored: true}, slots).outcome == matched
	case p == nil:
		return s.findUnplanned(pos, slots)
	case p.atEnd && len(text)-pos >= p.minLength:
		if found, ok := s.findFromEnd(pos, slots); ok {
			return found
		}
	}
	for len(text)-pos >= p.minLength {
		c := candidate{from: pos, last: s.unfilteredEnd}
		if pos >= s.unfilteredEnd {
			c = s.candidate(pos)
		}
		switch {
		case c.from > len(text)-p.minLength:
			return false
		case c.certainty == sure && len(slots) == 0:
			return true
		case c.end > 0 && len(slots) == 2:
			slots[0], slots[1] = c.from, c.end
			return true
		}
		// An anchored attempt is cheaper, but one from each start of a long run would be
		// quadratic. Over text that one has read already, all starts are tried at once.
		anchored := c.certainty == sure || c.certainty == likely && c.from >= s.readTo
		switch r := s.attempt(attempt{c.from, c.last, anchored}, slots); {
		case r.outcome == matched:
			return true
		case r.outcome == idled:
			pos, s.readInVain = r.pos, r.pos-c.from
		case !anchored || c.from == len(text):
			return false
		default:
			_, size := charAt(text, c.from)
			pos, s.readTo = c.from+size, r.pos
		}
	}
	return false
}

// findUnplanned is Find with no plan. It makes one if the search itself comes to repay that.
func (s *Search) findUnplanned(pos int, slots []int) bool {
	for s.plan == nil {
		r := s.attempt(attempt{from: pos, last: mem.After(pos, stint)}, slots)
		if r.outcome != idled {
			return r.outcome == matched
		}
		pos, s.plan = r.pos, s.machine.planFor(0)
	}
	return s.Find(pos, slots)
}

// stint is the most starts that the backtracker and the NFA try before they look whether a plan or a
// DFA is to take over. It is only a bound.
const stint = 256

// noLimit is a number of steps that no attempt reaches.
const noLimit = math.MaxInt

// attempt has the fastest machine that can make an attempt do so. It never gives up.
func (s *Search) attempt(a attempt, slots []int) result {
	if s.plan == nil {
		r, _ := s.simulate(a, slots, s.machine.stepsBeforePlan())
		if r.outcome != gaveUp {
			return r
		}
		a.from, a.last, s.plan = r.pos, max(a.last, r.pos), s.machine.plan()
	}
	if len(slots) > 2 && !a.anchored && !s.hasMatched {
		// Most attempts fail, and the DFA for ends has far fewer states to build for that. Once
		// a search has a match, more are likely, and they are read only once.
		r := s.attempt(a, slots[:2])
		if r.outcome != matched {
			return r
		}
		a, s.hasMatched = attempt{slots[0], slots[0], true}, true
	}
	d := s.plan.forwardDFA(len(slots) > 2)
	if d == nil {
		r, _ := s.simulate(a, slots, noLimit)
		return r
	}
	if !d.paused() {
		r := s.runForward(d, a, slots)
		if r.outcome != gaveUp {
			return r
		}
		a.from = r.pos
		if !s.plan.costlyDFA.Load() {
			s.plan.costlyDFA.Store(true)
		}
	}
	return s.standIn(d, a, slots)
}

// standIn makes an attempt in the place of a DFA that is paused.
func (s *Search) standIn(d *dfa, a attempt, slots []int) result {
	// A DFA's first pause ends even in the middle of an attempt, which then begins again. If a later
	// one did, a DFA that thrashes would never let a long attempt finish.
	limit := noLimit
	if !s.plan.costlyDFA.Load() {
		limit = firstPause
	}
	r, steps := s.simulate(attempt{a.from, min(a.last, mem.After(a.from, stint)), a.anchored}, slots, limit)
	if r.outcome != gaveUp {
		d.creditPause(steps, r.pos-a.from)
		return r
	}
	d.pause.Store(0)
	return s.attempt(attempt{r.pos, max(a.last, r.pos), a.anchored}, slots)
}

func (s *Search) runForward(d *dfa, a attempt, slots []int) result {
	s.scan.begin(d, neighbour(s.text, a.from-1), a)
	if len(slots) > 2 {
		return s.scan.groups(s.text, a.anchored, slots, &s.room)
	}
	spans := s.spans
	if a.anchored {
		spans = nil
	}
	r := s.scan.forward(s.text, spans, len(slots) == 0, &s.room)
	if r.outcome == matched && len(slots) == 2 {
		slots[0], slots[1] = s.scan.IdleAt, s.scan.End
		if s.scan.Accepted&fromFirst == 0 {
			return s.findStart(slots)
		}
	}
	return r
}

// findStart moves slots[0] up to the start of the match that ends at slots[1].
func (s *Search) findStart(slots []int) result {
	start, outcome := s.startOf(slots[0], slots[1], false)
	if outcome == gaveUp {
		return result{gaveUp, slots[0]}
	}
	slots[0] = start
	return result{matched, slots[1]}
}

// startOf returns the start, from pos on, of the longest match that ends at end, or with earliest
// set of any. It returns -1 if there is none. The outcome is as for dfa.backward.
func (s *Search) startOf(pos, end int, earliest bool) (start int, _ outcome) {
	return s.runBack(s.plan.startDFA(), pos, end, earliest)
}

func (s *Search) runBack(d *dfa, pos, end int, earliest bool) (start int, _ outcome) {
	if d == nil {
		return -1, gaveUp
	}
	if d.paused() {
		d.creditPause(callSteps+firstSaving*min(end-pos, maxDebt), end-pos)
		return -1, gaveUp
	}
	var back scan
	back.begin(d, neighbour(s.text, end), attempt{from: end, anchored: true})
	outcome := back.backward(s.text, pos, earliest, &s.room)
	return back.End, outcome
}

// simulate makes an attempt with the machines that need no tables, and returns their steps too. It
// gives up only once they have taken about stepLimit.
func (s *Search) simulate(a attempt, slots []int, stepLimit int) (r result, steps int) {
	m, room := s.machine, s.room.get()
	from := a.from
	r, steps = result{gaveUp, from}, callSteps
	if m.config.Force != NFA {
		b := &room.backtracker
		r = b.search(m.program, m.config.Longest, s.text, a, slots, stepLimit)
		steps += min(b.steps, maxSteps) + m.program.skipSteps(min(r.pos-from, maxSteps))
	}
	if r.outcome == gaveUp && steps < stepLimit {
		a.from, a.last = r.pos, max(a.last, r.pos)
		room.nfa.reset(m.program, m.config.Longest, len(slots))
		r = room.nfa.search(s.text, a, slots, stepLimit)
		steps += min(room.nfa.steps, maxSteps)
	}
	m.spend(steps)
	return r, steps
}

// A search from the end of the text could read all of it, as for hay.*$ on one long line, where
// the prefilter would show at once that there is no match. So the DFA first reads only as much as
// it can in the time that the prefilter needs for the whole text. If it has no answer by then,
// the prefilter is asked.
//
// These are estimates. "regexp" in bench/thresholds.sh shows their effect.
const (
	// prefilterSpeedup is how many times faster than the DFA the prefilter is taken to be.
	prefilterSpeedup = 32
	// askPrefilterFrom is the bytes of text from which all this is worth the trouble.
	askPrefilterFrom = 4 << 10
)

// findFromEnd is Find for an expression whose matches end the text. If ok is false, the search
// must go forwards instead.
func (s *Search) findFromEnd(pos int, slots []int) (found, ok bool) {
	p, end, earliest := s.plan, len(s.text), len(slots) == 0
	start, outcome := -1, idled
	if n := end - pos; p.factor != nil && (n >= askPrefilterFrom || p.machine.config.Force == Prefilter) {
		start, outcome = s.startOf(end-n/prefilterSpeedup, end, earliest)
		if outcome == idled && p.prefilter().first(s.text, pos).start < 0 {
			return false, true
		}
	}
	if outcome == idled {
		start, outcome = s.startOf(pos, end, earliest)
	}
	switch {
	case outcome == gaveUp:
		return false, false
	case start < 0 || len(slots) == 0:
		return start >= 0, true
	case len(slots) > 2:
		return s.attempt(attempt{start, start, true}, slots).outcome == matched, true
	}
	slots[0], slots[1] = start, end
	return true, true
}
