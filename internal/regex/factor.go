package regex

import (
	"regexp/syntax"
	"slices"
	"unicode"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/frequency"
)

// A factor is something that every match holds: one of some literals, or else a
// sequence of classes.
type factor struct {
	literals []string
	folds    bool
	classes  []engine.Class
	before   lead
	// exact says that the factor is the whole expression, with the same preferences.
	exact bool
}

// Costs are in processor cycles for each byte of text, or for each candidate.
const (
	dfaCost      = 5
	literalCost  = 0.05
	classesCost  = 0.12
	smallSetCost = 0.2
	largeSetCost = 1
	prefixCost   = 120
	innerCost    = 180
)

// maxAnalysis bounds the steps spent on looking for factors, beyond one pass.
const maxAnalysis = 1 << 20

// bestFactor cuts the expression before each of its parts in turn, works out how
// the rest must begin, and returns the beginning that is cheapest to search by. With
// always set it does so even if the DFA alone should be faster.
func bestFactor(tree *syntax.Regexp, always bool) (best factor, ok bool) {
	parts := flatten(nil, tree)
	least, cut := float32(dfaCost), 0
	if always {
		least = 1e9
	}
	consider := func(f factor, before int, perCandidate float32) {
		if scan, rate := f.cost(); scan > 0 && scan+rate*perCandidate <= least {
			best, least, cut, ok = f, scan+rate*perCandidate, before, true
		}
	}
	var a analysis
	firstWide := slices.IndexFunc(parts, func(re *syntax.Regexp) bool { _, most := lengths(re); return most > 0 })
	considerAll := func(texts literals, classes sequence, before int) {
		perCandidate := float32(innerCost)
		if before <= firstWide {
			perCandidate = prefixCost
		}
		consider(factor{classes: classes.list}, before, perCandidate)
		consider(factor{literals: texts.list, folds: texts.folded}, before, perCandidate)
		if len(texts.list) > 1 {
			consider(factor{literals: []string{texts.commonPrefix()}, folds: texts.folded}, before, perCandidate)
		}
	}
	texts, classes := literals{list: []string{""}, exact: true}, sequence{exact: true}
	copies := map[*syntax.Regexp]int{}
	for i, part := range slices.Backward(parts) {
		// The turns of a counted repeat share their nodes. Further ones say nothing new.
		copies[part]++
		if copies[part] > maxSequence && !texts.exact {
			texts, classes = anyText, sequence{}
			continue
		}
		if part.Op == syntax.OpPlus {
			// x+ is also x*x, which puts its last turn in the factor.
			considerAll(a.literals(part.Sub[0], texts), a.classes(part.Sub[0], classes), i+1)
		}
		texts, classes = a.literals(part, texts), a.classes(part, classes)
		considerAll(texts, classes, i)
	}

	whole := texts.exact && (!texts.folded || !texts.cased) && !slices.Contains(texts.list, "")
	switch {
	case classes.exact && len(classes.list) > 0 && (!whole || len(texts.list) != 1):
		return factor{classes: classes.list, exact: true}, true
	case whole:
		return factor{literals: texts.list, folds: texts.folded, exact: true}, true
	}
	for _, part := range parts[:cut] {
		best.before.add(part)
	}
	return best, ok
}

// An analysis counts its steps, and learns nothing more once they run out.
type analysis struct{ steps int }

func (a *analysis) spend(n int) bool {
	a.steps += n
	return a.steps < maxAnalysis
}

// flatten appends the parts that follow one another in re.
func flatten(parts []*syntax.Regexp, re *syntax.Regexp) []*syntax.Regexp {
	if re.Op != syntax.OpConcat && re.Op != syntax.OpCapture {
		return append(parts, re)
	}
	for _, sub := range re.Sub {
		parts = flatten(parts, sub)
	}
	return parts
}

// characters returns, for each character that a leaf reads, the pairs of bounds of
// those that it admits.
func characters(re *syntax.Regexp) (each [][]rune) {
	switch re.Op {
	case syntax.OpLiteral:
		for _, r := range re.Rune {
			each = append(each, rangesOf(r, re.Flags))
		}
	case syntax.OpCharClass:
		return [][]rune{re.Rune}
	case syntax.OpAnyChar:
		return [][]rune{{0, unicode.MaxRune}}
	case syntax.OpAnyCharNotNL:
		return [][]rune{{0, '\n' - 1, '\n' + 1, unicode.MaxRune}}
	}
	return each
}

// cost returns what scanning for f costs, or zero if f says nothing, and the share
// of positions at which it should turn up.
func (f *factor) cost() (scan, rate float32) {
	// Only this many bytes count: beyond them a factor is rare or is a match.
	const telling = 8
	// Neighbouring bytes of real texts go together, which makes each say less.
	const together = 1.5
	if len(f.classes) > 0 {
		odds := make([]float32, min(len(f.classes), 2*telling))
		for i := range odds {
			for c, p := range frequency.Usual[:] {
				if f.classes[i].Has(byte(c)) {
					odds[i] += p
				}
			}
		}
		slices.Sort(odds)
		rate = 1
		for _, p := range odds[:min(len(odds), telling)] {
			rate *= min(together*p, 1)
		}
		return classesCost, rate
	}
	if len(f.literals) == 0 || slices.Contains(f.literals, "") {
		return 0, 0
	}
	shortest := len(f.literals[0])
	for _, text := range f.literals {
		odds := float32(1)
		for _, c := range []byte(text[:min(len(text), telling)]) {
			if f.folds && c >= 'A' && c <= 'Z' {
				c += 'a' - 'A'
			}
			odds *= together * frequency.Usual[c]
		}
		rate, shortest = rate+odds, min(shortest, len(text))
	}
	switch n := len(f.literals); {
	case n == 1:
		return literalCost, rate
	case n <= 8 || n <= 32 && shortest >= 4:
		return smallSetCost, rate
	}
	return largeSetCost, rate
}
