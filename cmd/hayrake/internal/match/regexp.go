package match

import (
	"regexp"
	"regexp/syntax"
	"slices"
)

// This file parses a list of regular expressions, and chooses its Matcher.

// manyLiterals is the least number of literals that get a pass of their own beside other
// expressions. On English text, the pass saves time from about this many.
const manyLiterals = 16

// compileRegexps searches for the patterns that are only literals as fixed strings,
// which take far less time and memory to compile, and for the others as a group.
func compileRegexps(patterns []string, o Options) (Matcher, error) {
	o.KeepCR = o.KeepCR || slices.ContainsFunc(patterns, spellsCR)
	list, err := parseList(patterns, o)
	if err != nil {
		return nil, err
	}
	few := len(list.literals) < manyLiterals
	// A set retries each occurrence that is no whole word. For a few literals that
	// are common inside words, as in a|e, that takes three times as long as a DFA.
	retries := o.Word && len(list.literals) > 1
	if few && (retries || !list.joined.empty()) {
		list.joinLiterals(o)
	}

	var texts literals
	if len(list.literals) > 0 {
		texts, err = compileLiterals(list.literals, o)
		if err != nil {
			return nil, err
		}
	}
	var m Matcher = texts
	if len(list.others) > 0 {
		others, err := newGroup(list, o)
		if err != nil {
			return nil, err
		}
		m = others
		if len(list.literals) > 0 {
			m = newMixed(texts, others, list.literals)
		}
	}
	if o.Indexes && len(patterns) > 1 {
		return newIndexed(m, texts, list, o)
	}
	return m, nil
}

// A source is a regular expression that is known to be valid. Its tree takes far more memory,
// and searches change it, so whatever needs a tree parses one of its own.
type source struct {
	pattern string
	index   int // in the caller's list
}

func (s source) tree(o Options) *syntax.Regexp {
	tree, err := parse(s.pattern, o)
	if err != nil {
		panic(err) // it has been parsed before
	}
	return tree
}

// parse returns the confined tree of a pattern.
func parse(pattern string, o Options) (*syntax.Regexp, error) {
	tree, err := syntax.Parse(pattern, parseFlags(o))
	if err != nil {
		return nil, err
	}
	confine(tree)
	return tree, nil
}

func parseFlags(o Options) syntax.Flags {
	if o.IgnoreCase {
		return syntax.Perl | syntax.FoldCase
	}
	return syntax.Perl
}

// A parsedList is a list of regular expressions, with the literals set apart.
type parsedList struct {
	literals []string
	owners   []int // the index of the pattern that each literal comes from
	others   []source
	joined   alternation // of the others
}

func parseList(patterns []string, o Options) (*parsedList, error) {
	list := &parsedList{literals: make([]string, 0, len(patterns)), owners: make([]int, 0, len(patterns))}
	for i, pattern := range patterns {
		if err := list.add(source{pattern, i}, o); err != nil {
			return nil, err
		}
		for len(list.owners) < len(list.literals) {
			list.owners = append(list.owners, i)
		}
	}
	return list, nil
}

func (l *parsedList) add(s source, o Options) error {
	if more, ok := appendPlain(l.literals, s.pattern); ok {
		l.literals = more
		return nil
	}
	tree, err := parse(s.pattern, o)
	if err != nil {
		return err
	}
	if text, ok := literalText(tree, o.IgnoreCase); ok {
		l.literals = append(l.literals, text)
		return nil
	}
	l.others = append(l.others, s)
	l.joined.add(tree)
	if l.joined.hasTooManyRunes() {
		return errTooLarge
	}
	return nil
}

// joinLiterals moves the literals in among the other expressions.
func (l *parsedList) joinLiterals(o Options) {
	for i, text := range l.literals {
		l.joined.add(literalTree(text, o))
		l.others = append(l.others, source{regexp.QuoteMeta(text), l.owners[i]})
	}
	slices.SortStableFunc(l.others, func(a, b source) int { return a.index - b.index })
	l.literals, l.owners = nil, nil
}

func literalTree(text string, o Options) *syntax.Regexp {
	return &syntax.Regexp{Op: syntax.OpLiteral, Flags: parseFlags(o), Rune: []rune(text)}
}

// join returns one expression for some sources and literals. It does not check their size:
// the sources must have passed that check, and a literal takes memory in step with its text.
func join(sources []source, texts []string, o Options) *expression {
	var all alternation
	for _, s := range sources {
		all.add(s.tree(o))
	}
	for _, text := range texts {
		all.add(literalTree(text, o))
	}
	return newExpression(all.tree(), o)
}
