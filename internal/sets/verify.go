package sets

import (
	"math/bits"
	"unicode/utf8"
)

// verify decides the candidates of the block that begins at the offset block. It reports
// false if the search has stopped, or if the automaton is still running at the end of
// the text. path is scratch room for walkAll.
func (s *Scan) verify(block int, candidates uint64, path *[maxWalk]node) bool {
	set, text := s.set, s.text
	// Walks find overlapping matches in order of start, and they are to be reported in
	// order of end. But a count, or a list of the patterns that occur, can take any order.
	anyOrder := s.Overlapping && (s.AnyOrder || s.counting())
	for {
		candidates &= ^uint64(0) << uint(max(s.pos-block, 0)) // drop the starts already decided
		start := block + bits.TrailingZeros64(candidates)
		if candidates == 0 || start >= len(text) {
			return true
		}
		ahead := text[start:min(start+maxWalk, len(text))]
		var winner node
		var length, steps int
		var outputs uint64
		if anyOrder {
			steps, outputs = set.walkAll(ahead, path)
		} else {
			winner, length, steps = set.walk(ahead)
		}
		s.pos = start + 1
		s.work += walkSteps + steps
		switch {
		case steps == len(ahead), // the match may be longer than the walk
			winner != root && s.Overlapping,          // the matches must be put in order
			set.unicode && !isASCII(ahead[:steps+1]): // the text must be folded first
			s.startAutomaton(text, start, max(steps+1, set.shortestRun))
			if s.running || s.Stopped {
				return false
			}
			s.pos = max(s.pos, start+1)
			s.work += walkSteps + s.bytesRead
		case outputs != 0:
			s.takeOutputs(start, outputs, path)
			if s.Stopped {
				return false
			}
		case winner == root:
			// The candidate is false.
		case s.counting():
			s.Count++
			s.pos = start + length
			s.work -= matchSteps
		default:
			s.pos = start + length
			s.work -= matchSteps
			if !s.report(start, start+length, set.output[winner]-1) {
				return false
			}
		}
	}
}

// maxWork caps Scan.work, in steps of the automaton. It is only a bound: far above
// debtLimit, and far below the overflow of 32 bits.
const maxWork = 1 << 28

// takeOutputs reports or counts the matches that begin at start, or records their patterns
// in s.occurring. outputs and path are what walkAll found there.
func (s *Scan) takeOutputs(start int, outputs uint64, path *[maxWalk]node) {
	outputs &= ^uint64(0) << uint(max(s.reportedTo-start, 0)) // drop what the automaton has reported
	for ; outputs != 0 && !s.Stopped; outputs &= outputs - 1 {
		length := bits.TrailingZeros64(outputs) + 1
		s.takeOutput(start, length, s.set.output[path[(length-1)%maxWalk]])
	}
}

// takeOutput is takeOutputs for the matches of one length, with which the list of outputs p begins.
func (s *Scan) takeOutput(start, length int, p patternRef) {
	s.work -= matchSteps
	if s.occurring != nil {
		s.addOccurring(p)
		return
	}
	// The shorter outputs begin at later starts, which are verified in their turn.
	records, copies := s.set.records, 0
	for ; p != noPattern && int(records[p-1].length) == length; p = records[p-1].next {
		if s.counting() {
			copies++
		} else if !s.report(start, start+length, p-1) {
			return
		}
	}
	s.count(copies)
	// The automaton would have counted all the copies of a pattern in one step.
	s.work = min(s.work+max(copies-1, 0), maxWork)
}

func isASCII(text []byte) bool {
	var all byte
	for _, c := range text {
		all |= c
	}
	return all < utf8.RuneSelf
}
