package fuzz

import (
	"bytes"
	"slices"
	"strings"

	"github.com/hayrake/hayrake/internal/test/testtext"
)

// A script is the pieces that a text is made of: runes, or broken UTF-8.
type script []string

func letters(s string) script {
	return strings.Split(s, "")
}

var (
	// plainLatin folds within ASCII, so the named algorithms take it.
	plainLatin = letters("abcdeghzAZ [{@`")
	// shifty letters have a case whose encoding has another length.
	shifty = letters("ksßⱥⱦåωвдосъѣꙋιɐ")
	broken = script{"\x80", "\x84", "\xaa", "\xbf", "\xc5", "\xd0", "\xe2", "\xe2\x84", "\xf0\x90", "\xff", "\xc1\xab", "\xed\xa0\x80"}

	scripts = []script{
		plainLatin,
		letters("etaoinsk .é"),
		letters("ks"),
		letters("аеинрявдост "),
		letters("αεηλπσςθιμω "),
		letters("aİıiǅ世😀𐐀ꭰა\ufffd\x00"),
		shifty,
		slices.Concat(letters("ksaя\u212aſ\ufffd"), broken),
	}
)

// write draws pieces until it has n bytes, or a few more.
func (g generator) write(s script, n int) []byte {
	var text []byte
	for len(text) < n {
		text = append(text, s[g.IntN(len(s))]...)
	}
	return text
}

// recase returns text with each rune in a random case. About percent of the runes
// may take one of another length.
func (g generator) recase(text []byte, percent int) []byte {
	var out []byte
	for len(text) > 0 {
		forms := firstSpellings(text)
		form := forms[g.IntN(len(forms))]
		if len(form) != len(forms[0]) && g.IntN(100) >= percent {
			form = forms[0]
		}
		out, text = append(out, form...), text[len(forms[0]):]
	}
	return out
}

// recaseASCII returns text with its ASCII letters in random case.
func (g generator) recaseASCII(text []byte) []byte {
	text = testtext.LowerASCII(text)
	for i, b := range text {
		if 'a' <= b && b <= 'z' && g.IntN(2) == 0 {
			text[i] ^= 0x20
		}
	}
	return text
}

// plantRecased writes over text some other cases of needle, which must not be
// empty, and some that are wrong in one bit.
func (g generator) plantRecased(text, needle []byte) {
	for _, percent := range []int{0, 5, 100} {
		miss := g.recase(needle, percent)
		miss[g.IntN(len(miss))] ^= []byte{0x20, 0x01, 0x80}[g.IntN(3)]
		g.plant(text, miss, 1)
		g.plant(text, g.recase(needle, percent), g.IntN(2))
	}
}

// extremes returns needle in its shortest and its longest case.
func extremes(needle []byte) (shortest, longest []byte) {
	byLength := func(a, b string) int { return len(a) - len(b) }
	for _, forms := range spellings(needle) {
		shortest = append(shortest, slices.MinFunc(forms, byLength)...)
		longest = append(longest, slices.MaxFunc(forms, byLength)...)
	}
	return shortest, longest
}

func repeat(s string, n int) []byte {
	return bytes.Repeat([]byte(s), n)
}
