package sets_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/test/steps"
)

// A hostile input has a text of about n characters, and patterns of about m.
type hostile func(n, m int) (text string, patterns []string)

func as(n int) string { return strings.Repeat("a", n) }

var hostiles = map[string]hostile{
	// After each short match the long pattern is still alive for its whole length.
	"outlived": func(n, m int) (string, []string) { return as(n), []string{as(m) + "b", "a"} },
	// Every start passes the prefilters, and fails late.
	"short-runs": func(n, m int) (string, []string) { return strings.Repeat(as(m-1)+"b", n/m), []string{as(m), "bb"} },
	// Folded, each character changes its length, so a match's start must be looked up.
	"shrinking": func(n, m int) (string, []string) {
		return strings.Repeat("ſ", n), []string{strings.Repeat("s", m) + "k", strings.Repeat("s", m), strings.Repeat("s", m/2), "s"}
	},
}

var rules = map[string][]hayrake.Option{
	"first":              nil,
	"overlapping":        {hayrake.Overlapping()},
	"folded-longest":     {hayrake.IgnoreCase(), hayrake.LeftmostLongest()},
	"folded-overlapping": {hayrake.IgnoreCase(), hayrake.Overlapping()},
}

// search takes the text in every way, and checks that they agree.
func search(t *testing.T, set *hayrake.Set, text string) {
	t.Helper()
	var all, streamed int
	for range set.AllString(text) {
		all++
	}
	for _, err := range set.Scan(iotest.OneByteReader(strings.NewReader(text))) {
		if err != nil {
			t.Fatal(err)
		}
		streamed++
	}
	if count := set.CountString(text); all != count || streamed != count {
		t.Errorf("Count gives %d, All %d and Scan %d", count, all, streamed)
	}
}

// searchAfresh forgets what it has read at each match, which is quadratic.
func searchAfresh(set *hayrake.Set, text string) {
	for m, ok := set.FindString(text); ok; m, ok = set.FindString(text) {
		text = text[m.End:]
	}
}

func TestSearchingIsLinear(t *testing.T) {
	counter := steps.New(t, func(job string) {
		var input, rule string
		var afresh bool
		var n, m int
		if _, err := fmt.Sscan(job, &input, &rule, &afresh, &n, &m); err != nil {
			t.Fatal(err)
		}
		text, patterns := hostiles[input](n, m)
		if set := hayrake.MustCompileSet(patterns, rules[rule]...); afresh {
			searchAfresh(set, text)
		} else {
			search(t, set, text)
		}
	})
	// growth returns the factors by which ten times the text, and then ten times the
	// patterns, raise the work beyond compiling.
	growth := func(input, rule string, afresh bool) (byText, byPatterns float64) {
		const n, m = 2000, 100
		count := func(n, m int) float64 {
			return float64(counter.Count(t, fmt.Sprintln(input, rule, afresh, n, m)))
		}
		compiling := count(0, m)
		longText := count(10*n, m) - compiling
		return longText / (count(n, m) - compiling), (count(10*n, 10*m) - count(0, 10*m)) / longText
	}
	const mostByText, mostByPatterns = 12, 1.5
	for input := range hostiles {
		for rule := range rules {
			byText, byPatterns := growth(input, rule, false)
			t.Logf("%s, %s: %.2f times by the text, %.2f by the patterns", input, rule, byText, byPatterns)
			if byText > mostByText || byPatterns > mostByPatterns {
				t.Errorf("%s, %s: the work grows too fast", input, rule)
			}
		}
	}
	if _, byPatterns := growth("outlived", "first", true); byPatterns < 3*mostByPatterns {
		t.Errorf("the count misses a quadratic search: it grows %.2f times", byPatterns)
	}
}

func TestCompilingIsLinear(t *testing.T) {
	shapes := map[string]func(size int) ([]string, hayrake.Option){
		"many":   func(size int) ([]string, hayrake.Option) { return words(size), hayrake.Option{} },
		"teddy":  func(size int) ([]string, hayrake.Option) { return words(size), hayrake.WithAlgorithm("teddy") },
		"folded": func(size int) ([]string, hayrake.Option) { return words(size), hayrake.IgnoreCase() },
		"nested": func(size int) ([]string, hayrake.Option) { return []string{as(10*size) + "b", "a"}, hayrake.Option{} },
	}
	counter := steps.New(t, func(job string) {
		var shape string
		var size int
		if _, err := fmt.Sscan(job, &shape, &size); err != nil {
			t.Fatal(err)
		}
		patterns, option := shapes[shape](size)
		hayrake.MustCompileSet(patterns, option)
	})
	for shape := range shapes {
		if small, large := counter.Count(t, shape+" 1000"), counter.Count(t, shape+" 10000"); large > 15*small {
			t.Errorf("%s: %d steps, and %d for ten times the patterns", shape, small, large)
		}
	}
}

func words(count int) []string {
	random, list := rand.New(rand.NewPCG(3, 4)), make([]string, count)
	for i := range list {
		for range 2 + i%24 {
			list[i] += string('a' + random.Int32N(26))
		}
	}
	return list
}
