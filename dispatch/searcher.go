// Package dispatch knows the CPU, picks an algorithm for a pattern, and changes it
// when the text proves the pick wrong. No search that it chooses for allocates,
// and for a needle of m bytes, caseless or not, each takes O(n+m) time on a text of n.
//
// Programs use this package for [Plan], [Tier] and the lists of tiers and
// algorithms. The rest is what package hayrake is built on, and is easier to use
// from there.
package dispatch

import (
	"bytes"
	"errors"
	"unicode/utf8"

	"github.com/hayrake/hayrake/bitparallel"
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/bitstream"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/prefilter"
	"github.com/hayrake/hayrake/internal/tier"
)

// Config holds a search's options. Its zero value leaves every choice to the
// dispatcher.
type Config struct {
	// Algorithm is one of [Algorithms]. It runs alone, with its own worst case.
	Algorithm string
	// Tier is one of [Tiers].
	Tier Tier
	// FoldUnicode matches the needle under Unicode simple case folding.
	FoldUnicode bool
}

// A Searcher is a pattern with its tables. It never changes.
type Searcher struct {
	pattern   engine.Pattern
	kind      kind
	level     kernel.Level
	quickSpan uint // as the function of that name gives it, or zero
	rowSpan   uint // likewise
	sparse    sparseSearch
	plan      Plan
	// whole, if set, does all of the searching, and the fields below are unused.
	whole engine.Searcher

	leads   skipper
	gram    prefilter.QGram // holds the prefilter, and may be the skipper
	skipper engine.Searcher // if that is not gram
	floor   engine.Searcher
	streams *bitstream.Classes // or nil
}

// New prepares a search for p, which it keeps.
func New(p engine.Pattern, c Config) (*Searcher, error) {
	level, err := tier.Resolve(string(c.Tier))
	if err != nil {
		return nil, err
	}
	if len(p.Classes) > 0 && (len(p.Needle) > 0 || c.FoldUnicode) {
		return nil, errors.New("a pattern of classes matches bytes, so it cannot have a needle or Unicode case folding")
	}
	s := &Searcher{level: level, plan: Plan{Tier: Tier(level.String())}}
	s.pattern, s.kind = simplify(p, c.FoldUnicode)
	var build builder
	if c.Algorithm != "" {
		build, err = lookUp(c.Algorithm, s.kind)
		if err != nil {
			return nil, err
		}
	}
	switch {
	case p.Len() == 0:
		s.whole, s.plan.Algorithm, s.plan.Reason = empty{}, "none", "the empty pattern matches between any two characters"
	case build != nil:
		s.plan.Algorithm, s.plan.Reason = c.Algorithm, "asked for by name"
		s.whole, err = build(s.pattern, level.String())
		if err != nil {
			return nil, err
		}
	case s.kind == unicodeFolded:
		u := &caseless{needle: p.Needle, level: level, twoWay: new(fold.NewTwoWay(p.Needle))}
		u.prepare()
		s.whole = u
		s.plan.Algorithm, _ = explain(noSkipper, &u.prefilter, level)
		s.plan.Reason = "look for the needle's first characters in every case, then compare under Unicode folding"
	default:
		s.prepare()
	}
	return s, nil
}

func (s *Searcher) prepare() {
	p, name := s.pattern, s.level.String()
	s.gram.Prefilter = choosePrefilter(p, s.level, nil)
	s.leads = chooseSkipper(&p, s.level, s.gram.Prefilter.Cost())
	s.plan.Algorithm, s.plan.Reason = explain(s.leads, &s.gram.Prefilter, s.level)
	s.streams = chooseStreams(p, s.level)
	if s.streams != nil && s.leads == noSkipper && streamsCost(s.streams) < s.gram.Prefilter.Cost() {
		s.plan.Algorithm, s.plan.Reason = "bit-streams", "the pattern has few distinct classes, and no few of its positions look rare"
	}
	if s.kind == classes {
		s.floor = bitparallel.NewShiftOr(p, name)
	} else {
		s.floor = engine.NewKMP(p.Needle, p.FoldASCII)
	}
	if s.kind == literal && p.Len() > 1 {
		s.quickSpan, s.rowSpan = quickSpan(s.level, compiledReach), rowSpan(s.level)
		s.sparse = newSparseSearch(s.level, p.Needle, s.leads)
		if s.sparse.span > 0 {
			s.quickSpan = quickSpan(s.level, sparseFrom+p.Len())
		}
	}
	switch s.leads {
	case noSkipper:
	case gramVector:
		s.gram = prefilter.NewQGram(s.gram.Prefilter, nil)
	case gramStride:
		s.gram = prefilter.NewQGram(s.gram.Prefilter, new(prefilter.GramTable))
	case bndm:
		s.skipper = bitparallel.NewBNDM(p, name)
	case horspool:
		s.skipper = new(engine.NewHorspool(p.Needle))
	case bom:
		s.skipper = engine.NewBOM(p.Needle)
	}
}

