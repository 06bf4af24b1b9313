package fuzz

import (
	"slices"
	"testing"

	"github.com/hayrake/hayrake/internal/test/testtext"
)

// patternLengths lie on both sides of each width of word and vector, and of
// each change of strategy.
var patternLengths = []int{
	1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 23, 24, 25, 31, 32, 33, 47, 48, 49, 63, 64, 65,
	127, 128, 129, 255, 256, 257, 511, 512, 513, 2100,
}

func (g generator) classReading() reading {
	return []reading{classes, classes, foldedClasses}[g.IntN(3)]
}

func TestClassesInRandomTexts(t *testing.T) {
	g := newGenerator(20)
	var problems []problem
	for _, m := range thin(patternLengths) {
		for _, alphabet := range [][]byte{[]byte("ACGT"), []byte("abcxyzABZ019 _-[{@`\n"), g.alphabet(256)} {
			for _, percent := range []int{5, 25, 100} {
				text := g.random(alphabet, m+g.IntN([]int{40, 300, 6000}[g.IntN(3)]))
				problems = append(problems, g.classProblem(text, g.loosen(g.cut(text, m), alphabet, percent), g.classReading()))
			}
		}
	}
	checkEverywhere(t, problems)
}

func TestClassesLoadNothingOutsideTheText(t *testing.T) {
	g := newGenerator(21)
	alphabet := []byte("abc\x00")
	var problems []problem
	for _, n := range thin(upTo(200)) {
		text := g.random(alphabet, n)
		for _, m := range []int{min(n, 1+n%9), n - min(n, n%40)} {
			for _, needle := range [][]byte{text[:m], text[n-m:], append(slices.Clone(text[n-m:]), 0)} {
				problems = append(problems, solveClasses(text, g.loosen(needle, alphabet, 40), g.classReading()))
			}
		}
	}
	checkEverywhere(t, problems)
}

func TestEveryByteAgainstAClass(t *testing.T) {
	g := newGenerator(22)
	var text []byte
	for b := range 256 {
		text = append(text, '<', byte(b), '>')
	}
	sets := []class{anyByte, noByte, digit, word, word.not(), span('Z', 'a'), span('a', 'z').not(), span(0x7f, 0x80), classOf(0, 255)}
	for size := 1; size < 256; size += 1 + size/2 {
		sets = append(sets, classOf(g.alphabet(size)...), classOf(g.alphabet(size)...).not())
	}
	var problems []problem
	for _, c := range sets {
		for _, pattern := range [][]class{{c}, {classOf('<'), c, classOf('>')}, {c, anyByte, anyByte, c, anyByte, anyByte, c}} {
			problems = append(problems, solveClasses(text, pattern, classes), solveClasses(text, pattern, foldedClasses))
		}
	}
	checkEverywhere(t, thin(problems))
}

// A run of one class keeps every state of an automaton alive, and gives a prefilter
// nothing to go by.
func TestClassesInPeriodicTexts(t *testing.T) {
	g := newGenerator(23)
	var problems []problem
	for _, m := range thin(patternLengths) {
		n := m + 100 + g.IntN(400)
		for _, c := range []class{anyByte, classOf('a', 'b')} {
			run := slices.Repeat([]class{c}, m)
			problems = append(problems, solveClasses(flawed(periodic([]byte("aaac"), n), n/2), run, classes))
			for _, odd := range []class{noByte, classOf('c'), classOf('a').not()} {
				pattern := slices.Clone(run)
				pattern[[]int{0, m / 2, m - 1}[g.IntN(3)]] = odd
				problems = append(problems, g.classProblem(periodic([]byte("aab"), n), pattern, classes))
			}
		}
		text := testtext.Fibonacci(n)
		problems = append(problems, solveClasses(text, g.loosen(g.cut(text, m), []byte("ab"), 20), classes))
	}
	checkEverywhere(t, problems)
}

func TestClassesInTextsThatChangeCharacter(t *testing.T) {
	g := newGenerator(24)
	var problems []problem
	for _, m := range thin([]int{4, 12, 3, 8, 16, 24, 33, 64, 100, 300, 600}) {
		for _, alphabet := range [][]byte{[]byte("ab"), []byte("ACGT"), g.alphabet(26)} {
			needle := g.random(alphabet, m)
			text := g.changing(g.kinds(), needle, 40<<10+g.IntN(260<<10))
			problems = append(problems, g.classProblem(text, g.loosen(needle, alphabet, 10+g.IntN(90)), g.classReading()))
		}
		// Every position is a candidate that fails late.
		pattern := slices.Repeat([]class{classOf('a', 'b')}, m)
		text := slices.Concat(g.random([]byte("cd"), 40<<10), periodic(append(g.random([]byte("ab"), m-1), 'c'), 40<<10))
		problems = append(problems, g.classProblem(slices.Concat(text, text), pattern, classes))
	}
	checkEverywhere(t, problems)
}

func TestClassesAcrossCuts(t *testing.T) {
	g := newGenerator(25)
	alphabet := []byte("abcdefghijklmnop")
	background := g.random(alphabet, 300<<10)
	var problems []problem
	for _, m := range thin([]int{12, 4, 48, 300}) {
		needle := g.random(alphabet, m)
		for _, before := range []int{0, 1, m - 1, m} {
			problems = append(problems, solveClasses(acrossCuts(background, needle, before), g.loosen(needle, alphabet, 60), classes))
		}
	}
	checkEverywhere(t, problems)
}

func TestLongestClassPattern(t *testing.T) {
	g := newGenerator(26)
	m := 65_536
	if testing.Short() {
		m /= 16
	}
	alphabet := g.alphabet(200)
	needle := g.random(alphabet, m)
	pattern := g.loosen(needle, alphabet, 10)
	pattern[m-1], pattern[m-400] = digit, classOf(needle[m-400])
	needle[m-1] = '7'
	checkEverywhere(t, []problem{solveClasses(slices.Concat(flawed(needle, m-400), needle, needle[300:]), pattern, classes)})
}
