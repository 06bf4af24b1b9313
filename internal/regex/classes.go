package regex

import (
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
)

const maxSequence = 64

// A sequence says that every match of some expression begins with a byte of each of
// a list of classes. With exact set, those are the matches.
type sequence struct {
	list  []engine.Class
	exact bool
}

// classes returns how re begins when what follows it begins as rest says.
func (a *analysis) classes(re *syntax.Regexp, rest sequence) sequence {
	if !a.spend(1 + len(re.Rune)/8) {
		return sequence{}
	}
	switch re.Op {
	case syntax.OpEmptyMatch:
	case syntax.OpNoMatch:
		return sequence{}
	case syntax.OpLiteral, syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		each := characters(re)
		if len(each) > maxSequence {
			each, rest = each[:maxSequence], sequence{}
		}
		for _, bounds := range slices.Backward(each) {
			a.spend(len(rest.list) / 4)
			rest = rest.prefixed(bounds)
		}
	case syntax.OpCapture, syntax.OpConcat:
		for _, sub := range slices.Backward(re.Sub) {
			rest = a.classes(sub, rest)
		}
	case syntax.OpAlternate:
		all := a.classes(re.Sub[0], rest)
		for _, sub := range re.Sub[1:] {
			all = all.or(a.classes(sub, rest))
		}
		return all
	case syntax.OpQuest:
		return rest.or(a.classes(re.Sub[0], rest))
	case syntax.OpStar, syntax.OpPlus:
		// Each round takes in one more turn of the loop. It is cheap for a leaf.
		loop := sequence{}
		for round := 0; round == 0 || round < 4 && len(re.Sub[0].Sub) == 0; round++ {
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

// or returns a sequence that admits what either does.
func (s sequence) or(t sequence) sequence {
	list := slices.Clone(s.list[:min(len(s.list), len(t.list))])
	for i := range list {
		for word := range list[i] {
			list[i][word] |= t.list[i][word]
		}
	}
	return sequence{list: list}
}

// prefixed puts one character, given by its pairs of bounds, before the sequence.
func (s sequence) prefixed(bounds []rune) sequence {
	var forms [utf8.UTFMax + 1][utf8.UTFMax]engine.Class // by length
	for pair := range slices.Chunk(bounds, 2) {
		if pair[0] <= utf8.RuneError && utf8.RuneError <= pair[1] {
			addBytes(&forms[1][0], utf8.RuneSelf, 0xff)
		}
		for n, limits := range [...][2]rune{1: {0, 0x7f}, {0x80, 0x7ff}, {0x800, 0xffff}, {0x10000, unicode.MaxRune}} {
			if lo, hi := max(pair[0], limits[0]), min(pair[1], limits[1]); n > 0 && lo <= hi {
				addForms(forms[n][:n], lo, hi)
			}
		}
	}
	all, some := sequence{}, false
	for n, form := range forms {
		if form[0] == (engine.Class{}) {
			continue
		}
		one := sequence{list: slices.Concat(form[:n], s.list)}
		if some {
			one = one.or(all)
		}
		all, some = one, true
	}
	plain := some && (bounds[len(bounds)-1] < utf8.RuneSelf || len(bounds) == 2 && bounds[0] == bounds[1] && bounds[0] < 0xd800)
	return sequence{all.list[:min(len(all.list), maxSequence)], s.exact && plain && len(all.list) <= maxSequence}
}

// addForms admits the bytes of the characters from lo to hi, which all have as many
// as form has classes.
func addForms(form []engine.Class, lo, hi rune) {
	for i := range form {
		shift := 6 * (len(form) - 1 - i)
		switch l, h := lo>>shift, hi>>shift; {
		case i == 0:
			lead := [...]rune{0, 0xc0, 0xe0, 0xf0}[len(form)-1]
			addBytes(&form[i], lead|l, lead|h)
		case h-l >= 0x3f:
			addBytes(&form[i], 0x80, 0xbf)
		default:
			for c := l; c <= h; c++ {
				form[i].Add(byte(0x80 | c&0x3f))
			}
		}
	}
}

func addBytes(class *engine.Class, lo, hi rune) {
	for c := lo; c <= hi; c++ {
		class.Add(byte(c))
	}
}
