package regex

import (
	"fmt"
	"regexp/syntax"
	"slices"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/charset"
)

// A factor is something that every match holds: one of some literals, or else a sequence of classes.
type factor struct {
	literals []string
	folds    bool // the literals match in any case
	classes  []engine.Class
	// exact says that the factor is the whole expression, with the same preferences.
	exact bool

	// lead describes the prefix. leadSuffices says that no DFA is needed to go back over that.
	lead         lead
	leadSuffices bool
	// rate estimates the share of positions at which the factor occurs.
	rate float32
	// trusted says that the rate is not likely to be far too high, since all the factor's bytes are common.
	trusted bool
	// scanCost estimates the processor cycles that looking for it takes for each byte, and cost those
	// of a whole search that goes by it.
	scanCost, cost float32
}

// leadCost is what going back from an occurrence to a start adds to occurrenceCost, in processor
// cycles. It is an estimate. "regexp" in bench/thresholds.sh shows its effect.
const leadCost = 100

// leadRisk is what a factor inside a match costs more for each byte, in the same unit. Going back can
// take as long as the text is, so among rare factors the one at the start wins.
const leadRisk = 0.005

// These bound the work of looking for factors, and are not tuned.
const (
	// maxAnalysis is the most steps spent on it, beyond one pass over the expression.
	maxAnalysis = 1 << 20
	// maxBranches is the most branches of a choice that each get a factor of their own.
	maxBranches = 32
	// maxNesting is how many choices deep that goes.
	maxNesting = 2
)

// An analysis counts its steps, and learns nothing more once they run out.
type analysis struct {
	steps int
	dna   bool // the expression looks like one for DNA

	// forms are those of the latest set to be spelled, since a repeat asks for them at each turn.
	spelled charset.Set
	forms   charset.Forms
}

func (a *analysis) spend(n int) bool {
	a.steps += n
	return a.steps < maxAnalysis
}

// bestFactor returns the factor that is cheapest to search by, and the prefix: what can come
// before it in a match. It returns nil if there is no factor.
func bestFactor(tree *syntax.Regexp) (f *factor, prefix *syntax.Regexp) {
	a := analysis{dna: looksLikeDNA(tree)}
	c := a.choose(tree, 0)
	if c.best == nil {
		return nil, nil
	}
	c.best.lead.add(c.prefix, 1)
	c.best.leadSuffices = isOneSetRepeated(c.prefix, &c.best.lead)
	c.best.literals, c.best.classes = slices.Clone(c.best.literals), slices.Clone(c.best.classes)
	return c.best, c.prefix
}

// A contest keeps the best of the factors that it is shown.
type contest struct {
	// literalsOnly is set for a branch, whose factor is to be joined with those of the others.
	literalsOnly bool
	dna          bool
	best         *factor
	prefix       *syntax.Regexp
}

// consider takes f if it is no worse than the best so far. atStart says that its prefix is empty.
func (c *contest) consider(f factor, prefix []*syntax.Regexp, atStart bool) {
	f.estimate(c.dna)
	if f.scanCost == 0 || c.literalsOnly && len(f.literals) == 0 {
		return
	}
	f.cost = f.scanCost + f.rate*occurrenceCost
	if !atStart {
		f.cost += f.rate*leadCost + leadRisk
	}
	if c.best == nil || f.cost <= c.best.cost {
		c.best, c.prefix = new(f), concat(prefix)
	}
}

// considerBeginning considers the factors that say how the rest of an expression begins.
func (c *contest) considerBeginning(texts literals, classes sequence, prefix []*syntax.Regexp, atStart bool) {
	// Classes that admit nearly anything would only make the candidates longer.
	telling := classes.list
	for len(telling) > 0 && shareOf(&telling[len(telling)-1]) == 1 {
		telling = telling[:len(telling)-1]
	}
	c.consider(factor{classes: telling}, prefix, atStart)
	c.consider(factor{literals: texts.list, folds: texts.folded}, prefix, atStart)
	if len(texts.list) > 1 {
		c.consider(factor{literals: []string{texts.commonPrefix()}, folds: texts.folded}, prefix, atStart)
	}
}

