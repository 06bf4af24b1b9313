package fuzz

import (
	"bytes"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/test/testtext"
)

// Each test in this file rules out one way in which string searchers go wrong.

func TestNoLoadOutsideTheSlices(t *testing.T) {
	g := newGenerator(10)
	var problems []problem
	for n := range 330 {
		text := g.random([]byte("abcd"), n)
		// Short needles take turns; the second sweeps every length.
		for _, m := range []int{min(n, 1+n%9), n - min(n, n%40)} {
			head, tail := text[:m], text[n-m:]
			problems = append(problems, solve(text, head), solve(text, tail), solve(text, g.nearMiss(tail)))
		}
		problems = append(problems, solve(text, []byte("z")), solve(text, text), solve(text[:n/2], text))
	}
	checkEverywhere(t, thin(problems))
}

func TestKnownAnswers(t *testing.T) {
	tests := []struct {
		name, text, needle string
		count              int
	}{
		{"zeroed lanes do not match NUL", strings.Repeat("k", 13), "\x00\x00\x00", 0},
		{"zeroed lanes do not complete a match", strings.Repeat("k", 13), "k\x00", 0},
		{"high bytes are not sign-extended", "a\xfe\x81", "\xfe\x81", 1},
		{"no borrow crosses bytes of a word", strings.Repeat("\x0b\n", 9), "\n", 9},
		{"short runs do not match a periodic needle", strings.Repeat(strings.Repeat("xyz", 5)+"-", 4), strings.Repeat("xyz", 6), 0},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			var problems []problem
			for _, padding := range append(slices.Clone(needleLengths), 0, 40<<10) {
				text := strings.Repeat(".", padding) + test.text
				p := solve([]byte(text), []byte(test.needle))
				if len(p.disjoint) != test.count {
					t.Fatalf("the oracle counts %d, want %d", len(p.disjoint), test.count)
				}
				problems = append(problems, p)
			}
			checkEverywhere(t, problems)
		})
	}
}

// Readable neighbours would complete the match that the slice cuts short.
func TestBytesBesideTheTextAreIgnored(t *testing.T) {
	g := newGenerator(16)
	var problems []problem
	for _, needle := range [][]byte{[]byte("barn"), []byte("the barn behind the old farmhouse"), testtext.Fibonacci(200), []byte("kоs\u212a")} {
		for _, gap := range thin(upTo(130)) {
			whole := slices.Concat(needle, bytes.Repeat([]byte("."), gap), needle)
			text := whole[1 : len(whole)-1]
			problems = append(problems, solve(text, needle), solveASCIICaseless(text, needle), solveCaseless(text, needle),
				solveClasses(text, g.loosen(needle, needle, 25), classes))
		}
	}
	forEachShare(t, everyWay(), problems, func(t *testing.T, s subject, p problem) {
		verify, err := s.prepare(p, p.needle)
		if err == nil {
			err = verify(p.text, p.needle, false)
		}
		if err != nil {
			t.Fatalf("%v:\n%v", p, err)
		}
	})
}

func TestShiftsAreNotCutTo8Bits(t *testing.T) {
	g := newGenerator(11)
	var problems []problem
	for m := 255; m <= 513; m++ {
		needle := g.random(g.alphabet(2+g.IntN(100)), m)
		problems = append(problems, solve(slices.Concat(g.random(g.alphabet(256), g.IntN(m)), needle[1:], needle), needle))
	}
	checkEverywhere(t, thin(problems))
}

func TestShiftsAndStatesAreNotCutTo16Bits(t *testing.T) {
	g := newGenerator(12)
	var problems []problem
	for _, m := range []int{70_000, 65_536} {
		needle := g.random(g.alphabet(200), m)
		// The needle's border is longer than 255, and a flaw comes late.
		copy(needle[m-300:], needle)
		problems = append(problems, solve(slices.Concat(flawed(needle, m-400), needle, needle[300:]), needle))
	}
	checkEverywhere(t, thin(problems))
}

// These are the inputs on which verifying every candidate takes some 10¹⁰ steps.
// Only the answers are checked here; the tests of package dispatch count the work.
func TestAnswersInARunOfOneByte(t *testing.T) {
	const m = 5000
	n := 4 << 20
	if testing.Short() {
		n /= 16
	}
	text, run := periodic([]byte("a"), n), periodic([]byte("a"), m)

	all := problem{text: text, needle: run, length: m, overlapping: upTo(n - m + 1)}
	for i := 0; i+m <= n; i += m {
		all.disjoint = append(all.disjoint, i)
	}
	problems := []problem{all}
	for _, i := range []int{0, m / 2, m - 1} {
		problems = append(problems, problem{text: text, needle: flawed(run, i)})
	}
	checkWays(t, adaptiveWays(), problems)
}

// In these texts the bytes that are rare in English are the common ones, which
// makes a search choose again. Only the answers are checked here.
func TestTextsUnlikeEnglish(t *testing.T) {
	const n = 100 << 10
	g := newGenerator(13)
	var cyrillic []byte
	for len(cyrillic) < n {
		cyrillic = append(cyrillic, string('а'+g.Int32N(32))...)
	}
	executable := g.random([]byte("\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01\x48\xff"), n)

	var problems []problem
	for _, text := range [][]byte{executable, cyrillic, g.random([]byte("ACGT"), n)} {
		for _, m := range someNeedleLengths {
			problems = append(problems, solve(text, g.cut(text, m)))
		}
	}
	checkWays(t, adaptiveWays(), thin(problems))
}

func TestConcurrentSearchesDoNotChangeTheFinder(t *testing.T) {
	g := newGenerator(14)
	needle := slices.Concat(repeat("as", 10), []byte("s"), repeat("as", 10))
	pattern := g.loosen(needle, needle, 25)
	for name, solve := range map[string]func(text []byte) problem{
		"exact":          func(text []byte) problem { return solve(text, needle) },
		"ASCII-caseless": func(text []byte) problem { return solveASCIICaseless(text, needle) },
		"caseless": func(text []byte) problem {
			return solveCaseless(bytes.Replace(text, []byte("s"), []byte("ſ"), 500), needle)
		},
		"classes": func(text []byte) problem { return solveClasses(text, pattern, classes) },
	} {
		g := newGenerator(14)
		var problems []problem
		for kind := range stretchKinds {
			problems = append(problems, solve(g.changing([]stretch{kind, noise}, needle, 5<<10<<(kind%4))))
		}
		ways := slices.DeleteFunc(everyWay(), func(way string) bool { return way == oneShot || !takes(way, problems[0]) })
		t.Run(name, func(t *testing.T) {
			forEachSubject(t, ways, func(t *testing.T, s subject) { searchTogether(t, s, problems) })
		})
	}
}

// searchTogether puts problems, which all have one needle, to one Finder at once.
func searchTogether(t *testing.T, s subject, problems []problem) {
	t.Helper()
	needle := problems[0].needle
	finder, err := s.compile(needle, problems[0].reading, hayrake.Overlapping())
	if err != nil && mayRefuse(s.way, needle) {
		t.Skip(err)
	}
	if err != nil {
		t.Fatal(err)
	}
	plan := finder.Plan()
	var searches sync.WaitGroup
	for _, p := range problems {
		searches.Go(func() {
			if err := searchBytes(finder, p.text).verify(p, p.overlapping); err != nil {
				t.Errorf("%v:\n%v", p, err)
			}
		})
	}
	searches.Wait()
	if finder.Plan() != plan {
		t.Errorf("the plan changed from %v to %v", plan, finder.Plan())
	}
}
