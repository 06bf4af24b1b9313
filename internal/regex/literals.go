package regex

import (
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/mem"
)

const (
	// maxLiteral is the most bytes that a literal keeps. This and the next three bound the work of the
	// analysis, and are not tuned.
	maxLiteral = 256
	// maxProduct is how many literals may come of multiplying choices together.
	maxProduct = 256
	// maxRoughProduct is the same where they are only beginnings of matches. More would make a slow
	// prefilter.
	maxRoughProduct = 32
	// maxSpelled is the largest class that is spelled out.
	maxSpelled = 10
)

// literals says that every match of some expression begins with one of a list.
type literals struct {
	list []string
	// exact says that they are the matches, in order of preference.
	exact bool
	// folded and cased say whether some letters came in any case, and some in one.
	folded, cased bool
}

var anyText = literals{list: []string{""}}

// literals returns how re, which is an outline, begins when what follows it begins as rest says.
func (a *analysis) literals(re *syntax.Regexp, rest literals) literals {
	if !a.spend(len(rest.list)) {
		return anyText
	}
	switch re.Op {
	case syntax.OpEmptyMatch:
		return rest
	case syntax.OpBeginLine, syntax.OpEndLine, syntax.OpBeginText, syntax.OpEndText, syntax.OpWordBoundary, syntax.OpNoWordBoundary:
		rest.exact = false
		return rest
	case syntax.OpLiteral:
		return rest.prefixed(re.Rune, re.Flags)
	case syntax.OpCharClass:
		var members []rune
		for pair := range slices.Chunk(re.Rune, 2) {
			for r := pair[0]; r <= pair[1] && len(members) <= maxSpelled; r++ {
				members = append(members, r)
			}
		}
		if len(members) == 0 || len(members) > maxSpelled {
			return anyText
		}
		return a.oneOf(len(members), rest, func(i int, rest literals) literals { return rest.prefixed(members[i:i+1], 0) })
	case syntax.OpCapture, syntax.OpConcat:
		for _, sub := range slices.Backward(re.Sub) {
			rest = a.literals(sub, rest)
		}
		return rest
	case syntax.OpAlternate:
		return a.oneOf(len(re.Sub), rest, func(i int, rest literals) literals { return a.literals(re.Sub[i], rest) })
	case syntax.OpQuest, syntax.OpStar:
		return a.oneOf(2, rest, func(i int, rest literals) literals {
			switch {
			case (i == 0) == (re.Flags&syntax.NonGreedy != 0):
				return rest
			case re.Op == syntax.OpStar:
				rest = anyText
			}
			return a.literals(re.Sub[0], rest)
		})
	case syntax.OpPlus:
		return a.literals(re.Sub[0], anyText)
	}
	return anyText
}

// oneOf joins n choices, each followed by rest.
func (a *analysis) oneOf(n int, rest literals, choice func(i int, rest literals) literals) literals {
	limit := maxRoughProduct
	if rest.exact {
		limit = maxProduct
	}
	for length := 16; len(rest.list) > max(limit/n, 1); length -= 1 + length/4 {
		if !a.spend(4 * len(rest.list)) {
			return anyText
		}
		rest = rest.cut(length)
	}
	all := literals{exact: true}
	for i := range n {
		one := choice(i, rest)
		all = literals{append(all.list, one.list...), all.exact && one.exact, all.folded || one.folded, all.cased || one.cased}
	}
	if !all.exact {
		return all.cut(maxLiteral)
	}
	return all
}

// cut shortens the literals to n bytes or fewer, and drops those that another begins.
func (l literals) cut(n int) literals {
	list := make([]string, len(l.list))
	for i, text := range l.list {
		list[i] = text[:fold.Whole(mem.Bytes(text[:min(len(text), n)]))]
	}
	slices.Sort(list)
	l.list, l.exact = list[:1], false
	for _, text := range list[1:] {
		if last := l.list[len(l.list)-1]; len(text) < len(last) || text[:len(last)] != last {
			l.list = append(l.list, text)
		}
	}
	return l
}

// prefixed puts some characters before each literal.
func (l literals) prefixed(runes []rune, flags syntax.Flags) literals {
	// U+FFFD matches any invalid byte, and a surrogate nothing.
	if i := slices.IndexFunc(runes, func(r rune) bool { return r == utf8.RuneError || !utf8.ValidRune(r) }); i >= 0 {
		runes, l = runes[:i], anyText
	}
	if slices.ContainsFunc(runes, func(r rune) bool { return unicode.SimpleFold(r) != r }) {
		l.folded, l.cased = l.folded || flags&syntax.FoldCase != 0, l.cased || flags&syntax.FoldCase == 0
	}
	head, list, longest := string(runes), make([]string, len(l.list)), 0
	for i, text := range l.list {
		list[i] = head[:min(len(head), maxLiteral+1)] + text
		longest = max(longest, len(list[i]))
	}
	l.list = list
	if longest > maxLiteral {
		return l.cut(maxLiteral)
	}
	return l
}

func (l literals) commonPrefix() string {
	common := mem.Bytes(l.list[0])
	for _, text := range l.list {
		common = common[:mem.CommonPrefix(common, mem.Bytes(text))]
	}
	return string(common[:fold.Whole(common)])
}
