package oracle

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// A Fold rewrites text so that strings which match become equal.
type Fold func(text []byte) []byte

// FoldASCII lowers A to Z.
func FoldASCII(text []byte) []byte {
	text = bytes.Clone(text)
	for i, b := range text {
		if 'A' <= b && b <= 'Z' {
			text[i] += 'a' - 'A'
		}
	}
	return text
}

// FoldUnicode replaces each rune with the least of those that it folds to, and keeps invalid bytes.
func FoldUnicode(text []byte) []byte {
	folded := make([]byte, 0, len(text))
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		if r == utf8.RuneError {
			folded = append(folded, text[:size]...)
		} else {
			least := r
			for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
				least = min(least, other)
			}
			folded = utf8.AppendRune(folded, least)
		}
		text = text[size:]
	}
	return folded
}

// Counter returns a function like bytes.Count that counts under f. Given the same slice twice in a row, it folds
// it once, so haystacks must not change.
func (f Fold) Counter() func(haystack, needle []byte) int {
	var last, folded []byte
	return func(haystack, needle []byte) int {
		if len(haystack) == 0 || len(haystack) != len(last) || &haystack[0] != &last[0] {
			last, folded = haystack, f(haystack)
		}
		return bytes.Count(folded, f(needle))
	}
}
