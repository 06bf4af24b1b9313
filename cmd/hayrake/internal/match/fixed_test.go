package match

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/test/steps"
)

func mustCompileFixed(t *testing.T, o Options, patterns ...string) Matcher {
	t.Helper()
	m, err := compileFixed(patterns, o)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// joinRandom joins up to most pieces, picked at random.
func joinRandom(random *rand.Rand, pieces []string, most int) (text string) {
	for range random.IntN(most + 1) {
		text += pieces[random.IntN(len(pieces))]
	}
	return text
}

// A forced algorithm searches for whole lines without the table, so it is the reference.
func TestWholeLineLookupsAgreeWithSearching(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	pieces := []string{"k", "K", "\u212a", "s", "ſ", "é", "É", "\xc3", "\xa9", "\ufffd", "@", "`", "\r", strings.Repeat("z", foldRoom)}
	for round := range 300 {
		o := Options{Line: true, IgnoreCase: round&1 != 0, KeepCR: round&2 != 0, Overlapping: round&4 != 0}
		patterns := make([]string, 1+random.IntN(30))
		for i := range patterns {
			patterns[i] = joinRandom(random, pieces, 2)
			if round%5 != 0 && patterns[i] == "" {
				patterns[i] = "k"
			}
		}
		var block string
		for range 3 {
			for range 100 {
				block += joinRandom(random, pieces, 3) + "\n"
			}
			block += strings.Repeat("-\n", random.IntN(300))
		}
		looking := mustCompileFixed(t, o, patterns...)
		o.Algorithm = "aho-corasick"
		searching := mustCompileFixed(t, o, patterns...)
		if got, want := lineStarts(looking, block), lineStarts(searching, block); !slices.Equal(got, want) {
			t.Fatalf("%+v, %q: lines at %v, want %v", o, patterns, got, want)
		}
		for line := range bytes.SplitSeq([]byte(block), []byte("\n")) {
			got, want := slices.Collect(looking.Occurrences(line)), slices.Collect(searching.Occurrences(line))
			if !slices.Equal(got, want) {
				t.Fatalf("%+v, %q in %q: got %v, want %v", o, patterns, line, got, want)
			}
		}
	}
}

func TestAWholeLineNamesTheFirstPatternThatEqualsIt(t *testing.T) {
	m := mustCompileFixed(t, Options{Line: true, IgnoreCase: true}, "a", "", "a", "A", "\u212a", "k")
	want := []hayrake.Match{{End: 1, Pattern: 4}}
	if got := slices.Collect(m.Matches([]byte("k\r"))); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestLinesStopWhenAsked(t *testing.T) {
	block := bytes.Repeat([]byte("a\n"), 200)
	for _, o := range []Options{{Line: true}, {Syntax: Classes}} {
		m := mustCompileFixed(t, o, "a", "b")
		for wanted := 1; wanted < len(block)/2; wanted++ {
			got := 0
			m.Lines(block)(func(_, _ int) bool {
				got++
				return got < wanted
			})
			if got != wanted {
				t.Fatalf("%+v: %d lines after a stop at %d", o, got, wanted)
			}
		}
	}
}

func TestClassPatternsAgreeWithExpressions(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for round := range 600 {
		o := Options{Syntax: Classes, Word: round%3 == 1, Line: round%3 == 2}
		patterns := make([]string, 1+random.IntN(4))
		for i := range patterns {
			patterns[i] = joinRandom(random, []string{"a", "b", " ", ".", `\s`, "[^a]"}, 3) + []string{"a", ".", "[b ]"}[random.IntN(3)]
		}
		block := joinRandom(random, []string{"a", "b", " ", "a ", "\n", "\r\n"}, 200) + "\n"
		classes := mustCompileFixed(t, o, patterns...)
		o.Syntax = Regexp
		expressions := mustCompileRegexps(t, o, patterns...)
		if got, want := lineStarts(classes, block), lineStarts(expressions, block); !slices.Equal(got, want) {
			t.Fatalf("%+v, %q in %q: lines at %v, want %v", o, patterns, block, got, want)
		}
		for line := range bytes.SplitSeq([]byte(block), []byte("\n")) {
			got, want := slices.Collect(classes.Matches(line)), slices.Collect(expressions.Matches(line))
			if !slices.EqualFunc(got, want, func(a, b hayrake.Match) bool { return a.Start == b.Start && a.End == b.End }) {
				t.Fatalf("%+v, %q in %q: got %v, want %v", o, patterns, line, got, want)
			}
		}
	}
}

func TestOverlappingClassPatternsComeInASetsOrder(t *testing.T) {
	m := mustCompileFixed(t, Options{Syntax: Classes, Overlapping: true}, "a.", "[ab]", ".a")
	want := []hayrake.Match{
		{End: 1, Pattern: 1}, {End: 2}, {End: 2, Pattern: 2}, {Start: 1, End: 2, Pattern: 1},
		{Start: 1, End: 3}, {Start: 2, End: 3, Pattern: 1},
	}
	if got := slices.Collect(m.Occurrences([]byte("aab"))); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestClassPatternsMatchTheCRThatTheyName(t *testing.T) {
	for pattern, want := range map[string]bool{
		`\r`: true, `[\t\r]`: true, `[\x0d ]`: true, `\x0D`: true, `[\t-\r]`: true, "[ \r]": true, `[\\\r]`: true,
		`\s`: false, `.`: false, `[^a]`: false, `[\x00-\x1f]`: false, `[\\r\s]`: false, `[\\x0d\s]`: false,
	} {
		m := mustCompileFixed(t, Options{Syntax: Classes}, "a"+pattern)
		selected, matches := len(lineStarts(m, "a\r\n")) > 0, slices.Collect(m.Matches([]byte("a\r")))
		if selected != want || (len(matches) > 0) != want {
			t.Errorf("%q: selects the line: %t, with matches %v; want %t", pattern, selected, matches, want)
		}
	}
}

func TestCompilingManyLiteralsAllocatesLittle(t *testing.T) {
	const mostPerPattern = 64 // bytes beyond what the set takes: a string, an index and up to four slots
	patterns := numbered("%d", 15_000)
	bySet := steps.Allocated(func() { hayrake.MustCompileSet(patterns, hayrake.LeftmostLongest()) })
	all := steps.Allocated(func() { mustCompileFixed(t, Options{}, patterns...) })
	if each := (int(all) - int(bySet)) / len(patterns); each > mostPerPattern {
		t.Errorf("%d bytes for each pattern, want at most %d", each, mostPerPattern)
	}
}

// A workload is a search of a text that is one piece repeated.
type workload struct {
	options  Options
	patterns []string
	piece    string
}

func (w workload) run(t *testing.T, pieces int) {
	t.Helper()
	m := mustCompileFixed(t, w.options, w.patterns...)
	block := []byte(strings.Repeat(w.piece, pieces) + "\n")
	for start, end := range m.Lines(block) {
		_ = slices.Collect(m.Occurrences(block[start:end]))
	}
}

func TestCostOfFixedSearches(t *testing.T) {
	// Plain Go searches the text, since steps do not count assembly.
	classes := func(o Options, piece string) workload {
		o.Syntax, o.Algorithm = Classes, "naive"
		return workload{o, []string{"[Tt]he", "Q[0-9]{3}"}, piece}
	}
	linear := map[string]workload{
		"words":         classes(Options{Word: true}, "the other "),
		"refused-words": classes(Options{Word: true}, "them other "),
		"matches":       classes(Options{}, "the "),
		"overlaps":      classes(Options{Overlapping: true}, "the "),
		"lines":         classes(Options{}, "the the the the the\n"),
		"refused-lines": classes(Options{Line: true}, "the the the the the\n"),
		"far-lines":     classes(Options{}, "the the the the the\nthe\n"+strings.Repeat("-", sparseGap)+"the\n"),
	}
	numbers := strings.Repeat("1234 567 89 ", 10) + "\n"
	whole := map[string]workload{
		"dense":        {Options{Line: true}, numbered("%d", 1000), numbers},
		"dense-forced": {Options{Line: true, Algorithm: "qgram"}, numbered("%d", 1000), numbers},
		"rare":         {Options{Line: true}, []string{"needle"}, strings.Repeat("a\n", 1000)},
	}
	counter := steps.New(t, func(job string) {
		var name string
		var pieces int
		if _, err := fmt.Sscan(job, &name, &pieces); err != nil {
			t.Fatal(err)
		}
		if w, ok := linear[name]; ok {
			w.run(t, pieces)
		} else {
			whole[name].run(t, pieces)
		}
	})
	cost := func(name string, pieces int) int64 {
		return counter.Count(t, fmt.Sprintln(name, pieces)) - counter.Count(t, fmt.Sprintln(name, 0))
	}
	for name := range linear {
		if small, large := cost(name, 50), cost(name, 500); large > 12*small {
			t.Errorf("%s: %d steps, and %d for ten times the text", name, small, large)
		}
	}
	if looking, searching := cost("dense", 2000), cost("dense-forced", 2000); 4*looking > searching {
		t.Errorf("dense occurrences take %d steps by lookups, and %d by searching", looking, searching)
	}
	if work, lines := cost("rare", 100), int64(100*1000); work > 4*lines {
		t.Errorf("a rare pattern takes %d steps for %d lines", work, lines)
	}
}
