package regex

import (
	"regexp/syntax"
	"slices"
	"unicode"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/charset"
)

// maxSequence is the most classes that a sequence keeps. It bounds the work of the analysis.
const maxSequence = 64

// A sequence says that every match of some expression begins with a byte of each of
// a list of classes. With exact set, those are the matches.
type sequence struct {
	list  []engine.Class
	exact bool
}

// classes returns how re, which is an outline, begins when what follows it begins as rest says.
func (a *analysis) classes(re *syntax.Regexp, rest sequence) sequence {
	if !a.spend(1 + len(re.Rune)/8) {
		return sequence{}
	}
	switch re.Op {
	case syntax.OpEmptyMatch:
	case syntax.OpNoMatch:
		return sequence{}
	case syntax.OpLiteral, syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		if re.Op == syntax.OpLiteral && len(re.Rune) > maxSequence {
			re, rest = &syntax.Regexp{Op: re.Op, Flags: re.Flags, Rune: re.Rune[:maxSequence]}, sequence{}
		}
		for _, set := range slices.Backward(charset.OfLeaf(re)) {
			a.spend(len(rest.list) / 4)
			rest = a.prefixed(rest, set)
		}
	case syntax.OpCapture, syntax.OpConcat:
		for _, sub := range slices.Backward(re.Sub) {
			rest = a.classes(sub, rest)
		}
	case syntax.OpAlternate:
		if len(re.Sub) > maxBranches {
			rest = sequence{list: rest.list[:min(len(rest.list), tellingBytes)]} // each branch copies it
		}
		all := a.classes(re.Sub[0], rest)
		for _, sub := range re.Sub[1:] {
			all = all.or(a.classes(sub, rest))
		}
		return all
	case syntax.OpQuest:
		return rest.or(a.classes(re.Sub[0], rest))
	case syntax.OpStar, syntax.OpPlus:
		// Each round takes in one more turn of the loop. That is cheap for a leaf, and
		// says little unless it is a narrow one.
		loop := sequence{}
		for round := 0; round == 0 || round < 4 && isNarrowLeaf(re.Sub[0]); round++ {
			loop = a.classes(re.Sub[0], rest.or(loop))
		}
		if re.Op == syntax.OpStar {
			return rest.or(loop)
		}
		return loop
	default: // an assertion
		rest.exact = false
	}
	return rest
}

// isNarrowLeaf reports whether re is a literal, or a class that is not open-ended like [^a].
func isNarrowLeaf(re *syntax.Regexp) bool {
	set, single := charset.Single(re)
	return len(re.Sub) == 0 && (!single || !set.Has(unicode.MaxRune))
}

// or returns a sequence that admits what either does.
func (s sequence) or(t sequence) sequence {
	list := slices.Clone(s.list[:min(len(s.list), len(t.list))])
	for i := range list {
		list[i] = charset.Union(list[i], t.list[i])
	}
	return sequence{list: list}
}

// prefixed puts one character of a set before a sequence.
func (a *analysis) prefixed(s sequence, set charset.Set) sequence {
	if len(set) > 0 && set.IsASCII() {
		kept := s.list[:min(len(s.list), maxSequence-1)]
		list := append(make([]engine.Class, 0, 1+len(kept)), set.ASCII())
		return sequence{append(list, kept...), s.exact && len(kept) == len(s.list)}
	}
	if !slices.Equal(set, a.spelled) {
		a.spelled, a.forms = set, set.Forms()
	}
	forms := &a.forms
	all, some := sequence{}, false
	for n := range forms {
		if !forms.Has(n) {
			continue
		}
		one := sequence{list: slices.Concat(forms[n][:n], s.list)}
		if some {
			one = one.or(all)
		}
		all, some = one, true
	}
	// The classes of several bytes admit other characters too, unless they spell just one.
	exact := len(set) == 2 && set[0] == set[1] && set[0] < firstSurrogate
	return sequence{all.list[:min(len(all.list), maxSequence)], s.exact && exact && len(all.list) <= maxSequence}
}

// firstSurrogate is the first character that is not simply its bytes: no text holds a surrogate,
// and U+FFFD stands for any invalid byte.
const firstSurrogate = 0xd800
