package regex

import (
	"github.com/hayrake/hayrake/internal/mem"
)

// A span is text[start:end], or nothing if start is negative.
type span struct{ start, end int }

var nothing = span{-1, -1}

// A Search finds successive matches in one text. It holds all that changes, and is
// kept for later searches so that they find the DFAs built.
type Search struct {
	plan *plan
	text []byte

	candidates candidates
	// debt is how far the prefilter has fallen behind what it should skip. It rests
	// until filterFrom, and the DFA until dfaFrom. The DFA's rest goes on into later
	// texts that it covers whole, or many short ones would thrash the cache for ever.
	debt, filterFrom, dfaFrom int

	forward, backward dfa
	pike              pike
	backtracker       backtracker
}

func (p *plan) begin(text []byte) *Search {
	s, _ := p.searches.Get().(*Search)
	if s == nil {
		s = &Search{plan: p, pike: pike{program: p.program, atStart: p.atStart}}
		s.candidates.init(p.prefilter)
	}
	s.text, s.debt, s.filterFrom = text, 0, 0
	if s.dfaFrom <= len(text) {
		s.dfaFrom = 0
	}
	s.candidates.reset()
	return s
}

// End ends the search, which must not be used again.
func (s *Search) End() {
	s.text, s.dfaFrom = nil, s.dfaFrom-len(s.text)
	s.plan.searches.Put(s)
}

// Find is Machine.Find for the matches that start from pos on. pos must not lie
// inside a character, nor before that of the last call.
func (s *Search) Find(pos int, slots []int) bool {
	p := s.plan
	if len(s.text)-pos < p.minLength || p.atStart && pos > 0 {
		return false
	}
	match, ok := s.span(&pos, len(slots) == 0)
	for !ok {
		if found, done := s.simulate(&pos, slots); done {
			return found
		}
		match, ok = s.span(&pos, len(slots) == 0)
	}
	if match.start < 0 || len(slots) == 0 {
		return match.start >= 0
	}
	slots[0], slots[1] = match.start, match.end
	if len(slots) > 2 {
		s.resolve(slots)
	}
	return true
}

// simulate runs the NFA from *pos on. If it is not done, it has moved *pos to where
// the prefilter or the rested DFA can take over.
func (s *Search) simulate(pos *int, slots []int) (found, done bool) {
	until := s.skip(pos)
	if until < 0 {
		return false, true
	}
	if s.plan.alphabet != nil {
		if !s.plan.longest {
			if found, ok := s.backtracker.search(s.plan.program, s.text, *pos, slots); ok {
				return found, true
			}
		}
		until = min(until, s.dfaFrom)
	}
	in := input{text: s.text, pause: mem.After(max(until, *pos), 1)}
	found = s.pike.search(&in, *pos, -1, s.plan.longest, slots)
	*pos = in.pausedAt
	return found, in.pausedAt == 0
}

// span finds the match from *pos on; with earliest set, only whether there is one.
// If it reports false the NFA must do so, from where it has moved *pos.
func (s *Search) span(pos *int, earliest bool) (match span, ok bool) {
	p, text := s.plan, s.text
	switch {
	case p.exact:
		return s.candidates.exactly(text, *pos), true
	case p.alphabet == nil || *pos < s.dfaFrom:
		return nothing, false
	case p.atEnd:
		return s.fromEnd(pos, earliest)
	case s.forward.program == nil:
		s.forward.init(p.program, p.alphabet, p.longest, p.atStart, p.cacheRoom())
	}
	var scan scan
	for {
		until := s.skip(pos)
		if until < 0 {
			return nothing, true
		}
		outcome := s.forward.forward(&scan, text, *pos, until, earliest)
		*pos = scan.idleAt
		switch {
		case outcome == idled:
		case outcome == thrashed:
			s.dfaFrom = mem.After(scan.pos, p.dfaRest())
			return nothing, false
		case scan.end < 0:
			return nothing, true
		case earliest || scan.flags&fromIdle != 0:
			return span{scan.idleAt, scan.end}, true
		default:
			return s.startOf(scan.idleAt, scan.end, false)
		}
	}
}

// skip moves *pos up to where a match might start, going by the prefilter. It returns
// the last place that the DFA must look at for that, or -1 if there is no match.
func (s *Search) skip(pos *int) (until int) {
	p := s.plan
	if !p.filters(len(s.text) - *pos) {
		return len(s.text)
	}
	if *pos < s.filterFrom {
		return s.filterFrom
	}
	c := s.candidates.next(s.text, *pos)
	if c.start < 0 {
		return -1
	}
	start := p.prefilter.before.earliest(s.text, *pos, max(c.start, *pos))
	s.debt, *pos = max(s.debt+candidateBytes-(start-*pos), -maxDebt), start
	if s.debt > maxDebt && p.force != Prefilter {
		s.debt, s.filterFrom = 0, mem.After(c.end, filterRest)
	}
	// Another occurrence may start anywhere inside this one.
	return c.end - 1
}

// fromEnd is span for an expression whose matches end the text.
func (s *Search) fromEnd(pos *int, earliest bool) (match span, ok bool) {
	p, end := s.plan, len(s.text)
	if n := end - *pos; p.prefilter != nil && (n >= tailFrom || p.force == Prefilter) {
		match, ok = s.startOf(end-n/tailShare, end, earliest)
		if !ok || !s.backward.alive || earliest && match.start >= 0 {
			return match, ok
		}
		if s.skip(pos) < 0 {
			return nothing, true
		}
	}
	return s.startOf(*pos, end, earliest)
}

// startOf finds the longest match that ends at end and starts from pos on.
func (s *Search) startOf(pos, end int, earliest bool) (match span, ok bool) {
	if p := s.plan; s.backward.program == nil {
		s.backward.init(p.reversed(), p.alphabet, true, true, p.cacheRoom())
	}
	start, ok := s.backward.backward(s.text, pos, end, earliest)
	if !ok {
		s.dfaFrom = mem.After(end, s.plan.dfaRest())
	}
	return span{start, end}, ok
}

// resolve fills in the groups of the match that slots[0] and slots[1] span.
func (s *Search) resolve(slots []int) {
	for i := 2; i < len(slots); i++ {
		slots[i] = -1
	}
	p := s.plan
	if p.onePass != nil {
		if o := p.onePass(); o != nil {
			o.resolve(s.text, slots)
			return
		}
	}
	if !s.backtracker.resolve(p.program, s.text, slots) {
		s.pike.search(&input{text: s.text}, slots[0], slots[1], p.longest, slots)
	}
}

func (p *plan) cacheRoom() int {
	if p.force == TinyCache {
		return tinyCacheBytes
	}
	return cacheBytes
}

func (p *plan) dfaRest() int {
	if p.force == TinyCache {
		return tinyNFARest
	}
	return nfaRest
}
