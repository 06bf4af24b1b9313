package fuzz

import (
	"slices"
	"testing"

	"github.com/hayrake/hayrake/internal/test/testtext"
)

// needleLengths lie on both sides of each vector width and change of strategy.
var needleLengths = []int{
	1, 2, 3, 4, 5, 6, 7, 8, 9, 14, 15, 16, 17, 30, 31, 32, 33, 63, 64, 65, 127, 128, 129, 2047, 2048, 2049,
}

// someNeedleLengths has one length from each range between those changes.
var someNeedleLengths = []int{1, 2, 5, 12, 24, 48, 100, 300, 2100}

// thin keeps every fifth case in short mode.
func thin[T problem | int | rune | string](cases []T) []T {
	if !testing.Short() {
		return cases
	}
	var kept []T
	for i := 0; i < len(cases); i += 5 {
		kept = append(kept, cases[i])
	}
	return kept
}

// upTo returns the numbers below n.
func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

func TestEveryTinyBinaryProblem(t *testing.T) {
	words := [][]byte{{}}
	for i := 0; len(words[i]) < 6; i++ {
		words = append(words, slices.Concat(words[i], []byte("a")), slices.Concat(words[i], []byte("b")))
	}
	var problems []problem
	for _, text := range words {
		for _, needle := range words {
			if len(needle) <= 3 {
				problems = append(problems, solve(text, needle))
			}
		}
	}
	checkEverywhere(t, thin(problems))
}

func TestRandomTexts(t *testing.T) {
	g := newGenerator(2)
	var problems []problem
	for _, letters := range []int{2, 4, 20, 256} {
		for _, m := range needleLengths {
			for _, slack := range []int{40, 300, 6000} {
				text := g.random(g.alphabet(letters), m+g.IntN(slack))
				needle := g.cut(text, m)
				g.plant(text, g.nearMiss(needle), g.IntN(4))
				g.plant(text, needle, g.IntN(3))
				problems = append(problems, solve(text, needle))
			}
		}
	}
	checkEverywhere(t, thin(problems))
}

func TestPeriodicTexts(t *testing.T) {
	g := newGenerator(3)
	var problems []problem
	for _, m := range needleLengths {
		n := m + 100 + g.IntN(200)
		for _, text := range [][]byte{
			periodic([]byte("a"), n),
			periodic([]byte("ab"), n),
			periodic(g.random([]byte("ab"), 3+g.IntN(m)), n),
			testtext.Fibonacci(n),
		} {
			needle := g.cut(text, m)
			problems = append(problems,
				solve(text, needle), solve(text, g.nearMiss(needle)), solve(g.nearMiss(text), needle))
		}
	}
	checkEverywhere(t, thin(problems))
}

func TestMatchAtEveryOffset(t *testing.T) {
	g := newGenerator(4)
	var problems []problem
	for _, m := range []int{1, 2, 7, 16, 33, 130} {
		needle := g.random([]byte("abcdefgh"), m)
		for i := range 200 {
			text := periodic([]byte("."), m+199)
			copy(text[i:], needle)
			problems = append(problems, solve(text, needle))
		}
	}
	checkEverywhere(t, thin(problems))
}

func TestEmptyNeedle(t *testing.T) {
	g := newGenerator(5)
	var problems []problem
	for _, n := range []int{0, 1, 2, 3, 10, 100, 5000} {
		problems = append(problems,
			solve(periodic([]byte("aé世😀"), n), nil),
			solve(g.random([]byte("a\x80\xbf\xc3\xe2\xed\xf0\xff"), n), nil))
	}
	checkEverywhere(t, problems)
}

// Every algorithm gets texts that span more than one kernel call.
func TestLongRandomTexts(t *testing.T) {
	g := newGenerator(6)
	var problems []problem
	for i, m := range []int{3, 20, 300} {
		text := g.random(g.alphabet([]int{20, 4, 256}[i]), 270<<10+g.IntN(100))
		needle := g.cut(text, m)
		g.plant(text, needle, 100)
		problems = append(problems, solve(text, needle))
	}
	checkEverywhere(t, thin(problems))
}

func TestTextsThatChangeCharacter(t *testing.T) {
	g := newGenerator(7)
	var problems []problem
	for _, m := range someNeedleLengths {
		for _, needle := range [][]byte{
			g.random(g.alphabet(26), m),
			g.random([]byte("ab"), m),
			g.nearMiss(periodic([]byte("a"), m)),
			periodic([]byte("aab"), m),
		} {
			for _, n := range []int{20 << 10, 100 << 10} {
				problems = append(problems, solve(g.changing(g.kinds(), needle, n+g.IntN(n)), needle))
			}
		}
	}
	checkWays(t, adaptiveWays(), thin(problems))
}

// The only match lies beyond a hostile stretch and an easy one from either end,
// so each search has to leave the fast path and come back to it.
func TestMatchBeyondHostileStretches(t *testing.T) {
	g := newGenerator(8)
	var problems []problem
	for _, m := range someNeedleLengths[2:] {
		needle := flawed(periodic([]byte("ab"), m), m/2)
		easy, hostile := g.random([]byte("cdefgh"), 150<<10), periodic([]byte("ab"), 100<<10)
		problems = append(problems, solve(slices.Concat(easy[:40<<10], hostile, easy, needle, easy, hostile), needle))
	}
	checkWays(t, adaptiveWays(), thin(problems))
}

// A search may cut the text at a power of two from either end, to start a new
// kernel call or to change strategy. A match that touches the cut must be found
// exactly once.
func TestMatchesAcrossCuts(t *testing.T) {
	const n = 600 << 10
	g := newGenerator(9)
	background := g.random([]byte("abcdefghijklmnop"), n)
	var problems []problem
	for _, m := range []int{2, 12, 48, 300} {
		needle := append(g.random([]byte("abcdefghijklmnop"), m-1), 'z')
		for _, before := range []int{0, 1, m - 1, m} {
			problems = append(problems, solve(acrossCuts(background, needle, before), needle))

			text := slices.Clone(background)
			copy(text[256<<10-before:], needle)
			problems = append(problems, solve(text, needle))

			text = slices.Clone(background)
			copy(text[n-256<<10-before:], needle)
			problems = append(problems, solve(text, needle))
		}
	}
	checkWays(t, adaptiveWays(), thin(problems))
}

// With a match at every position, each cut and each full batch falls inside one.
func TestLongRunsOfMatches(t *testing.T) {
	var problems []problem
	for _, m := range []int{1, 2, 7, 40, 300} {
		for _, unit := range []string{"a", "aab"} {
			problems = append(problems, solve(periodic([]byte(unit), 270<<10+m), periodic([]byte(unit), m)))
		}
	}
	checkWays(t, adaptiveWays(), thin(problems))
}
