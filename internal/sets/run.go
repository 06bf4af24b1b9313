package sets

import "github.com/hayrake/hayrake/internal/fold"

// This file runs the automaton for a Scan. The automaton's input is the text itself, or
// under Unicode folding the folded text, whose offsets may differ from the text's.

// maxBytesRead caps Scan.bytesRead, in bytes. It is only a bound, against the overflow of
// 32 bits in a long stream.
const maxBytesRead = 1 << 30

// startAutomaton runs the automaton from its root at pos, for at least mustRead bytes.
func (s *Scan) startAutomaton(text []byte, pos, mustRead int) {
	if s.set.unicode {
		pos = fold.Boundary(text, pos)
		s.offsets.restart(pos)
	}
	s.running, s.state, s.pos = true, root, pos
	s.bytesRead, s.mustRead = 0, mustRead
	s.runAutomaton(text)
}

// runAutomaton runs the automaton to the end of the text, or until it can hand the search
// back to the prefilters. They go on from the start of the state's string, and so read
// that string again. The automaton therefore waits until the string is no more than half
// of what it has read, which keeps the search linear.
func (s *Scan) runAutomaton(text []byte) {
	for !s.Stopped && s.pos < len(text) {
		from := s.pos
		end := from + min(len(text)-from, max(s.mustRead, s.bytesRead/2, 1))
		if s.set.unicode {
			s.advanceFolded(text, end)
		} else {
			s.advance(text[:end], from, 0)
			s.pos = end
		}
		read := s.pos - from
		s.mustRead = max(s.mustRead-read, 0)
		s.bytesRead = min(s.bytesRead+read, maxBytesRead)
		if s.mustRead > 0 || s.pos == len(text) || len(s.set.prefilters) == 0 {
			continue
		}
		start := s.stateStart()
		if 2*(s.pos-start) <= s.bytesRead && start >= 0 {
			s.running = false
			s.reportedTo = max(s.reportedTo, s.pos)
			s.pos = start
			return
		}
	}
}

// stateStart returns the offset in the text at which the string of the automaton's state
// begins. That is the first undecided start, so s.offsets may forget what lies before it.
func (s *Scan) stateStart() int {
	if s.set.unicode {
		return s.offsets.forgetBefore(s.text, s.offsets.toFolded(s.pos)-s.set.depth(s.state))
	}
	return s.pos - s.set.depth(s.state)
}

// advance takes the automaton through piece[i:], and reports the matches. piece[0] lies at
// the offset base of the automaton's input.
func (s *Scan) advance(piece []byte, i, base int) {
	a, v := &s.set.automaton, s.state
	for s.Overlapping && i < len(piece) && !s.Stopped {
		if v < a.denseNodes {
			v, i = a.runDense(v, piece, i)
		} else {
			v = a.next(v, a.class[piece[i]])
			i++
		}
		if p := a.output[v]; p != noPattern {
			s.reportOutputs(p, base+i)
		}
	}
	// The loop above leaves nothing of an overlapping search. This one is for leftmost matches.
	for i < len(piece) && !s.Stopped {
		if v < a.denseNodes && a.flags[v]&containsPattern == 0 {
			// With no match pending there is nothing to pop, so the DFA finds the same states.
			v, i = a.runDense(v, piece, i)
		} else if child := a.liveChild(v, a.class[piece[i]]); child != noChild {
			v = child
			i++
		} else {
			v = s.pop(v, base+i)
		}
	}
	s.state = v
}

// reportPending reports the leftmost matches that the automaton's state holds back: all of
// them if the text is final, and otherwise those that no further byte could change.
func (s *Scan) reportPending(final bool) {
	end := s.pos
	if s.set.unicode {
		end = s.offsets.toFolded(end)
	}
	for !s.Overlapping && !s.Stopped && s.state != root && (final || s.set.flags[s.state]&hasLiveChild == 0) {
		s.state = s.pop(s.state, end)
	}
}

// pop reports the pops of v, whose string ends at the offset end of the automaton's input.
// It returns the state to resume at.
func (s *Scan) pop(v node, end int) node {
	a := &s.set.automaton
	switch pops := a.pops[v]; {
	case pops == noPops:
	case s.counting():
		s.Count += int(a.cells[pops].count)
	default:
		start := end - a.depth(v)
		a.eachPop(pops, a.cells[pops].count, func(pop popCell) bool {
			return s.reportFromInput(start+int(pop.offset), pop.pattern)
		})
	}
	return a.resume[v]
}

// reportOutputs reports the list of outputs that begins with p. Their matches all end at
// the offset end of the automaton's input.
func (s *Scan) reportOutputs(p patternRef, end int) {
	records := s.set.records
	switch {
	case s.pos < s.reportedTo && s.textOffset(end) <= s.reportedTo:
		// An earlier run of the automaton has reported these.
	case s.occurring != nil:
		s.addOccurring(p)
	case s.counting():
		s.count(int(records[p-1].listLength))
	default:
		for ; p != noPattern; p = records[p-1].next {
			if !s.reportFromInput(end-int(records[p-1].length), p-1) {
				return
			}
		}
	}
}

// reportFromInput is report for a match whose start is an offset in the automaton's input.
func (s *Scan) reportFromInput(start int, pattern uint32) bool {
	end := start + int(s.set.records[pattern].length)
	if s.set.unicode {
		start = s.offsets.matchToText(s.text, start)
		end = s.offsets.matchToText(s.text, end)
	}
	return s.report(start, end, pattern)
}

// textOffset turns an offset in the automaton's input into one in the text.
func (s *Scan) textOffset(offset int) int {
	if s.set.unicode {
		return s.offsets.toText(s.text, offset)
	}
	return offset
}
