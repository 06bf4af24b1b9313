package bitparallel

import (
	"math/bits"
	"sync"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/prefilter"
)

// NewShiftAnd returns Shift-And, which keeps a bit for each prefix of the pattern
// that ends at the current byte, and advances them all with a shift and an AND.
// It costs O(n ceil(m/w)) for a register of w bits on any input, and 32 bytes of
// table for each position.
//
// Eight of the states run across the lanes of a vector, so that a step advances a
// whole vector of text. Only where those come through does
// the whole automaton run, on a word, a vector or as many
// vectors as its live states can reach.
//
// Baeza-Yates and Gonnet, "A new approach to text searching", 1992.
func NewShiftAnd(p engine.Pattern, tier string) engine.Searcher { return newShift(p, tier, 0) }

// NewShiftOr returns Shift-Or, which is [NewShiftAnd] with a zero for a live
// state: the shift then brings in the empty prefix by itself.
func NewShiftOr(p engine.Pattern, tier string) engine.Searcher { return newShift(p, tier, ^uint64(0)) }

type shift struct {
	lanes prefilter.Prefilter
	level kernel.Level
	m     int
	table kernel.Table
	dead  uint64 // a word with no live state
	// states holds room for patterns whose state is too large for the stack.
	states sync.Pool
}

func newShift(p engine.Pattern, tier string, dead uint64) *shift {
	s := &shift{lanes: prefilter.NewLaneShiftAnd(p, tier, nil), level: kernel.Runnable(tier), m: p.Len(), dead: dead}
	s.table.Stride = s.wordsFor(p.Len())
	s.table.Words = make([]uint64, 256*s.table.Stride)
	fillRows(&s.table, &p, func(i int) int { return i })
	for i := range s.table.Words {
		s.table.Words[i] ^= dead
	}
	return s
}

// wordsFor returns the size of a state that holds n positions.
func (s *shift) wordsFor(n int) int {
	if n <= 64 {
		return 1
	}
	vector := s.level.VectorWords()
	return (n + 64*vector - 1) / (64 * vector) * vector
}

func (s *shift) Search(text []byte, r *engine.Run) {
	if s.lanes.Exact() && s.level != kernel.Generic {
		s.lanes.Search(text, r)
		return
	}
	// There is room on the stack for the longest pattern of classes.
	if words := s.table.Stride; words <= 16 {
		var room [16]uint64
		s.search(text, r, room[:words])
	} else if words <= 1024 {
		s.searchWide(text, r)
	} else {
		room, _ := s.states.Get().(*[]uint64)
		if room == nil {
			room = new(make([]uint64, words))
		}
		s.search(text, r, *room)
		s.states.Put(room)
	}
}

//go:noinline
func (s *shift) searchWide(text []byte, r *engine.Run) {
	var room [1024]uint64
	s.search(text, r, room[:s.table.Stride])
}

// The automaton runs for at least this many bytes each time it starts, and for
// longer while candidates keep coming.
const (
	shortestStay = 16
	longestStay  = 4096
)

func (s *shift) search(text []byte, r *engine.Run, state []uint64) {
	s.kill(state)
	to := len(text) - s.m + 1
	for stay := shortestStay; r.Pos < to && r.Live(); {
		next := s.nextCandidate(text, r.Pos, to)
		stay = min(2*stay, longestStay)
		if next-r.Pos >= kernel.Block {
			stay = shortestStay
		}
		r.Pos = next
		if next < to {
			s.run(text, r, state, stay)
		}
	}
}

// nextCandidate returns a start from pos on, with no match before it.
func (s *shift) nextCandidate(text []byte, pos, to int) int {
	if s.level == kernel.Generic {
		return pos // the lanes' twin is no faster than the automaton
	}
	return s.lanes.Skip(text, pos, to)
}

// run runs the automaton from r.Pos, and leaves r.Pos at the start of the longest
// live prefix. It stops only when that is past halfway, so that starting again
// there at most doubles the work. state is dead before and after.
func (s *shift) run(text []byte, r *engine.Run, state []uint64, stay int) {
	m, level := s.m, s.level
	from, pos, depth := r.Pos, r.Pos, 0
	for pos < len(text) && (pos-from < stay || 2*depth > pos-from) {
		// A stint is short enough that the narrowest state now in use holds it.
		stint := min(len(text)-pos, max(stay, depth), kernel.Chunk/(8*len(state))+1)
		if room := 64 * s.wordsFor(depth+32); room < m {
			stint = min(stint, room-depth)
		}
		active := state[:s.wordsFor(min(depth+stint, m))]
		end := s.table.Shift(level, active, s.dead != 0, m-1, text, pos, pos+stint)
		pos += stint
		if end != 0 {
			pos = end
			if !r.Report(end-m, m) {
				return
			}
			if !r.Overlapping {
				s.kill(active)
			}
		}
		depth = s.depth(active)
	}
	r.Pos = max(r.Pos, pos-depth)
	s.kill(state[:s.wordsFor(depth)])
}

// depth returns the length of the longest live prefix.
func (s *shift) depth(state []uint64) int {
	for w := len(state) - 1; w >= 0; w-- {
		if alive := state[w] ^ s.dead; alive != 0 {
			return 64*w + bits.Len64(alive)
		}
	}
	return 0
}

func (s *shift) kill(state []uint64) {
	for i := range state {
		state[i] = s.dead
	}
}