// Plan says what was chosen, and why.
func (s *Searcher) Plan() Plan { return s.plan }

// Search implements [engine.Searcher]. Neither text nor r escapes to the heap.
func (s *Searcher) Search(text []byte, r *engine.Run) {
	short := len(text)-r.Pos <= quickCountUpTo
	switch {
	case s.whole != nil:
		searchOnStack(s.whole, text, r)
	case short && s.kind == classes:
		searchOnStack(s.floor, text, r)
	default:
		if s.beginsSparse(len(text)-r.Pos, r) {
			s.sparse.each(s.level, text, s.pattern.Needle, &s.gram.Prefilter, r)
			if !r.Live() || r.Pos > len(text)-s.pattern.Len() {
				return
			}
		}
		if len(text)-r.Pos <= 2*compiledReach && s.kind != classes {
			if finished := quickEach(s.level, text, &s.pattern, r); finished {
				return
			}
		}
		l := s.ladder()
		searchOnStack(&l, text, r)
	}
}

// beginsSparse reports whether a search for all the matches in n bytes begins with the sparse kernel. The ladder
// counts a long text as fast, and whole blocks at once if its prefilter is exact.
func (s *Searcher) beginsSparse(n int, r *engine.Run) bool {
	if r.Once || !s.sparse.takes(n-s.pattern.Len()) {
		return false
	}
	return r.Yield != nil || n <= sparseReach && !s.gram.Prefilter.Exact()
}

// ladder returns the state with which a search of a long text begins.
func (s *Searcher) ladder() ladder {
	return ladder{
		pattern: s.pattern, level: s.level, gram: s.gram, otherSkipper: s.skipper, floor: s.floor, streams: s.streams,
		skipsByGrams: s.leads == gramVector || s.leads == gramStride,
	}
}

// Index returns the start of the first match, or -1.
func (s *Searcher) Index(text []byte) int {
	i, needle := gaveUpAt(0), s.pattern.Needle
	switch {
	case uint(len(text)-kernel.RowFrom) < s.rowSpan && len(text) > len(needle):
		return kernel.Row(s.level, mem.String(text), mem.String(needle))
	case uint(len(text)-kernel.QuickFrom) < s.quickSpan:
		if len(text) <= len(needle) {
			return whole(mem.String(text), mem.String(needle))
		}
		i = kernel.Quick(s.level, mem.String(text), mem.String(needle))
	case s.sparse.takes(len(text) - len(needle)):
		if s.sparse.ruled && bytes.HasPrefix(text, needle) {
			return 0
		}
		starts := len(text) - len(needle) + 1
		i = kernel.Sparse(s.level, mem.String(text), min(starts, sparseReach), mem.String(needle), &s.sparse.probes)
		if i == -1 && starts > sparseReach {
			i = gaveUpAt(sparseReach)
		} else if i < -1 {
			i = s.sparse.firstAfterGivingUp(s.level, mem.String(text), mem.String(needle), gaveUpAt(i))
		}
	case s.whole != nil || s.kind == classes:
	case len(needle) == 1 && s.kind == literal && len(text) <= compiledReach:
		return bytes.IndexByte(text, needle[0])
	default:
		i = quick(s.level, text, &s.pattern, compiledReach)
	}
	if i < -1 {
		i, _ = s.findFrom(text, gaveUpAt(i))
	}
	return i
}

// Find returns the span of the first match, or -1 for its start.
func (s *Searcher) Find(text []byte) (start, end int) {
	if s.kind == unicodeFolded {
		return s.findFrom(text, 0)
	}
	start = s.Index(text)
	return start, start + s.pattern.Len()
}

func (s *Searcher) findFrom(text []byte, pos int) (start, end int) {
	r := engine.Run{Pos: pos, Once: true}
	s.Search(text, &r)
	return found(&r), r.End
}

// LastIndex returns the start of the match that starts last, or -1.
func (s *Searcher) LastIndex(text []byte) int {
	m := s.pattern.Len()
	r := engine.Run{Pos: len(text) - m + 1}
	switch {
	case m == 0:
		return len(text)
	case s.kind == unicodeFolded:
		// A span reaches a character further: one cut short would read as invalid bytes.
		return lastBySpans(text, mem.After(fold.Longest(m), utf8.UTFMax), len(text), s)
	case s.whole == nil && !s.gram.Prefilter.IsLaneShiftAnd():
		if finished := searchBack(s.gram.Prefilter, s.leads, text, m, &r); finished {
			return found(&r)
		}
	}
	return lastBySpans(text, m, r.Pos, s)
}

// found returns the start of the match that r holds, or -1.
func found(r *engine.Run) int {
	if r.Count == 0 {
		return -1
	}
	return r.Start
}
