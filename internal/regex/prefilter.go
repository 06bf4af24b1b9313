package regex

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"unicode/utf8"

	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/sets"
)

// A prefilter finds a factor with the kernels: by one searcher, or else by a set.
type prefilter struct {
	searcher *dispatch.Searcher
	set      *sets.Set
	longest  int // bytes in an occurrence
	before   lead
	// from is the length of text on which it is faster than the DFA alone.
	from        int
	kind, about string
}

// newPrefilter returns nil if the factor is past a set's limits.
func newPrefilter(f factor, longest bool) *prefilter {
	p := &prefilter{before: f.before, longest: len(f.classes)}
	var patterns [][]byte
	for _, text := range f.literals {
		patterns, p.longest = append(patterns, []byte(text)), max(p.longest, fold.Longest(len(text)))
	}
	var err error
	switch len(patterns) {
	case 0:
		p.kind, p.about, p.from = "classes", fmt.Sprintf("a sequence of %d classes", len(f.classes)), 96
		p.searcher, err = dispatch.New(engine.Pattern{Classes: f.classes}, dispatch.Config{})
	case 1:
		p.kind, p.about = "literal", fmt.Sprintf("the literal %.40q", patterns[0])
		p.searcher, err = dispatch.New(engine.Pattern{Needle: patterns[0]}, dispatch.Config{FoldUnicode: f.folds})
	default:
		p.kind, p.about, p.from = "set", fmt.Sprintf("a set of %d literals", len(patterns)), 32
		err = sets.CheckLimits(len(patterns), func(i int) int { return len(patterns[i]) })
		if err == nil {
			p.set, err = sets.New(patterns, sets.Config{FoldUnicode: f.folds, Longest: longest})
		}
	}
	if err != nil {
		return nil
	}
	if f.folds {
		p.about += " in any case"
	}
	return p
}

// first returns the first occurrence from pos on.
func (p *prefilter) first(text []byte, pos int) span {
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

// candidates hands out the occurrences of a factor that do not overlap. Starting a
// search costs more than finding one, so it finds them in batches. These grow, in
// number and in reach, with how many have been asked for.
type candidates struct {
	prefilter *prefilter
	batch     []span
	taken     int
	// covered is where the next batch starts; size and window are its limits.
	covered, size, window int
	session               engine.Searcher // keeps its tuning from batch to batch
	run                   engine.Run
	keepSpan              func(start, end int) bool
	keepMatch             func(start, end, pattern int) bool
}

const (
	largestBatch = 256
	firstWindow  = 512
	lastWindow   = 1 << 20
)

func (c *candidates) init(p *prefilter) {
	c.prefilter, c.keepSpan = p, c.keep
	c.keepMatch = func(start, end, _ int) bool { return c.keep(start, end) }
}

func (c *candidates) reset() {
	c.batch, c.taken, c.covered, c.size, c.window = c.batch[:0], 0, 0, 1, firstWindow
}

// preload makes the first occurrence, found already, the batch.
func (c *candidates) preload(first span) {
	c.batch, c.covered, c.size = append(c.batch, first), first.end, 2
}

// next returns the first occurrence that ends after pos. It may start before.
func (c *candidates) next(text []byte, pos int) span {
	for {
		for ; c.taken < len(c.batch); c.taken++ {
			if found := c.batch[c.taken]; found.end > pos {
				return found
			}
		}
		c.covered = fold.Boundary(text, max(c.covered, pos))
		if c.covered >= len(text) {
			return nothing
		}
		c.refill(text)
	}
}

// exactly returns the first occurrence that starts from pos on.
func (c *candidates) exactly(text []byte, pos int) span {
	found := c.next(text, pos)
	if found.start >= 0 && found.start < pos {
		c.reset()
		return c.next(text, pos)
	}
	return found
}

func (c *candidates) refill(text []byte) {
	p := c.prefilter
	c.batch, c.taken = c.batch[:0], 0
	if c.size == 1 || len(text)-c.covered < firstWindow {
		if first := p.first(text, c.covered); first.start >= 0 {
			c.preload(first)
		} else {
			c.covered = len(text)
		}
		return
	}
	part := text[c.covered:min(mem.After(c.covered, mem.After(c.window, p.longest)), len(text))]
	if p.searcher != nil {
		if c.session == nil {
			c.session = p.searcher.Session()
		}
		c.run = engine.Run{Yield: c.keepSpan}
		c.session.Search(part, &c.run)
	} else {
		p.set.Search(part, sets.Query{Yield: c.keepMatch})
	}
	if len(c.batch) < c.size {
		c.covered = mem.After(c.covered, c.window)
	}
	if n := len(c.batch); n > 0 {
		c.covered = max(c.covered, c.batch[n-1].end)
	}
	c.size, c.window = min(2*c.size, largestBatch), min(2*c.window, lastWindow)
}

// keep takes an occurrence unless it starts past the window, where the end of the
// text searched might have hidden a better one.
func (c *candidates) keep(start, end int) bool {
	if start >= c.window {
		return false
	}
	c.batch = append(c.batch, span{c.covered + start, c.covered + end})
	return len(c.batch) < c.size
}

// A lead describes what can come before a factor in a match.
type lead struct {
	bytes engine.Class
	most  int
}

// add widens the lead to take in one more part of the expression.
func (l *lead) add(re *syntax.Regexp) {
	_, most := lengths(re)
	l.most = min(l.most+most, unbounded)
	for stack := []*syntax.Regexp{re}; len(stack) > 0; {
		re, stack = stack[len(stack)-1], stack[:len(stack)-1]
		stack = append(stack, re.Sub...)
		for _, bounds := range characters(re) {
			for pair := range slices.Chunk(bounds, 2) {
				addBytes(&l.bytes, pair[0], min(pair[1], utf8.RuneSelf-1))
				if pair[1] >= utf8.RuneSelf {
					addBytes(&l.bytes, utf8.RuneSelf, 0xff)
					break
				}
			}
		}
	}
}

// earliest returns the first place, from pos on, at which a match could start when
// no factor starts before "at". All that lies between the two belongs to its lead,
// even if the match takes a later factor, so no match that starts sooner is missed.
// The DFA then moves pos past "at", so no text is walked over twice.
func (l *lead) earliest(text []byte, pos, at int) int {
	if l.most < unbounded {
		pos = max(pos, at-l.most)
	}
	for at > pos && l.bytes.Has(text[at-1]) {
		at--
	}
	return fold.Boundary(text, at)
}
