package sets

import "math/bits"

// confirm decides the candidates of the block at pos, and reports whether the
// filters are to go on. path is room for a walk.
func (s *Scan) confirm(pos int, mask uint64, path *[maxWalk]node) bool {
	set, text := s.set, s.text
	// A count, or a list of patterns, does not need the matches in order of their ends.
	anyOrder := s.Overlapping && s.counting()
	for {
		mask &= ^uint64(0) << uint(max(s.pos-pos, 0))
		start := pos + bits.TrailingZeros64(mask)
		if mask == 0 || start >= len(text) {
			return true
		}
		ahead := text[start:min(start+maxWalk, len(text))]
		var winner node
		var length, steps int
		var found uint64
		if anyOrder {
			steps, found = set.walkAll(ahead, path)
		} else {
			winner, length, steps = set.walk(ahead)
		}
		s.pos, s.work = start+1, s.work+walkCost+steps
		switch {
		case steps == len(ahead) || winner != 0 && s.Overlapping || set.unicode && !isASCII(ahead[:steps+1]):
			s.enter(text, start, max(steps+1, set.leastStay))
			if s.running || s.Stopped {
				return false
			}
			s.pos, s.work = max(s.pos, start+1), s.work+walkCost+s.ran
		case found != 0:
			s.tally(start, found, path)
		case winner == 0:
		case s.counting():
			s.Count++
			s.pos, s.work = start+length, s.work-matchCost
		default:
			s.pos, s.work = start+length, s.work-matchCost
			if !s.report(start, start+length, set.out[winner]-1) {
				return false
			}
		}
	}
}

// maxWork caps a Scan's work far above any budget, and far below overflow.
const maxWork = 1 << 28

// tally takes in the patterns that begin at start, given what walkAll found there.
func (s *Scan) tally(start int, found uint64, path *[maxWalk]node) {
	records := s.set.records
	for found &= ^uint64(0) << uint(max(s.reportedTo-start, 0)); found != 0; found &= found - 1 {
		length := bits.TrailingZeros64(found) + 1
		p := s.set.out[path[(length-1)%maxWalk]]
		s.work -= matchCost
		if s.seen != nil {
			s.see(p)
			continue
		}
		copies := 0
		for ; p != 0 && int(records[p-1].length) == length; p = records[p-1].next {
			copies++
		}
		s.count(copies)
		// The automaton counts all the copies of a pattern in one step.
		s.work = min(s.work+max(copies-1, 0), maxWork)
	}
}

func isASCII(text []byte) bool {
	var all byte
	for _, c := range text {
		all |= c
	}
	return all < 0x80
}
