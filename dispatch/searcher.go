// Package dispatch knows the CPU, picks an algorithm for a needle, and changes it
// when the text proves the pick wrong. Every search that it chooses for takes
// O(n+m) time and allocates nothing.
//
// Programs use this package for [Plan], [Tier] and the lists of tiers and
// algorithms. The rest is what package hayrake is built on, and is easier to use
// from there.
package dispatch

import (
	"bytes"

	"github.com/hayrake/hayrake/bitparallel"
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// Config overrides the dispatcher. Its zero value leaves every choice to it.
type Config struct {
	// Algorithm is one of [Algorithms]. It runs alone, with its own worst case.
	Algorithm string
	// Tier is one of [Tiers].
	Tier Tier
}

// A Searcher is a needle with its tables. It never changes.
type Searcher struct {
	needle []byte
	level  kernel.Level
	plan   Plan
	forced engine.Searcher

	quickSpan uint
	method    method
	gram      bitparallel.QGram
	skipper   engine.Searcher // of the generic tier
	floor     engine.Searcher
}

// New prepares a search for needle, which it keeps.
func New(needle []byte, c Config) (*Searcher, error) {
	level, err := c.Tier.level()
	if err != nil {
		return nil, err
	}
	s := &Searcher{needle: needle, level: level, plan: Plan{Tier: Tier(level.String())}}
	var forced entry
	if c.Algorithm != "" {
		if forced, err = lookUp(c.Algorithm); err != nil {
			return nil, err
		}
	}
	switch {
	case len(needle) == 0:
		s.plan.Algorithm, s.plan.Reason = "none", "the empty needle matches between any two characters"
		s.forced = empty{}
	case c.Algorithm != "":
		s.plan.Algorithm, s.plan.Reason = c.Algorithm, "asked for by name"
		s.forced = forced.build(needle, level.String())
	default:
		s.prepare()
	}
	return s, nil
}

func (s *Searcher) prepare() {
	packed := bitparallel.NewPacked(s.needle, s.level.String())
	s.method, s.plan.Reason = choose(s.level, len(s.needle), packed.Probes())
	s.plan.Algorithm = s.method.String()
	if len(s.needle) > 1 {
		s.quickSpan = quickSpan(s.level, compiledReach)
	}
	s.gram.Packed, s.floor = packed, engine.NewKMP(s.needle)
	switch s.method {
	case usePacked:
	case useLanes:
		s.gram = bitparallel.NewQGram(packed, nil)
	case useStride:
		s.gram = bitparallel.NewQGram(packed, new(bitparallel.GramTable))
	case useHorspool:
		s.skipper = new(engine.NewHorspool(s.needle))
	case useBOM:
		s.skipper = engine.NewBOM(s.needle)
	}
}

// Plan says what was chosen, and why.
func (s *Searcher) Plan() Plan { return s.plan }

// Search implements [engine.Searcher]. Neither text nor r escapes to the heap.
func (s *Searcher) Search(text []byte, r *engine.Run) {
	s.search(mem.HideSlice(text), mem.Hide(r))
}

func (s *Searcher) search(text []byte, r *engine.Run) {
	if s.forced != nil {
		s.forced.Search(text, r)
		return
	}
	if len(text)-r.Pos <= quickCountUpTo && quickEach(s.level, text, s.needle, r) {
		return
	}
	state := search{needle: s.needle, level: s.level, gram: s.gram, skipper: s.skipper, floor: s.floor}
	if s.method == useLanes || s.method == useStride {
		state.skipper = mem.Hide(&state.gram)
	}
	mem.Hide(&state).run(text, r)
}

// Index returns the start of the first match, or -1.
func (s *Searcher) Index(text []byte) int {
	i := gaveUpAt(0)
	switch {
	case uint(len(text)-kernel.QuickFrom) < s.quickSpan:
		if len(text) <= len(s.needle) {
			return whole(mem.String(text), mem.String(s.needle))
		}
		i = kernel.Quick(s.level, mem.String(text), mem.String(s.needle))
	case s.forced != nil:
	case len(s.needle) == 1 && len(text) <= compiledReach:
		return bytes.IndexByte(text, s.needle[0])
	default:
		i = quick(s.level, text, s.needle, compiledReach)
	}
	if i < -1 {
		return s.indexFrom(text, gaveUpAt(i))
	}
	return i
}

func (s *Searcher) indexFrom(text []byte, pos int) int {
	r := engine.Run{Pos: pos, Once: true}
	s.Search(text, &r)
	return found(&r)
}

// LastIndex returns the start of the last match, or -1.
func (s *Searcher) LastIndex(text []byte) int {
	m := len(s.needle)
	if m == 0 {
		return len(text)
	}
	r := engine.Run{Pos: len(text) - m + 1}
	if s.forced == nil && searchBack(s.gram.Packed, s.method, text, m, &r) {
		return found(&r)
	}
	return lastByWindows(text, m, r.Pos, s)
}

func found(r *engine.Run) int {
	if r.Count == 0 {
		return -1
	}
	return r.Last
}
