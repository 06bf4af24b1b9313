package match

import (
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
)

// A countingSearcher counts the searches that are started, and the occurrences that they give.
type countingSearcher struct {
	searcher
	searches, occurrences int
}

func (c *countingSearcher) Find(text []byte) (hayrake.Match, bool) {
	c.searches++
	c.occurrences++
	return c.searcher.Find(text)
}

func (c *countingSearcher) All(text []byte) iter.Seq[hayrake.Match] {
	c.searches++
	return func(yield func(hayrake.Match) bool) {
		for m := range c.searcher.All(text) {
			c.occurrences++
			if !yield(m) {
				return
			}
		}
	}
}

// countSearching selects the lines of block, and returns the searching that this took.
func countSearching(t *testing.T, o Options, pattern, block string, wantLines int) *countingSearcher {
	t.Helper()
	f, err := compileFixed([]string{pattern}, o)
	if err != nil {
		t.Fatal(err)
	}
	counted := &countingSearcher{searcher: f.longest}
	f.longest = counted
	if got := len(lineStarts(f, block)); got != wantLines {
		t.Fatalf("got %d lines, want %d", got, wantLines)
	}
	return counted
}

func TestALineWithManyOccurrencesIsLeftEarly(t *testing.T) {
	block := strings.Repeat(strings.Repeat("hay ", 100)+"\n", 100)
	if got := countSearching(t, Options{}, "hay", block, 100).occurrences; got > 200 {
		t.Errorf("%d occurrences were taken for 100 lines", got)
	}
}

func TestSparseOccurrencesShareASearchAfterDenseOnes(t *testing.T) {
	block := "hay hay hay hay hay\n" + strings.Repeat(strings.Repeat("-", sparseGap)+"hay\n", 100)
	if got := countSearching(t, Options{}, "hay", block, 101).searches; got > 5 {
		t.Errorf("%d searches were started", got)
	}
}

func TestSearchingPausesWhileOccurrencesAreDense(t *testing.T) {
	const denseLines, sparseLines = 20000, 1000
	for name, c := range map[string]struct {
		options       Options
		pattern, line string
	}{
		"classes":     {Options{Syntax: Classes}, "[a-z]", "hayrake\n"},
		"whole lines": {Options{Line: true}, "hayrake", "hayrake\n"},
	} {
		dense := strings.Repeat(c.line, denseLines)
		// Pauses that did not grow would let about ten times as many through.
		if got := countSearching(t, c.options, c.pattern, dense, denseLines).occurrences; got > denseLines/100 {
			t.Errorf("%s: %d of %d dense lines were searched", name, got, denseLines)
		}
		sparse := strings.Repeat(strings.Repeat("-\n", 100)+c.line, sparseLines)
		if got := countSearching(t, c.options, c.pattern, dense[:100*len(c.line)]+sparse, 100+sparseLines).occurrences; got < sparseLines*9/10 {
			t.Errorf("%s: only %d of %d sparse lines were searched", name, got, sparseLines)
		}
	}
}

// A forced algorithm searches for each line, so it is the reference.
func TestShiftAndAgreesWithSearching(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for round := range 300 {
		o := Options{Syntax: Classes, IgnoreCase: round&1 != 0, KeepCR: round%5 == 0}
		patterns := make([]string, 1+random.IntN(4))
		for i := range patterns {
			patterns[i] = joinRandom(random, []string{"a", "B", ".", `\s`, "[^a]", `[\r\xff]`}, 2) + []string{"a", ".", `\s`}[random.IntN(3)]
		}
		if round%3 == 0 {
			// These fill the automaton to its last bit, or past it.
			patterns = []string{"c{" + []string{"62", "63"}[random.IntN(2)] + "}", "a."}
		}
		block := joinRandom(random, []string{"a", "a", "b", "A", " ", "\xff", "\r", "\n", "\r\n"}, 3000) + "\n"
		got := lineStarts(mustCompileFixed(t, o, patterns...), block)
		o.Algorithm = "naive"
		if want := lineStarts(mustCompileFixed(t, o, patterns...), block); !slices.Equal(got, want) {
			t.Fatalf("%+v, %q in %q: lines at %v, want %v", o, patterns, block, got, want)
		}
	}
}
