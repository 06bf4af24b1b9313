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
// Its terms are the patterns, cut to kernel.MaxTerm bytes or fewer. The longest term at a start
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

// maxSameFront is the most terms that may share their first half. They have the same tag, so
// the kernel compares them one by one, and more would cost as much as a walk.
const maxSameFront = 8

// newLexicon returns the lexicon of the set's patterns. It returns none if they are few, or
// if it could decide under half of them. sorted lists their indexes in lexical order, and of
// equal patterns the last first.
func (set *Set) newLexicon(patterns [][]byte, sorted []uint32, foldASCII, longest bool) lexicon {
	if set.level == kernel.Generic || len(patterns) < minLexiconPatterns || len(patterns) > kernel.MaxTerms {
		return lexicon{}
	}
	lengths, decidable := set.termLengths(patterns, sorted, foldASCII)
	if 2*decidable < len(patterns) {
		return lexicon{}
	}
	list := termList{terms: make([]kernel.Term, 1, 1+len(patterns)), meanings: make([]meaning, 1, 1+len(patterns))}
	for i, index := range sorted {
		m := list.add(patterns[index][:lengths[i]], foldASCII)
		m.all++
		m.own = uint16(index)
		switch {
		case int(lengths[i]) < len(patterns[index]): // it comes after any pattern that equals its term
			m.length = 0
		case longest || m.length == 0 || m.own < m.winner:
			m.length, m.winner = lengths[i], m.own
		}
	}
	x := lexicon{terms: kernel.NewLexicon(list.terms[1:], foldASCII, set.unicode)}
	x.meanings = make([]meaning, x.terms.Numbers())
	for i, m := range list.meanings {
		if number := list.terms[i].Number; number == kernel.UnknownTerm {
			decidable--
		} else {
			m.shorter = list.terms[m.shorter].Number
			x.meanings[number] = m
		}
	}
	if 2*decidable < len(patterns) {
		return lexicon{}
	}
	return x
}

// termLengths returns the length of each pattern's term, in the order of sorted, and how
// many of the patterns a lexicon could decide.
func (set *Set) termLengths(patterns [][]byte, sorted []uint32, foldASCII bool) (lengths []uint8, decidable int) {
	commonPrefix := mem.CommonPrefix
	if foldASCII {
		commonPrefix = mem.CommonPrefixFold
	}
	lengths = make([]uint8, len(sorted))
	cutUpTo := -1 // the last place in sorted that is known to have a front that too many share
	for i, index := range sorted {
		pattern := patterns[index]
		if len(pattern) >= kernel.TermHalf && i+maxSameFront < len(sorted) &&
			commonPrefix(pattern[:kernel.TermHalf], patterns[sorted[i+maxSameFront]]) == kernel.TermHalf {
			cutUpTo = i + maxSameFront
		}
		most := kernel.MaxTerm
		if i <= cutUpTo || set.unicode { // the kernel checks only a front for ASCII
			most = kernel.TermHalf
		}
		lengths[i] = uint8(min(len(pattern), most))
		if len(pattern) <= most && (!set.unicode || isASCII(pattern)) {
			decidable++
		}
	}
	return lengths, decidable
}

// A termList holds the terms of a lexicon that is being built. The first is empty. Until the
// kernel has numbered them, meaning.shorter is a place in this list.
type termList struct {
	terms    []kernel.Term
	meanings []meaning
}

// add returns the meaning of the term for text, which must not sort before the last. A new
// term begins with the meaning of its longest prefix.
func (l *termList) add(text []byte, foldASCII bool) *meaning {
	last := len(l.terms) - 1
	l.terms = append(l.terms, kernel.Term{})
	t := &l.terms[last+1]
	t.Length = uint8(copy(t.Text[:], text))
	if foldASCII {
		for i, c := range text {
			t.Text[i] |= mem.CaseBit(c)
		}
	}
	// A prefix of t is the last term, or a prefix of that.
	prefix, shared := last, min(mem.CommonPrefix(t.Text[:], l.terms[last].Text[:]), len(text))
	for int(l.terms[prefix].Length) > shared {
		prefix = int(l.meanings[prefix].shorter)
	}
	if l.terms[prefix].Length == t.Length {
		l.terms = l.terms[:last+1]
		return &l.meanings[last]
	}
	l.meanings = append(l.meanings, l.meanings[prefix])
	l.meanings[last+1].shorter = uint16(prefix)
	return &l.meanings[last+1]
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
