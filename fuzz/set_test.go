package fuzz

import (
	"slices"
	"testing"

	"github.com/hayrake/hayrake/internal/test/testtext"
)

func TestSetOracleAgreesWithTheFinders(t *testing.T) {
	g := newGenerator(50)
	for range 200 {
		s := g.script()
		text := g.write(s, 100)
		needle := g.cut(text, 1+g.IntN(6))
		text = g.recase(text, 50)
		for _, p := range []problem{solve(text, needle), solveASCIICaseless(text, needle), solveCaseless(text, needle)} {
			set := solveSet(text, [][]byte{needle}, p.reading)
			if !slices.Equal(set.matches[everyOccurrence], p.matches(p.overlapping)) || !slices.Equal(set.matches[leftmostFirst], p.matches(p.disjoint)) {
				t.Fatalf("%v: the oracles differ", p)
			}
		}
	}
}

func TestSetsLoadNothingOutsideTheText(t *testing.T) {
	g := newGenerator(51)
	var problems []setProblem
	for _, n := range thin(append(upTo(140), 255, 256, 257, 4031, 4032, 4095, 4096, 4097, 4099, 4127, 4160, 8191, 8192, 8193)) {
		s := g.script()
		problems = append(problems, g.setProblem(s, g.patterns(s, 1+g.IntN(12), 1+g.IntN(min(n, 20)+1), 6), n))
	}
	checkSets(t, problems)
}

func TestSetsOfEveryShortestLength(t *testing.T) {
	g := newGenerator(52)
	var problems []setProblem
	for _, i := range thin(upTo(40)) {
		for _, size := range []int{1 + g.IntN(8), 9 + g.IntN(60)} {
			s := g.script()
			problems = append(problems, g.setProblem(s, g.patterns(s, size, 1+i, []int{0, 4, 30}[g.IntN(3)]), 100+g.IntN(100*min(2+i, 30))+4000*(i%8/7)))
		}
	}
	checkSets(t, problems)
}

func TestSetsOfEverySize(t *testing.T) {
	g := newGenerator(53)
	var problems []setProblem
	for _, size := range thin([]int{1, 2, 7, 8, 9, 33, 16, 17, 32, 64, 65, 257, 1000, 2500}) {
		s := setScripts[1+size%2]
		patterns := g.patterns(s, size, 4+4*(1-size%2), 5)
		problems = append(problems, g.setProblem(s, patterns, 4500))
		if size < 1000 {
			// A few short patterns among many long ones.
			mixed := slices.Insert(slices.Clone(patterns), g.IntN(size), []byte("~"), g.write(s, 2), g.write(s, 3))
			problems = append(problems, g.setProblem(s, mixed, 4200))
		}
	}
	checkSets(t, problems)
}

func TestLongPatternsThatNearlyMatch(t *testing.T) {
	g := newGenerator(54)
	var problems []setProblem
	for _, m := range thin([]int{65, 31, 32, 33, 63, 64, 66, 130, 257, 1100}) {
		for _, s := range []script{g.script(), setScripts[0]} {
			stem := g.write(s, m)
			patterns := [][]byte{flawed(stem, m-1), slices.Concat(stem, g.write(s, 3)), stem, flawed(stem, m/2), stem[:m-1], stem[1:], g.cut(stem, 12)}
			g.Shuffle(len(patterns), func(i, j int) { patterns[i], patterns[j] = patterns[j], patterns[i] })
			problems = append(problems, g.setProblem(s, patterns[:3+g.IntN(5)], 5000))
		}
	}
	checkSets(t, problems)
}

func TestSetsInPeriodicTexts(t *testing.T) {
	g := newGenerator(55)
	var problems []setProblem
	for i, unit := range thin([]string{"a", "k", "ab", "xyz", "о", "s\xc5", string(testtext.Fibonacci(144))}) {
		for _, shortest := range []int{1, 9, 35} {
			text, r := periodic([]byte(unit), 4300), setReadings[(i+shortest)%len(setReadings)]
			var patterns [][]byte
			for range 2 {
				patterns = append(patterns, g.nearMiss(g.cut(text, shortest+g.IntN(90))), g.cut(text, shortest+g.IntN(9)))
			}
			g.plant(text, patterns[0], 3)
			problems = append(problems, solveSet(g.respell(text, r), patterns, r))
		}
	}
	checkSets(t, problems)
}

func TestSetsInTextsThatChangeCharacter(t *testing.T) {
	g := newGenerator(56)
	var problems []setProblem
	for i, size := range thin([]int{30, 5, 300, 3, 100, 12}) {
		s, r := setScripts[[]int{2, 5, 1, 7, 2, 11}[i]], setReadings[i%len(setReadings)]
		patterns := g.patterns(s, size, []int{4, 3, 20, 8, 5, 6}[i], 12)
		problems = append(problems, solveSet(g.changingSetText(s, patterns, r, []int{40, 70, 270}[i%3]<<10), patterns, r))
	}
	checkSets(t, problems)
}

func TestSetMatchesAcrossCuts(t *testing.T) {
	var problems []setProblem
	patterns := words("kiosk kiosks sk большой")
	_, longest := extremes([]byte("kiosks"))
	for _, before := range thin([]int{1, 0, 2, 4, 5, 9, 12}) {
		background := repeat(".", 70<<10)
		problems = append(problems,
			solveSet(acrossCuts(background, []byte("kiosks"), before), patterns, exact),
			solveSet(acrossCuts(background, longest, before), patterns, caseless))
	}
	checkSets(t, problems)
}
