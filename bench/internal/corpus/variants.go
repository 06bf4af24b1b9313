package corpus

import (
	"regexp"
	"strings"
)

// lettersOrSyntax matches a run of literal letters, or a piece of syntax whose letters are not literal.
var lettersOrSyntax = regexp.MustCompile(strings.Join([]string{
	`[A-Za-z]+`,
	`\\[pPx]\{[^}]*\}|\\x..|\\[pP].|\\.`,    // an escape
	`\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]])*\]`, // a class
	`\(\?(?:P?<\w+>|[A-Za-z-]+)`,            // the name or the flags of a group
}, "|"))

// Shifted returns rules with each literal letter moved so many places along the alphabet, from z round to a. They have
// the same length and form as before, but other keywords, so a set cannot share its work between the two lists.
func Shifted(rules []string, places int) []string {
	const letters = 26
	shift := func(r rune) rune {
		first := 'a'
		if r < 'a' {
			first = 'A'
		}
		return first + (r-first+rune(places))%letters
	}
	shifted := make([]string, len(rules))
	for i, rule := range rules {
		shifted[i] = lettersOrSyntax.ReplaceAllStringFunc(rule, func(piece string) string {
			if strings.ContainsAny(piece[:1], `\[(`) {
				return piece
			}
			return strings.Map(shift, piece)
		})
	}
	return shifted
}
