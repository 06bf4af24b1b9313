package sets

import (
	"math/bits"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// A lexicon verifies the candidates of a batch together, by hashing. A walk mispredicts a
// few branches for each candidate, and waits for each of its loads in turn, so where
// candidates are many it costs several times as much.
//
// Its terms are the patterns, cut to kernel.MaxTerm bytes. The longest term at a start
// decides all the matches there, since the others are its prefixes. What the lexicon cannot
// decide, such as a pattern that was cut, is left to a walk.
type lexicon struct {
	terms    *kernel.Lexicon // nil if the set has no lexicon
	meanings []meaning       // by the terms' numbers
}

// A meaning says what matches at a start, given the longest term that stands there.
type meaning struct {
	// length is that of the leftmost match, in bytes. It is zero if a walk must decide.
	length uint8
	winner uint16 // the pattern of that match
	all    uint16 // the number of overlapping matches
	// own is the first of the patterns that equal the term, and shorter is the number of the
	// longest term that is a proper prefix of this one.
	own, shorter uint16
}

// newLexicon returns the lexicon of the set's patterns, or none if that would not pay. sorted
// lists their indexes in lexical order, and of equal patterns the last first.
func (set *Set) newLexicon(patterns [][]byte, sorted []uint32, foldASCII, longest bool) lexicon {
	termBytes := kernel.MaxTerm
	if set.unicode {
		termBytes = kernel.TermHalf // the kernel checks no more of the text for ASCII
	}
	if !set.level.Complete() || !lexiconPays(patterns, termBytes, set.unicode) {
		return lexicon{}
	}
	// Until the kernel has numbered the terms, they are known by their places here, from 1.
	terms, meanings := make([]kernel.Term, 1, 1+len(patterns)), make([]meaning, 1, 1+len(patterns))
	for _, index := range sorted {
		previous, pattern := len(terms)-1, patterns[index]
		terms = append(terms, kernel.Term{})
		t := &terms[previous+1]
		setTerm(t, pattern[:min(len(pattern), termBytes)], foldASCII)
		// The patterns being sorted, a prefix of t is the previous term or a prefix of that.
		prefix, shared := previous, min(mem.CommonPrefix(t.Text[:], terms[previous].Text[:]), int(t.Length))
		for int(terms[prefix].Length) > shared {
			prefix = int(meanings[prefix].shorter)
		}
		if terms[prefix].Length == t.Length {
			terms = terms[:previous+1]
		} else {
			meanings = append(meanings, meanings[prefix])
			meanings[previous+1].shorter = uint16(prefix)
		}
		m := &meanings[len(meanings)-1]
		m.all++
		m.own = uint16(index)
		switch {
		case len(pattern) > termBytes: // it comes after any pattern that equals its term
			m.length = 0
		case longest || m.length == 0 || m.own < m.winner:
			m.length, m.winner = uint8(len(pattern)), m.own
		}
	}
	x := lexicon{terms: kernel.NewLexicon(terms[1:], foldASCII, set.unicode)}
	x.meanings = make([]meaning, x.terms.Numbers())
	for i, m := range meanings {
		m.shorter = terms[m.shorter].Number
		x.meanings[terms[i].Number] = m
	}
	x.meanings[kernel.UnknownTerm] = meaning{}
	return x
}

// lexiconPays reports whether there are enough patterns for a lexicon, and at least half
// of them are such as it can decide.
func lexiconPays(patterns [][]byte, termBytes int, onlyASCII bool) bool {
	if len(patterns) < minLexiconPatterns || len(patterns) > kernel.MaxTerms {
		return false
	}
	decidable := 0
	for _, pattern := range patterns {
		if len(pattern) <= termBytes && (!onlyASCII || isASCII(pattern)) {
			decidable++
		}
	}
	return 2*decidable >= len(patterns)
}

// setTerm makes an empty term spell text.
func setTerm(t *kernel.Term, text []byte, foldASCII bool) {
	t.Length = uint8(copy(t.Text[:], text))
	if foldASCII {
		for i, c := range text {
			t.Text[i] |= mem.CaseBit(c)
		}
	}
}

// size returns the bytes that the lexicon's tables take.
func (x *lexicon) size() int {
	const meaningBytes = 10 // five fields, each aligned to two bytes
	if x.terms == nil {
		return 0
	}
	return x.terms.Size() + meaningBytes*len(x.meanings)
}

// blocksToLookUp returns those blocks in nonzero, of the batch that begins at the offset
// batch, that the lexicon is to decide. Any others come after them.
func (s *Scan) blocksToLookUp(batch int, nonzero uint64) uint64 {
	// A search for one match ends at its first true candidate, which is likely to come early.
	if s.Once && s.batchBlocks < kernel.BatchSize {
		return 0
	}
	inReach := max(len(s.text)-batch-kernel.LexiconReach, 0) / kernel.Block
	return nonzero & (1<<uint(inReach) - 1)
}

// lookUp decides the candidates of some blocks of the batch that begins at the offset batch.
// Its result is that of verify.
func (s *Scan) lookUp(batch int, masks *[kernel.BatchSize]uint64, nonzero uint64, path *[maxWalk]node) bool {
	var room [kernel.MaxFinds]kernel.Find
	for nonzero != 0 {
		n, tries, left := s.set.lexicon.terms.Look(s.set.level, s.text, batch, masks, nonzero, &room)
		nonzero = left
		s.work += lookUpSteps * tries
		for finds := room[:n]; len(finds) > 0; finds = finds[1:] {
			finds = finds[s.takeFinds(batch, finds):]
			if s.Stopped {
				return false
			}
			if len(finds) == 0 {
				break
			}
			if !s.verify(batch+int(finds[0].Start), 1, path) {
				return false
			}
		}
	}
	return true
}

// takeFinds reports or counts the matches of finds, up to the first that needs a walk. It
// returns how many finds it has taken.
func (s *Scan) takeFinds(batch int, finds []kernel.Find) int {
	switch {
	case !s.Overlapping && s.counting():
		return s.countLeftmost(batch, finds)
	case !s.Overlapping:
		return s.reportLeftmost(batch, finds)
	case s.AnyOrder || s.counting():
		return s.takeOverlapping(batch, finds)
	}
	return 0 // the automaton must put the matches in order
}

// countLeftmost is takeFinds for a count of leftmost matches.
func (s *Scan) countLeftmost(batch int, finds []kernel.Find) (taken int) {
	meanings, undecided, matches := s.set.lexicon.meanings, s.pos-batch, 0
	for ; taken < len(finds); taken++ {
		start, length := int(finds[taken].Start), int(meanings[finds[taken].Term].length)
		if length == 0 {
			break
		}
		// This has all bits set unless the find lies inside the match before, which a branch
		// could not predict.
		isMatch := (undecided - 1 - start) >> (bits.UintSize - 1)
		matches -= isMatch
		undecided += (start + length - undecided) & isMatch
	}
	s.pos = batch + undecided
	s.Count += matches
	s.work -= matchSteps * matches
	return taken
}

// reportLeftmost is takeFinds for leftmost matches that are to be reported.
func (s *Scan) reportLeftmost(batch int, finds []kernel.Find) int {
	meanings := s.set.lexicon.meanings
	for i, find := range finds {
		start, m := batch+int(find.Start), &meanings[find.Term]
		if start < s.pos {
			continue
		}
		if m.length == 0 {
			return i
		}
		s.pos = start + int(m.length)
		s.work -= matchSteps
		if !s.report(start, s.pos, uint32(m.winner)) {
			return i
		}
	}
	return len(finds)
}

// takeOverlapping is takeFinds for overlapping matches that may come in any order.
func (s *Scan) takeOverlapping(batch int, finds []kernel.Find) int {
	meanings, onlyCount := s.set.lexicon.meanings, s.counting() && s.occurring == nil
	for i, find := range finds {
		start, m := batch+int(find.Start), &meanings[find.Term]
		if m.length == 0 || start < max(s.pos, s.reportedTo) {
			return i // only a walk leaves out what the automaton has reported
		}
		s.pos = start + 1
		if onlyCount {
			s.count(int(m.all))
			s.work -= matchSteps
			continue
		}
		for number := find.Term; number != kernel.NoTerm; number = meanings[number].shorter {
			own := uint32(meanings[number].own)
			s.takeOutput(start, int(s.set.records[own].length), own+1)
			if s.Stopped {
				return i
			}
		}
	}
	return len(finds)
}
