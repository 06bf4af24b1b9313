package match

import (
	"iter"
	"sync"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/regex"
)

const (
	// fewTangled is the least number of tangled branches (see alternation.tangledBranches) for
	// which a group may use a set. It is only a bound: with fewer, bit streams stand in for a
	// DFA that thrashes.
	fewTangled = 8
	// manyTangled is the least number for which it may start with the set. For word.*word on
	// English text, the set saves time from about this many.
	manyTangled = 32
	// firstPiece is how many bytes of a block the joined expression reads before it is first
	// asked whether it thrashes. It is only a bound. The pieces double from there.
	firstPiece = 1 << 10
)

// A group matches regular expressions in one of two ways. Joined into one, they have a DFA that
// reads a byte in one step however many they are, but that may have too many states. An
// expressionSet needs no such DFA, but is slow where many expressions have the same literals.
type group struct {
	options Options
	sources []source
	joined  *expression
	set     func() *expressionSet
	choice  groupChoice
}

// A groupChoice says which way a group searches.
type groupChoice int

const (
	alwaysJoined         groupChoice = iota
	joinedUntilThrashing             // and with the set from then on
	alwaysSet
)

func newGroup(list *parsedList, o Options) (*group, error) {
	tangled := list.joined.tangledBranches()
	tree, err := list.joined.checkedTree()
	if err != nil {
		return nil, err
	}
	g := &group{options: o, sources: list.others, joined: newExpression(tree, o)}
	g.set = sync.OnceValue(func() *expressionSet { return newExpressionSet(g.sources, o) })
	// One expression may have many branches, which a set does not take apart.
	tangled = min(tangled, len(g.sources))
	switch {
	case tangled < fewTangled || len(g.sources) > regex.MaxSetExpressions:
		g.choice = alwaysJoined
	case tangled >= manyTangled && g.set().hasDistinctKeywords():
		g.choice = alwaysSet
	default:
		g.choice = joinedUntilThrashing
	}
	return g, nil
}

func (g *group) usesSet() bool {
	return g.choice == alwaysSet || g.choice == joinedUntilThrashing && g.joined.thrashes()
}

func (g *group) Plan() string {
	if g.usesSet() {
		return "set: each expression is run only on the lines that hold its literals"
	}
	return g.joined.Plan()
}

func (g *group) Lines(block []byte) iter.Seq2[int, int] {
	if g.choice == alwaysJoined {
		return g.joined.Lines(block)
	}
	return func(yield func(start, end int) bool) {
		from := 0
		for from < len(block) && !g.usesSet() {
			to := nextLineStart(block, from, max(from, firstPiece))
			if !yieldLines(g.joined, block, from, to, yield) {
				return
			}
			from = to
		}
		if from < len(block) {
			yieldLines(g.set(), block, from, len(block), yield)
		}
	}
}

// appendCandidates appends expressions that together have all the group's matches in line.
func (g *group) appendCandidates(dst []*expression, line []byte) []*expression {
	if g.usesSet() {
		return g.set().appendOccurring(dst, g.joined.body(line))
	}
	return append(dst, g.joined)
}

func (g *group) Matches(line []byte) iter.Seq[hayrake.Match] {
	if !g.usesSet() {
		return g.joined.Matches(line)
	}
	return merge(line, literals{}, g, func() *expression { return g.joined })
}

func (g *group) Occurrences(line []byte) iter.Seq[hayrake.Match] { return g.Matches(line) }
