package tiertest

import (
	"regexp"
	"regexp/syntax"
	"slices"
	"testing"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/regex"
)

// Between them these take each kind of step, each loop of the DFA, and the short prefilter.
var expressions = []string{
	`[a-z]+ing`,
	`\b[A-Z][a-z]{1,3}\b`,
	`(?m)^\w+ |\d$`,
	`(?i)hay|rake|ёж`,
	`(\d+)-(\d+)`,
	`^(\S+) (\S*)`,
	`(a|ay)(k|ke)?([^#]*)#`,
	`[а-яё]{2,}\PL`,
	`r[aeiou].{0,70}€`,
}

// prose returns n bytes of words, with some characters of each length and some invalid bytes.
func (s source) prose(n int) (text []byte) {
	words := []string{
		"hay", "Rake", "raking", "ra\u212ae", "12-345", "7", "ёж", "стог", "€", "😀", "\xff", "\xe2\x82", "#", "\n", " ", " ", " ", " ",
		"................................................................................",
	}
	for len(text) < n {
		text = append(text, words[s.IntN(len(words))]...)
	}
	return text[:n]
}

func TestRegularExpressions(t *testing.T) {
	s := newSource(t)
	var texts [][]byte
	for _, n := range []int{0, 9, 16, 40, 130, 600, kernel.StreamBits + 600} {
		texts = append(texts, s.prose(n))
	}
	for _, expr := range expressions {
		var machines []*regex.Machine
		forces := []regex.Force{regex.Streams, regex.Prefilter, regex.DFA}
		for _, force := range forces {
			m, err := regex.New(expr, regex.Config{Flags: syntax.Perl, Force: force})
			if err != nil {
				t.Fatal(err)
			}
			machines = append(machines, m)
		}
		reference := regexp.MustCompile(expr)
		for _, text := range texts {
			var wantSpans, wantGroups []int
			for _, match := range reference.FindAllSubmatchIndex(text, -1) {
				wantSpans, wantGroups = append(wantSpans, match[:2]...), append(wantGroups, match...)
			}
			for i, m := range machines {
				for _, text := range s.guarded(text) {
					spans, groups := allMatches(m, text, 2), allMatches(m, text, 2*len(m.SubexpNames()))
					if !slices.Equal(spans, wantSpans) || !slices.Equal(groups, wantGroups) || m.Match(text) != (wantSpans != nil) {
						t.Fatalf("%#q, forced to %v, in %q: spans %d, groups %d, Match %t; want %d", expr, forces[i], text, spans, groups, m.Match(text), wantGroups)
					}
				}
			}
		}
	}
}

// allMatches returns "width" slots for each match.
func allMatches(m *regex.Machine, text []byte, width int) (slots []int) {
	m.Each(text, width, regex.InBatches, func(rows []int) bool {
		slots = append(slots, rows...)
		return true
	})
	return slots
}
