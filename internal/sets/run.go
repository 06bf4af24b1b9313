package sets

import "github.com/hayrake/hayrake/internal/fold"

// This file runs the automaton for a Scan.

// enter starts the automaton at pos, to run for at least "stay" bytes.
func (s *Scan) enter(text []byte, pos, stay int) {
	if s.set.unicode {
		pos = fold.Boundary(text, pos)
		s.offsets.restart(pos)
	}
	s.running, s.state, s.pos, s.ran, s.stay = true, 0, pos, 0, stay
	s.run(text)
}

// run runs the automaton to the end of the text, or until it can hand back to the
// filter. That is when its state is no deeper than half of what it has read, so
// that reading the state's bytes again at most doubles the work.
func (s *Scan) run(text []byte) {
	for !s.Stopped && s.pos < len(text) {
		from := s.pos
		end := from + min(len(text)-from, max(s.stay, s.ran/2, 1))
		if s.set.unicode {
			s.feedFolded(text, end)
		} else {
			s.feed(text[:end], from, 0)
			s.pos = end
		}
		s.stay, s.ran = max(s.stay-(s.pos-from), 0), min(s.ran+s.pos-from, 1<<30)
		if s.stay > 0 || s.pos == len(text) || len(s.set.filters) == 0 {
			continue
		}
		if start := s.undecided(); 2*(s.pos-start) <= s.ran && start >= 0 {
			s.running, s.reportedTo, s.pos = false, max(s.reportedTo, s.pos), start
			return
		}
	}
}

// undecided returns the start of the automaton's state.
func (s *Scan) undecided() int {
	if s.set.unicode {
		return s.offsets.settle(s.text, s.offsets.folded(s.pos)-s.set.depth(s.state))
	}
	return s.pos - s.set.depth(s.state)
}

// feed gives the automaton input[i:], where input[0] has the offset base.
func (s *Scan) feed(input []byte, i, base int) {
	a, v := &s.set.automaton, s.state
	for s.Overlapping && i < len(input) && !s.Stopped {
		if v < a.denseNodes {
			v, i = a.runDense(v, input, i)
		} else {
			v, i = a.next(v, a.class[input[i]]), i+1
		}
		if p := a.out[v]; p != 0 {
			s.reportAll(p, base+i)
		}
	}
	for i < len(input) && !s.Stopped {
		// Until a pattern has occurred, the two kinds of state are the same.
		if v < a.denseNodes && a.flags[v]&dirty == 0 {
			v, i = a.runDense(v, input, i)
		} else if w := a.liveChild(v, a.class[input[i]]); w != 0 {
			v, i = w, i+1
		} else {
			v = s.pop(v, base+i)
		}
	}
	s.state = v
}

// finish reports what the automaton holds back: everything at the end of the text,
// and otherwise what no further byte could change.
func (s *Scan) finish(final bool) {
	end := s.pos
	if s.set.unicode {
		end = s.offsets.folded(end)
	}
	for !s.Overlapping && !s.Stopped && s.state != 0 && (final || s.set.flags[s.state]&open == 0) {
		s.state = s.pop(s.state, end)
	}
}

// pop reports the matches that are settled when v, which ends at "end", can go no
// further, and returns the state to go on from.
func (s *Scan) pop(v node, end int) node {
	a := &s.set.automaton
	switch last := a.pops[v]; {
	case last == 0:
	case s.counting():
		s.Count += int(a.cells[last].count)
	default:
		start := end - a.depth(v)
		a.eachPop(last, a.cells[last].count, func(c cell) bool { return s.reportFolded(start+int(c.offset), c.pattern) })
	}
	return a.resume[v]
}

// reportAll reports the patterns from p-1 on, which all end at "end".
func (s *Scan) reportAll(p uint32, end int) {
	records := s.set.records
	switch {
	case s.pos < s.reportedTo && s.locate(end) <= s.reportedTo:
		// The automaton has been over this text before.
	case s.seen != nil:
		s.see(p)
	case s.counting():
		s.count(int(records[p-1].total))
	default:
		for p != 0 && s.reportFolded(end-int(records[p-1].length), p-1) {
			p = records[p-1].next
		}
	}
}

// reportFolded reports a match by its start in the automaton's input.
func (s *Scan) reportFolded(start int, pattern uint32) bool {
	end := start + int(s.set.records[pattern].length)
	if s.set.unicode {
		start, end = s.offsets.locateMatch(s.text, start), s.offsets.locateMatch(s.text, end)
	}
	return s.report(start, end, pattern)
}

// locate turns an offset in the automaton's input into one in the text.
func (s *Scan) locate(offset int) int {
	if s.set.unicode {
		return s.offsets.locate(s.text, offset)
	}
	return offset
}
