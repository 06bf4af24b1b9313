package fuzz

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/test/testtext"
)

// A rule says which occurrences of a set's patterns are matches.
type rule string

const (
	leftmostFirst   rule = "leftmost-first"
	leftmostLongest rule = "leftmost-longest"
	everyOccurrence rule = "overlapping"
)

var (
	rules       = []rule{leftmostFirst, leftmostLongest, everyOccurrence}
	setReadings = []reading{exact, asciiCaseless, caseless}
)

// A setProblem is a search for many patterns and its right answers.
type setProblem struct {
	text      []byte
	patterns  [][]byte
	reading   reading
	matches   map[rule][]hayrake.Match
	occurring []int
}

// canonical rewrites text so that strings which match under r become equal. For
// each offset in the result, origins has the one in text, or -1 inside a character.
func canonical(text []byte, r reading) (folded []byte, origins []int) {
	switch r {
	case exact:
		return text, upTo(len(text) + 1)
	case asciiCaseless:
		return testtext.LowerASCII(text), upTo(len(text) + 1)
	}
	for at := 0; at < len(text); {
		forms := firstSpellings(text[at:])
		folded, origins = append(folded, slices.Min(forms)...), append(origins, at)
		for len(origins) < len(folded) {
			origins = append(origins, -1)
		}
		at += len(forms[0])
	}
	return folded, append(origins, len(text))
}

// solveSet looks for each pattern by itself, and then applies the rules.
func solveSet(text []byte, patterns [][]byte, r reading) setProblem {
	p := setProblem{text: text, patterns: patterns, reading: r}
	folded, origins := canonical(text, r)
	var all []hayrake.Match
	for index, pattern := range patterns {
		pattern, _ = canonical(pattern, r)
		before := len(all)
		for at := 0; ; at++ {
			skipped := bytes.Index(folded[at:], pattern)
			if skipped < 0 {
				break
			}
			at += skipped
			if start, end := origins[at], origins[at+len(pattern)]; start >= 0 && end >= 0 {
				all = append(all, hayrake.Match{Start: start, End: end, Pattern: index})
			}
		}
		if len(all) > before {
			p.occurring = append(p.occurring, index)
		}
	}
	p.matches = map[rule][]hayrake.Match{
		leftmostFirst:   leftmost(all, func(a, b hayrake.Match) int { return a.Pattern - b.Pattern }),
		leftmostLongest: leftmost(all, func(a, b hayrake.Match) int { return cmp.Or(b.End-a.End, a.Pattern-b.Pattern) }),
	}
	slices.SortFunc(all, func(a, b hayrake.Match) int { return cmp.Or(a.End-b.End, a.Start-b.Start, a.Pattern-b.Pattern) })
	p.matches[everyOccurrence] = all
	return p
}

// leftmost picks from all, left to right, matches that do not overlap. Of those at one
// start it picks the first in the order of prefer. It sorts all in place.
func leftmost(all []hayrake.Match, prefer func(a, b hayrake.Match) int) []hayrake.Match {
	slices.SortFunc(all, func(a, b hayrake.Match) int { return cmp.Or(a.Start-b.Start, prefer(a, b)) })
	var picked []hayrake.Match
	free := 0
	for _, m := range all {
		if m.Start >= free {
			picked, free = append(picked, m), m.End
		}
	}
	return picked
}

// deadlines says for each match how much of the text makes it certain: its own
// bytes, and those that rule out every occurrence that would win over it. A
// caseless text must be valid UTF-8.
func (p setProblem) deadlines(r rule) []int {
	var deadlines []int
	free, deadline := 0, 0
	for _, m := range p.matches[r] {
		deadline = max(deadline, m.End)
		for r != everyOccurrence && deadline <= len(p.text) && p.mayLose(m, r, free, deadline) {
			deadline++
		}
		deadlines, free = append(deadlines, deadline), m.End
	}
	return deadlines
}

// mayLose reports whether the first n bytes of the text could go on so that
// another occurrence, starting at free or later, wins over m.
func (p setProblem) mayLose(m hayrake.Match, r rule, free, n int) bool {
	if p.reading == caseless && !characterBoundaries(p.text)[n] {
		return true
	}
	folded, origins := canonical(p.text[free:n], p.reading)
	for index, pattern := range p.patterns {
		pattern, _ = canonical(pattern, p.reading)
		for at := max(len(folded)-len(pattern)+1, 0); at < len(folded); at++ {
			start := free + origins[at]
			wins := start < m.Start || start == m.Start && (r == leftmostLongest || index < m.Pattern)
			if origins[at] >= 0 && wins && bytes.HasPrefix(pattern, folded[at:]) {
				return true
			}
		}
	}
	return false
}

// splice returns text with each match, of which none overlap, replaced.
func splice(text []byte, matches []hayrake.Match, with func(pattern int) []byte) []byte {
	var out []byte
	free := 0
	for _, m := range matches {
		out, free = append(append(out, text[free:m.Start]...), with(m.Pattern)...), m.End
	}
	return append(out, text[free:]...)
}

func (p setProblem) String() string {
	return fmt.Sprintf("%d %spatterns %.80q in text %.200q (%d bytes)",
		len(p.patterns), p.reading, p.patterns[:min(len(p.patterns), 12)], p.text, len(p.text))
}
