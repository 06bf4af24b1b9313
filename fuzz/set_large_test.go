package fuzz

import (
	"slices"
	"strconv"
	"testing"
)

// A set of hundreds of patterns verifies its candidates by hashing. Its patterns here are
// prefixes and copies of each other, and end on both sides of 16 and of 31 bytes.
func TestLargeSetsOfNestedPatterns(t *testing.T) {
	g := newGenerator(57)
	var problems []setProblem
	for i, s := range setScripts {
		text, r := g.write(s, 9000), setReadings[i%len(setReadings)]
		shortest := []int{4, 1, 9, 2, 6}[i%5]
		var patterns [][]byte
		for len(patterns) < 200 {
			stem := g.cut(text, shortest+g.IntN([]int{8, 36}[g.IntN(2)]))
			patterns = append(patterns, stem, stem[:shortest+g.IntN(len(stem)-shortest+1)], flawed(stem, len(stem)-1))
		}
		g.Shuffle(len(patterns), func(i, j int) { patterns[i], patterns[j] = patterns[j], patterns[i] })
		problems = append(problems, solveSet(g.respell(text, r), patterns, r))
	}
	checkSets(t, problems)
}

// Too many of these patterns begin alike for one bucket of a hash table, or for one hash of
// their first 16 bytes.
func TestLargeSetsWithACommonPrefix(t *testing.T) {
	g := newGenerator(58)
	var problems []setProblem
	for _, r := range setReadings {
		s := setScripts[2]
		patterns := g.patterns(s, 2600, 6, 5)
		for i := range 1100 {
			patterns[i] = slices.Concat([]byte("https://"), strconv.AppendInt(nil, int64(i), 10))
		}
		for i := range 100 {
			patterns[2500+i] = slices.Concat([]byte("www.example.com/"), patterns[2500+i][:i%7])
		}
		problems = append(problems, solveSet(g.respell(g.setProblem(s, patterns, 6000).text, r), patterns, r))
	}
	checkSets(t, problems)
}
