package input

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A Respelling is one character spelled in two ways that Unicode holds to be
// canonically equivalent, as U+00E9 and U+0065 U+0301 both spell é. A character
// here is a letter with the combining marks that follow it.
type Respelling struct {
	InPattern string // how a pattern spells the character
	Other     string // how a text might
}

// Respellings lists the other spellings of the characters in patterns, in upper
// and lower case. No two have the same Other. Most patterns have none.
func Respellings(patterns []string) []Respelling {
	var list []Respelling
	seen, listed := map[string]bool{}, map[string]bool{}
	for _, pattern := range patterns {
		if utf8.RuneCountInString(pattern) == len(pattern) || !utf8.ValidString(pattern) {
			continue
		}
		for pattern != "" {
			size := norm.NFC.NextBoundaryInString(pattern, true)
			char := pattern[:size]
			pattern = pattern[size:]
			if size == 1 || seen[char] {
				continue
			}
			seen[char] = true
			for _, inPattern := range inEachCase(char) {
				for _, other := range spellings(inPattern) {
					if other != inPattern && !listed[other] {
						listed[other] = true
						list = append(list, Respelling{inPattern, other})
					}
				}
			}
		}
	}
	return list
}

// inEachCase returns char, and its other cases in the same normal form.
func inEachCase(char string) []string {
	form := norm.NFD
	if norm.NFC.IsNormalString(char) {
		form = norm.NFC
	}
	cases := []string{char}
	letter, size := utf8.DecodeRuneInString(char)
	for other := unicode.SimpleFold(letter); other != letter; other = unicode.SimpleFold(other) {
		cases = append(cases, form.String(string(other)+char[size:]))
	}
	return cases
}

// spellings returns char composed, decomposed, and composed but for one of its
// combining marks, which is how Windows-1258 and some keyboards write Vietnamese.
func spellings(char string) []string {
	composed, decomposed := norm.NFC.String(char), norm.NFD.String(char)
	all := []string{composed, decomposed}
	parts := []rune(decomposed)
	for i, part := range parts {
		if unicode.Is(unicode.Mn, part) {
			rest := string(slices.Concat(parts[:i], parts[i+1:]))
			if partly := norm.NFC.String(rest) + string(part); norm.NFC.String(partly) == composed {
				all = append(all, partly)
			}
		}
	}
	return all
}

// StartsCharacter reports whether text starts a new character, and does not go on
// with the one before it, as a combining mark does.
func StartsCharacter(text []byte) bool {
	return len(text) == 0 || text[0] < utf8.RuneSelf || norm.NFC.Properties(text).BoundaryBefore()
}