// choose cuts the expression before each of its parts in turn, from the last, and works out how
// the rest must begin. depth is the number of choices that it lies in.
func (a *analysis) choose(tree *syntax.Regexp, depth int) contest {
	c, parts := contest{literalsOnly: depth > 0, dna: a.dna}, charset.Flatten(nil, tree)
	firstWide := slices.IndexFunc(parts, func(re *syntax.Regexp) bool { _, most := charset.Lengths(re, true); return most > 0 })
	texts, classes := literals{list: []string{""}, exact: true}, sequence{exact: true}
	classesBefore := func(part *syntax.Regexp) sequence {
		if c.literalsOnly {
			return sequence{}
		}
		return a.classes(part, classes)
	}
	for i, part := range slices.Backward(parts) {
		if depth < maxNesting {
			a.considerBranches(&c, part, parts[:i:i], depth)
		}
		if part.Op == syntax.OpAlternate && depth == 0 {
			// Branches that begin in different ways may still all hold one run.
			if r := rarestRun(part); r.length >= shortestRun {
				c.consider(factor{classes: slices.Repeat([]engine.Class{r.class}, r.length)}, parts[:i+1], false)
			}
		}
		if least, most := charset.Counts(part); least > 0 && most > least {
			// x+ is also x*x, which puts its last turn in the factor.
			turns := outline(&syntax.Regexp{Op: syntax.OpRepeat, Min: min(least, maxSequence), Max: min(least, maxSequence), Sub: part.Sub})
			before := slices.Concat(parts[:i], []*syntax.Regexp{{Op: syntax.OpRepeat, Max: most - min(least, maxSequence), Sub: part.Sub}})
			if most == charset.Unbounded {
				before[i].Op = syntax.OpStar
			}
			c.considerBeginning(a.literals(turns, texts), classesBefore(turns), before, false)
		}
		part = outline(part)
		texts, classes = a.literals(part, texts), classesBefore(part)
		c.considerBeginning(texts, classes, parts[:i], i <= firstWide)
	}

	whole := texts.exact && (!texts.folded || !texts.cased) && !slices.Contains(texts.list, "")
	switch {
	case depth > 0:
		return c
	case classes.exact && len(classes.list) > 0 && (!whole || len(texts.list) != 1):
		c.best = &factor{classes: classes.list, exact: true}
	case whole:
		c.best = &factor{literals: texts.list, folds: texts.folded, exact: true}
	default:
		return c
	}
	c.best.estimate(a.dna)
	c.prefix = concat(nil)
	return c
}

// considerBranches considers, for a part that is a choice, the best literals of each of its
// branches together. Those need not begin the branches.
func (a *analysis) considerBranches(c *contest, part *syntax.Regexp, before []*syntax.Regexp, depth int) {
	// Every match holds the first turn of a repeat that needs one.
	for least, _ := charset.Counts(part); least > 0 && len(part.Sub) == 1; least, _ = charset.Counts(part) {
		part = part.Sub[0]
	}
	if part.Op != syntax.OpAlternate || len(part.Sub) > maxBranches {
		return
	}
	var joined factor
	prefixes := &syntax.Regexp{Op: syntax.OpAlternate}
	for _, branch := range part.Sub {
		own := a.choose(branch, depth+1)
		if own.best == nil {
			return
		}
		joined.literals, joined.folds = append(joined.literals, own.best.literals...), joined.folds || own.best.folds
		prefixes.Sub = append(prefixes.Sub, own.prefix)
	}
	joined.literals = literals{list: joined.literals}.cut(maxLiteral).list
	c.consider(joined, append(before, prefixes), false)
}

func concat(parts []*syntax.Regexp) *syntax.Regexp {
	if len(parts) == 0 {
		return &syntax.Regexp{Op: syntax.OpEmptyMatch}
	}
	return &syntax.Regexp{Op: syntax.OpConcat, Sub: parts}
}

// maxOptionalTurns is the most optional turns of a counted repeat that an outline spells out.
const maxOptionalTurns = 3

// outline returns an expression with no counted repeats that matches all that re does, and in the
// same order if it matches no more. It spells out only the turns that can show in a factor, and
// takes the rest for any number.
func outline(re *syntax.Regexp) *syntax.Regexp {
	if len(re.Sub) == 0 {
		return re
	}
	out := &syntax.Regexp{Op: re.Op, Flags: re.Flags, Sub: make([]*syntax.Regexp, len(re.Sub))}
	for i, sub := range re.Sub {
		out.Sub[i] = outline(sub)
	}
	if re.Op != syntax.OpRepeat {
		return out
	}
	least, most := charset.Counts(re)
	turns := slices.Repeat(out.Sub, min(least, maxSequence))
	if least > maxSequence || most-least > maxOptionalTurns {
		return concat(append(turns, &syntax.Regexp{Op: syntax.OpStar, Sub: out.Sub}))
	}
	var optional []*syntax.Regexp
	for range most - least {
		optional = []*syntax.Regexp{{Op: syntax.OpQuest, Flags: re.Flags, Sub: []*syntax.Regexp{concat(append(out.Sub[:1:1], optional...))}}}
	}
	return concat(append(turns, optional...))
}

// isPlainLiteral reports whether the factor is one literal that the quick kernel can search for.
func (f *factor) isPlainLiteral() bool { return len(f.literals) == 1 && !f.folds }

// kind is the strategy's name, for a factor that is exact.
func (f *factor) kind() string {
	return [...]string{"classes", "literal", "set"}[min(len(f.literals), 2)]
}

func (f *factor) String() string {
	about := fmt.Sprintf("a set of %d literals", len(f.literals))
	switch len(f.literals) {
	case 0:
		return fmt.Sprintf("a sequence of %d classes", len(f.classes))
	case 1:
		about = fmt.Sprintf("the literal %.40q", f.literals[0])
	}
	if f.folds {
		about += " in any case"
	}
	return about
}

// isOneSetRepeated reports whether a prefix is so plain that a DFA could hardly go back over less of
// it than its lead does.
func isOneSetRepeated(prefix *syntax.Regexp, l *lead) bool {
	parts := charset.Flatten(nil, prefix)
	if len(parts) != 1 || len(parts[0].Sub) != 1 {
		return false
	}
	set, single := charset.Single(parts[0].Sub[0])
	return single && (set.IsASCII() || l.most < charset.Unbounded)
}
