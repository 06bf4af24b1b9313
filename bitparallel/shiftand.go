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
// whole vector of text. The whole automaton runs only where those eight match. It
// runs on a word, a vector, or as many vectors as its live states can reach.
//
// Baeza-Yates and Gonnet, "A new approach to text searching", 1992.
func NewShiftAnd(p engine.Pattern, tier string) engine.Searcher { return newShift(p, tier, 0) }

// NewShiftOr returns Shift-Or, which is [NewShiftAnd] with a zero for a live
// state: the shift then brings in the empty prefix by itself.
func NewShiftOr(p engine.Pattern, tier string) engine.Searcher { return newShift(p, tier, ^uint64(0)) }

type shift struct {
	prefilter prefilter.Prefilter // lane Shift-And
	level     kernel.Level
	m         int
	table     kernel.Table
	dead      uint64 // a word with no live state
	// states holds room for patterns whose state is too large for the stack.
	states sync.Pool
}

func newShift(p engine.Pattern, tier string, dead uint64) *shift {
	s := &shift{prefilter: prefilter.NewLaneShiftAnd(p, tier, nil), level: kernel.Runnable(tier), m: p.Len(), dead: dead}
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

const (
	// narrowWords is the most words of state that every search has room for in its frame.
	// It is a bound, and not tuned.
	narrowWords = 16

	// wideWords is the most words of state on the stack: those of the longest class pattern.
	wideWords = 1024
)

func (s *shift) Search(text []byte, r *engine.Run) {
	if s.prefilter.Exact() && s.level != kernel.Generic {
		s.prefilter.Search(text, r)
		return
	}
	switch words := s.table.Stride; {
	case words <= narrowWords:
		var room [narrowWords]uint64
		s.search(text, r, room[:words])
	case words <= wideWords:
		s.searchWide(text, r)
	default:
		room, _ := s.states.Get().(*[]uint64)
		if room == nil {
			room = new(make([]uint64, words))
		}
		s.search(text, r, *room)
		s.states.Put(room)
	}
}

// searchWide keeps a large state out of the frame of searches that do not need it.
//
//go:noinline
func (s *shift) searchWide(text []byte, r *engine.Run) {
	var room [wideWords]uint64
	s.search(text, r, room[:s.table.Stride])
}

// A stay is the least bytes that the automaton reads before it hands back to the
// prefilter. It doubles while candidates come within a block of each other.
const (
	// shortestStay is the stay at a lone candidate. It is an estimate.
	shortestStay = 16

	// longestStay bounds the bytes that the automaton reads after candidates have ceased.
	longestStay = 4096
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
		return pos // the prefilter's twin is no faster than the automaton
	}
	return s.prefilter.Skip(text, pos, to)
}

// run runs the automaton from r.Pos, and leaves r.Pos at the start of the longest
// live prefix. It reads at least "stay" bytes, and goes on until that prefix starts in the
// second half of what it has read, so that starting again there at most doubles the work.
// state is dead before and after.
func (s *shift) run(text []byte, r *engine.Run, state []uint64, stay int) {
	m, level := s.m, s.level
	from, pos, depth := r.Pos, r.Pos, 0
	for pos < len(text) && (pos-from < stay || 2*depth > pos-from) {
		// A stint is the bytes for one kernel call. Each byte can lengthen the live prefix
		// by one, so a stint ends before the prefix outgrows the words that are in use.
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
