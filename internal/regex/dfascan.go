package regex

import (
	"unicode/utf8"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/tier"
)

// A scan is the state of a DFA on its way through a text.
type scan struct {
	kernel.DFAScan
	dfa *dfa
	// table is the one whose words the kernels read.
	table *table
	// creditedTo is how far the DFA's debt has been credited with the bytes read.
	creditedTo int
	// deadEnd outlasts the attempt that found it, and serves those for later matches.
	deadEnd skippedLoop
}

// begin readies the scan for an attempt. "before" is the character before that.
func (s *scan) begin(d *dfa, before rune, a attempt) {
	if s.dfa != d {
		s.attach(d)
	}
	s.State = int(d.kind(before)) * s.RowSize
	if a.anchored {
		s.State += s.IdleEnd
	}
	s.Pos, s.Last, s.IdleAt, s.End, s.creditedTo = a.from, a.last, a.from, -1, a.from
}

func (s *scan) attach(d *dfa) {
	s.dfa, s.Classes, s.Kinds, s.Leg = d, &d.alphabet.Classes, d.kindsByByte, firstLeg
	s.IdleEnd, s.RowSize, s.Links, s.Directs = int(d.idleEnd), int(d.rowSize), int(d.links), int(d.directs)
	s.use(d.table())
}

func (s *scan) use(t *table) { s.table, s.Words = t, t.words }

// load returns the transition from the scan's state on a class.
func (s *scan) load(class uint32) uint32 { return s.table.load(uint32(s.State) + class) }

// settle credits the DFA with the bytes that the scan has read.
func (s *scan) settle() {
	s.dfa.creditRead(max(s.Pos-s.creditedTo, s.creditedTo-s.Pos))
	s.creditedTo = s.Pos
}

// transition is load, but builds the transition if need be. That may move the scan to a new table.
// It returns unknown if the DFA has to pause instead.
func (s *scan) transition(class uint32, room *scratchHolder) uint32 {
	if next := s.load(class); next != unknown {
		return next
	}
	s.settle()
	if !s.dfa.mayBuild() {
		return unknown
	}
	t, state := s.dfa.transition(s.table, uint32(s.State), class, room.get())
	s.use(t)
	s.State = int(state)
	return s.load(class)
}

// over ends a scan that can go no further.
func (s *scan) over() result {
	s.settle()
	if s.End < 0 {
		return result{failed, s.Pos}
	}
	return result{matched, s.Pos}
}

// forward goes on with an attempt, to the end of the preferred match or with earliest set of any.
// While spans has room it may store matches there and go on past them, as kernel.DFAScan.Spans does.
func (s *scan) forward(text []byte, spans []int, earliest bool, room *scratchHolder) result {
	var loop skippedLoop
	for {
		next := s.Spans(tier.Default, text, spans, earliest)
		switch {
		case next != 0 && next != unknown:
			return s.overAfter(&loop)
		case s.IdleAt > s.Last:
			s.settle()
			return result{idled, s.IdleAt}
		case next == 0 && s.inDeadEnd():
			return s.over()
		case next == 0 && s.Pos < len(text):
			from := s.Pos
			s.skipLoop(text)
			if s.End >= 0 && s.End < from && s.Pos-from > loop.to-loop.from {
				loop = skippedLoop{s.table.states, s.State, from, s.Pos, s.End}
			}
			continue
		}

		// The kernel leaves the rest to Go: a new transition, four bytes, or the edge of the text.
		class, size := s.dfa.alphabet.at(text, s.Pos)
		next = s.transition(class, room)
		if next == unknown {
			return result{gaveUp, s.IdleAt}
		}
		if next&accepts != 0 {
			s.End, s.Accepted = s.Pos, int(next)
		}
		if next&dead != 0 || size == 0 || earliest && s.End >= 0 {
			return s.overAfter(&loop)
		}
		s.Pos, s.State = s.Pos+size, int(next&stateMask)
	}
}

// backward runs a DFA of a reversed program from s.Pos down to no further than "from". It leaves in
// s.End the start of the longest match, or with earliest set of any. The outcome is idled if it came
// to "from" with threads left.
func (s *scan) backward(text []byte, from int, earliest bool, room *scratchHolder) outcome {
	for a := s.dfa.alphabet; ; {
		s.skipBack(text, from, earliest)
		class, size := a.edgeClass(), 1
		if s.Pos > 0 {
			class = uint32(a.ByByte[text[s.Pos-1]])
		}
		if class == kernel.Multibyte {
			var r rune
			r, size = utf8.DecodeLastRune(text[:s.Pos])
			class = a.of(r)
		}
		next := s.transition(class, room)
		if next == unknown {
			return gaveUp
		}
		if next&accepts != 0 {
			s.End = s.Pos
		}
		if next&dead != 0 || earliest && s.End >= 0 {
			return s.over().outcome
		}
		if s.Pos <= from {
			s.settle()
			return idled
		}
		s.Pos, s.State = s.Pos-size, int(next&stateMask)
	}
}

// skipBack takes the transitions on single bytes that are known, and that do not end the scan. It
// makes no calls, so that its state stays in registers.
func (s *scan) skipBack(text []byte, from int, earliest bool) {
	stop := uint32(unknown | dead)
	if earliest {
		stop |= accepts
	}
	t, classes, pos, state, start := s.table, &s.Classes.ByByte, s.Pos, uint32(s.State), s.End
	for ; pos > from && classes[text[pos-1]] != kernel.Multibyte; pos-- {
		next := t.load(state + uint32(classes[text[pos-1]]))
		if next&stop != 0 {
			break
		}
		if next&accepts != 0 {
			start = pos
		}
		state = next & stateMask
	}
	s.Pos, s.State, s.End = pos, int(state), start
}
