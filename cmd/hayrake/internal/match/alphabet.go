package match

import (
	"regexp/syntax"
	"unicode"
	"unicode/utf8"
)

// An alphabet is true for each byte that a match of some expression can hold. To be
// simple, it has either all the bytes beyond ASCII or none.
type alphabet [256]bool

func alphabetOf(re *syntax.Regexp) *alphabet {
	a := new(alphabet)
	a.add(re)
	return a
}

func (a *alphabet) add(re *syntax.Regexp) {
	var chars charSet
	switch re.Op {
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		chars = charSet{{0, unicode.MaxRune}}
	case syntax.OpCharClass:
		chars.addLeaf(re)
	case syntax.OpLiteral:
		for _, r := range re.Rune {
			chars.addChar(r, re.Flags&syntax.FoldCase != 0)
		}
	}
	for _, r := range chars {
		for c := r.low; c <= min(r.high, unicode.MaxASCII); c++ {
			a[c] = true
		}
		if r.high > unicode.MaxASCII && !a[utf8.RuneSelf] {
			for c := utf8.RuneSelf; c < len(a); c++ {
				a[c] = true
			}
		}
	}
	for _, sub := range re.Sub {
		a.add(sub)
	}
}

// runEnd returns the index of the first byte at or after from that is not in the
// alphabet, or the length of text.
func (a *alphabet) runEnd(text []byte, from int) int {
	for from < len(text) && a[text[from]] {
		from++
	}
	return from
}
