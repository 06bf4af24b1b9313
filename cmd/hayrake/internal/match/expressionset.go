package match

import (
	"iter"
	"regexp/syntax"
	"slices"
	"sync"

	"github.com/hayrake/hayrake/internal/regex"
)

const (
	// usualOccurring is how many expressions of a set may occur in a line before their list
	// takes memory from the heap. It is only a bound.
	usualOccurring = 16
	// maxRunsForOneKeyword is the most expressions that one keyword may cause to be run, for the
	// keywords to count as distinct. It is only a bound, on what a line with that keyword costs.
	maxRunsForOneKeyword = 16
	// membersPerRun is how many expressions the set must have for each of those. It is only a
	// bound: a set that runs a large share of its expressions saves nothing.
	membersPerRun = 8
)

// An expressionSet runs each of many expressions only on the lines that hold its literals.
type expressionSet struct {
	options Options
	set     *regex.Set
	members []func() *expression // each expression on its own
	// withoutLiterals joins the expressions that have no literal by which to find their
	// lines. It is nil if there are none.
	withoutLiterals *expression
}

func newExpressionSet(sources []source, o Options) *expressionSet {
	s := &expressionSet{options: o, members: make([]func() *expression, len(sources))}
	s.set = setOf(sources, o, func(tree *syntax.Regexp) *syntax.Regexp { return asWholeLine(tree, o) })
	for i, member := range sources {
		s.members[i] = sync.OnceValue(func() *expression { return newExpression(member.tree(o), o) })
	}
	var unfound []source
	for _, i := range s.set.WithoutLiterals() {
		unfound = append(unfound, sources[i])
	}
	if len(unfound) > 0 {
		s.withoutLiterals = join(unfound, nil, o)
	}
	return s
}

// hasDistinctKeywords reports whether a keyword in a line leaves only a few expressions to run.
func (s *expressionSet) hasDistinctKeywords() bool {
	return s.set.MostRunsForOneKeyword() <= min(maxRunsForOneKeyword, len(s.members)/membersPerRun)
}

// setOf returns the set of what wrap makes of each source's tree.
func setOf(sources []source, o Options, wrap func(*syntax.Regexp) *syntax.Regexp) *regex.Set {
	trees := make([]*syntax.Regexp, len(sources))
	for i, s := range sources {
		trees[i] = wrap(s.tree(o))
	}
	return regex.SetFromTrees(trees, regex.Config{})
}

// WithoutLiterals returns the indexes of the regular expressions that have no literal rare
// enough to find their lines by, and so cost the most. It leaves out those that are only literals.
func WithoutLiterals(patterns []string, o Options) ([]int, error) {
	list, err := parseList(patterns, o)
	if err != nil {
		return nil, err
	}
	var indexes []int
	for part := range slices.Chunk(list.others, regex.MaxSetExpressions) {
		set := setOf(part, o, func(tree *syntax.Regexp) *syntax.Regexp { return asWholeLine(tree, o) })
		for _, i := range set.WithoutLiterals() {
			indexes = append(indexes, part[i].index)
		}
	}
	return indexes, nil
}

func (s *expressionSet) Lines(block []byte) iter.Seq2[int, int] {
	byTrigger := setLines{s, s.set.NextTrigger}
	switch {
	case s.withoutLiterals == nil:
		return byTrigger.Lines(block)
	case s.withoutLiterals.thrashes():
		return setLines{s, func(_ []byte, from int) int { return from }}.Lines(block)
	default:
		return linesOfEither(s.withoutLiterals, byTrigger, block)
	}
}

// A setLines asks a set about some of the lines.
type setLines struct {
	*expressionSet
	// next returns a position in the first line to ask about from a line's start on, or -1.
	next func(block []byte, from int) int
}

func (s setLines) Lines(block []byte) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		for from := 0; from < len(block); {
			at := s.next(block, from)
			if at < 0 {
				return
			}
			start, end := lineAround(block, from, at)
			if s.holdsMatch(block[start:end]) && !yield(start, end) {
				return
			}
			from = end + 1
		}
	}
}

func (s *expressionSet) holdsMatch(line []byte) bool {
	body := bodyOf(line, s.options.KeepCR)
	if !s.options.Word {
		return s.set.Match(body)
	}
	var room [usualOccurring]*expression
	return slices.ContainsFunc(s.appendOccurring(room[:0], body), func(e *expression) bool { return e.holdsWord(line) })
}

// appendOccurring appends the expressions that match in the body of a line, as whole words or not.
func (s *expressionSet) appendOccurring(dst []*expression, body []byte) []*expression {
	var room [usualOccurring]int
	for _, i := range s.set.AppendOccurring(room[:0], body) {
		dst = append(dst, s.members[i]())
	}
	return dst
}
