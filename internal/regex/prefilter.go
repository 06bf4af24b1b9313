package regex

import (
	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/sets"
	"github.com/hayrake/hayrake/internal/tier"
)

// A prefilter finds a factor with the kernels: by one searcher, or else by a set.
type prefilter struct {
	searcher *dispatch.Searcher
	set      *sets.Set
	longest  int // bytes in an occurrence
	// byRareByte is nil, unless the factor is a sequence of classes of which one is a rare byte.
	byRareByte *rareByteSearch
}

func newPrefilter(f *factor, longest bool) *prefilter {
	p := &prefilter{longest: len(f.classes), byRareByte: newRareByteSearch(f.classes)}
	patterns := make([][]byte, len(f.literals))
	for i, text := range f.literals {
		patterns[i], p.longest = mem.Bytes(text), max(p.longest, fold.Longest(len(text)))
	}
	var err error
	switch len(patterns) {
	case 0:
		var c dispatch.Config
		if f.isRun() && f.scanCost >= commonClassesCost && !f.exact && tier.Default.Complete() {
			// No probes suit such a run, and trying them would cost more than a short text does.
			c.Algorithm = "bit-streams"
		}
		p.searcher, err = dispatch.New(engine.Pattern{Classes: f.classes}, c)
	case 1:
		p.searcher, err = dispatch.New(engine.Pattern{Needle: patterns[0]}, dispatch.Config{FoldUnicode: f.folds})
	default:
		p.set, err = sets.New(patterns, sets.Config{FoldUnicode: f.folds, Longest: longest})
	}
	if err != nil {
		panic(err) // that algorithm takes any classes, and maxAnalysis keeps a factor within a set's limits
	}
	return p
}

// first returns the first occurrence from pos on.
func (p *prefilter) first(text []byte, pos int) span {
	if p.byRareByte != nil {
		var decided bool
		pos, decided = p.byRareByte.first(text, pos)
		switch {
		case decided && pos < 0:
			return nothing
		case decided:
			return span{pos, pos + p.longest}
		}
	}
	start, end := -1, -1
	if p.searcher != nil {
		start, end = p.searcher.Find(text[pos:])
	} else if found := p.set.Search(text[pos:], sets.Query{Once: true}); found.Count > 0 {
		start, end = found.Start, found.End
	}
	if start < 0 {
		return nothing
	}
	return span{pos + start, pos + end}
}

// each is Machine.Each for the occurrences. spans is room for a batch of them.
func (p *prefilter) each(text []byte, spans []int, visit func(spans []int) bool) {
	filled := 0
	keep := func(start, end int) bool {
		spans[filled], spans[filled+1] = start, end
		filled += 2
		if filled < len(spans) {
			return true
		}
		filled = 0
		return visit(spans)
	}
	if p.searcher != nil {
		p.searcher.Search(text, &engine.Run{Yield: keep})
	} else {
		p.set.Search(text, sets.Query{Yield: func(start, end, _ int) bool { return keep(start, end) }})
	}
	if filled > 0 {
		visit(spans[:filled])
	}
}

// count returns the number of occurrences.
func (p *prefilter) count(text []byte) int {
	if p.searcher == nil {
		return p.set.Search(text, sets.Query{}).Count
	}
	var r engine.Run
	p.searcher.Search(text, &r)
	return r.Count
}

// These are estimates. "regexp" in bench/thresholds.sh shows their effect.
const (
	// singleOccurrences is how many occurrences a search finds one at a time. Most need no more.
	singleOccurrences = 2
	// largestBatch is the most occurrences that are found at once.
	largestBatch = 256
	// firstReach is the most bytes that the first batch covers. A text with fewer left has no batches.
	firstReach = 2 << 10
	// longestReach is the most bytes that any batch covers.
	longestReach = 1 << 20
)

// nextOccurrence returns the first occurrence of the factor that ends after pos. It may start
// before pos, unless whole is set.
func (s *Search) nextOccurrence(pos int, whole bool) span {
	prefilter := s.plan.prefilter()
	if prefilter == nil {
		prefilter = s.plan.sparePrefilter()
	}
	if s.occurrences == nil {
		s.asked++
		if s.asked <= singleOccurrences || len(s.text)-pos < firstReach {
			return prefilter.first(s.text, fold.Boundary(s.text, pos))
		}
		s.occurrences, _ = s.plan.batches.Get().(*occurrences)
		if s.occurrences == nil {
			s.occurrences = newOccurrences(prefilter)
		}
		s.occurrences.reset()
	}
	found := s.occurrences.next(s.text, pos)
	if whole && found.start >= 0 && found.start < pos {
		s.occurrences.reset()
		return s.occurrences.next(s.text, pos)
	}
	return found
}

// occurrences hands out the occurrences of a factor that do not overlap. Starting a search costs
// more than finding one, so it finds them in batches. These grow, in number and in reach, with how
// many have been asked for.
type occurrences struct {
	prefilter *prefilter
	batch     []span
	taken     int
	// covered is where the next batch starts; size and reach are its limits.
	covered, size, reach int

	session   engine.Searcher // keeps its tuning from batch to batch
	run       engine.Run
	keepSpan  func(start, end int) bool
	keepMatch func(start, end, pattern int) bool
}

func newOccurrences(p *prefilter) *occurrences {
	o := &occurrences{prefilter: p}
	o.keepSpan, o.keepMatch = o.keep, func(start, end, _ int) bool { return o.keep(start, end) }
	if p.searcher != nil {
		o.session = p.searcher.Session()
	}
	return o
}

func (o *occurrences) reset() {
	o.batch, o.taken, o.covered, o.size, o.reach = o.batch[:0], 0, 0, 2*singleOccurrences, firstReach
}

// next returns the first occurrence that ends after pos. It may start before.
func (o *occurrences) next(text []byte, pos int) span {
	for {
		for ; o.taken < len(o.batch); o.taken++ {
			if found := o.batch[o.taken]; found.end > pos {
				return found
			}
		}
		o.covered = fold.Boundary(text, max(o.covered, pos))
		if o.covered >= len(text) {
			return nothing
		}
		o.refill(text)
	}
}

func (o *occurrences) refill(text []byte) {
	p := o.prefilter
	o.batch, o.taken = o.batch[:0], 0
	part := text[o.covered:min(mem.After(o.covered, mem.After(o.reach, p.longest)), len(text))]
	if p.searcher != nil {
		o.run = engine.Run{Yield: o.keepSpan}
		o.session.Search(part, &o.run)
	} else {
		p.set.Search(part, sets.Query{Yield: o.keepMatch})
	}
	if len(o.batch) < o.size {
		o.covered = mem.After(o.covered, o.reach)
	}
	if n := len(o.batch); n > 0 {
		o.covered = max(o.covered, o.batch[n-1].end)
	}
	o.size, o.reach = min(2*o.size, largestBatch), min(4*o.reach, longestReach)
}

// keep takes an occurrence unless it starts out of reach, where the end of the text searched
// might have hidden a better one.
func (o *occurrences) keep(start, end int) bool {
	if start >= o.reach {
		return false
	}
	o.batch = append(o.batch, span{o.covered + start, o.covered + end})
	return len(o.batch) < o.size
}
