package dispatch

import (
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/adapt"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// IndexFold is [Index] under Unicode simple case folding.
func IndexFold(text, needle string) int { return indexFold(mem.Bytes(text), mem.Bytes(needle)) }

func indexFold(text, needle []byte) int {
	switch fold.NeedOf(needle) {
	case fold.None:
		return Index(mem.String(text), mem.String(needle))
	case fold.ASCII:
		return indexFrom(text, engine.Pattern{Needle: needle, FoldASCII: true}, 0)
	}
	var o fold.Outline
	o.Fill(needle)
	i, _ := quickCaseless(best, text, 0, needle, &o, len(text))
	if i < -1 {
		return indexCaseless(text, needle, gaveUpAt(i))
	}
	return i
}

func indexCaseless(text, needle []byte, pos int) int {
	r := engine.Run{Pos: pos, Once: true}
	searchOnStack(&oneShotCaseless{caseless{needle: needle, level: best}}, text, &r)
	return found(&r)
}

// A oneShotCaseless is prepared by its one search.
type oneShotCaseless struct{ caseless }

func (c *oneShotCaseless) Search(text []byte, r *engine.Run) {
	c.prepare()
	c.searchLong(text, r)
}

// These limit the search for an outline. They are estimates, all in bytes.
const (
	// outlineStretch is the most starts for one call of the kernel, which has a fixed
	// budget of false candidates.
	outlineStretch = 16 << 10

	// comparisonCost is what a failed comparison costs beyond the characters that agree, as
	// the text that a prepared search covers in the same time.
	comparisonCost = 192

	// maxComparisonDebt is how far those comparisons may cost more than the text that has
	// been covered. It is about the cost of preparing a search, in the same unit.
	maxComparisonDebt = 48 * comparisonCost
)

// quickCaseless is quick under Unicode folding, for the starts from pos on. With a
// match it returns its end. o is the needle's outline.
func quickCaseless(level kernel.Level, text []byte, pos int, needle []byte, o *fold.Outline, reach int) (start, end int) {
	keys, to := fold.TheKeys(), min(mem.After(pos, reach), len(text))
	var debt adapt.Debt
	// The kernel has covered the text before next. That decides the starts up to o.Len
	// earlier, since a match with an odd form is found only at that form.
	next := pos
	for overdrawn := level == kernel.Generic; next < to && !overdrawn; {
		stretchEnd := min(mem.After(next, outlineStretch), to)
		at := o.Index(level, text, next, stretchEnd)
		if at == -1 {
			debt.Charge(0, stretchEnd-next, maxComparisonDebt)
			next = stretchEnd
			continue
		}
		if at < -1 {
			next = gaveUpAt(at)
			break
		}
		start = at
		if o.HasOddFormAt(text, at) {
			start = max(pos, at-o.Len)
		}
		cost := 0
		for ; start <= at; start++ {
			n, ok := keys.Match(text[start:], needle)
			if ok && fold.Boundary(text, start) == start {
				return start, start + n
			}
			cost = mem.After(cost, mem.After(n, comparisonCost))
		}
		overdrawn = debt.Charge(cost, at-next, maxComparisonDebt)
		next = at + 1
	}
	if next >= len(text) {
		return -1, 0
	}
	pos = max(pos, next-o.Len)
	if len(text)-pos > bareFoldUpTo {
		return gaveUpAt(pos), 0
	}
	for pos = fold.Boundary(text, pos); pos < len(text); pos = fold.Boundary(text, pos+1) {
		if n, ok := keys.Match(text[pos:], needle); ok {
			return pos, pos + n
		}
	}
	return -1, 0
}
