package hayrake_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/internal/test/steps"
)

func TestFuzzyPrefilterIsGivenUpAndTriedAgain(t *testing.T) {
	if tier := dispatch.CPU().Tier; tier == dispatch.Generic || tier == dispatch.NEON {
		t.Skip("on this tier a prefilter runs in Go, so its steps hide those of verifying")
	}
	// The hard text is full of the needle's beginning, which defeats every prefilter, and holds no match.
	const hardUnit, easyUnit = "straw", "-=+#"
	needle := strings.Repeat(hardUnit, 11) + "needle"
	counter := steps.New(t, func(job string) {
		var hard, easy int
		var algorithm string
		if _, err := fmt.Sscanf(job, "%d %d %q", &hard, &easy, &algorithm); err != nil {
			t.Fatal(err)
		}
		text := strings.Repeat(hardUnit, hard/len(hardUnit)) + strings.Repeat(easyUnit, easy/len(easyUnit)) + needle[1:]
		if got := hayrake.MustCompileFuzzy(needle, 1, hayrake.WithAlgorithm(algorithm)).CountString(text); got != 1 {
			t.Fatalf("got %d matches, want 1", got)
		}
	})
	cost := func(hard, easy int, algorithm string) int64 {
		return counter.Count(t, fmt.Sprintf("%d %d %q", hard, easy, algorithm)) - counter.Count(t, fmt.Sprintf("0 0 %q", algorithm))
	}

	const hard = 256 << 10
	first := hayrake.MustCompileFuzzy(needle, 1).Plan().Algorithm
	own, myers, kept := cost(hard, 0, ""), cost(hard, 0, "myers"), cost(hard, 0, first)
	if bound := myers + myers/4; own > bound || kept <= bound {
		t.Errorf("on hard text the dispatcher takes %d steps, Myers' algorithm %d, and %s alone %d", own, myers, first, kept)
	}
	own, myers = cost(32<<10, 1<<20, ""), cost(32<<10, 1<<20, "myers")
	if own > myers/4 {
		t.Errorf("on easy text after hard, the dispatcher takes %d steps and Myers' algorithm %d", own, myers)
	}
}

func TestFuzzyCostOnHostileTexts(t *testing.T) {
	const m, n = 256, 4096
	// These bound the steps for each byte of text: by the pattern's words where no end is within k
	// errors, gaps included, and otherwise by its length.
	const byWords, byLength = 40 * m / 64, 20 * m
	run, outOfStep := strings.Repeat("a", m), strings.Repeat("ab", m/2-4)+strings.Repeat("ba", 4)
	cases := []struct {
		name, needle, unit string
		k                  int
		option             hayrake.Option
		perByte            int64
	}{
		{"a run that nearly matches", run[2:] + "bb", "a", 1, hayrake.Option{}, byWords},
		{"a period that nearly matches", outOfStep[:m-3] + "ccc", "ab", 2, hayrake.Option{}, byWords},
		{"a run of wide characters", strings.Repeat("я", m-2) + "bb", "я", 1, hayrake.IgnoreCase(), byWords},
		{"a run of exact matches", run, "a", 8, hayrake.Option{}, byLength},
		{"a match at each end", run, "a", 8, hayrake.Overlapping(), byLength},
		{"matches with a gap", outOfStep, "ab", 3, hayrake.Option{}, byLength},
		{"matches only with gaps", outOfStep[4:] + "abab", "ab", 2, hayrake.SubstitutionsOnly(), byLength},
		{"all but one error", run[1:] + "b", "a", m - 1, hayrake.Option{}, byLength},
		{"all but one error, and used", "a" + strings.Repeat("b", m-1), "ac", m - 1, hayrake.Option{}, byLength},
	}
	// The generic tier has no assembly, so all of its steps are counted.
	counter := steps.New(t, func(job string) {
		var i, size int
		if _, err := fmt.Sscan(job, &i, &size); err != nil {
			t.Fatal(err)
		}
		c := cases[i]
		f, text := hayrake.MustCompileFuzzy(c.needle, c.k, c.option, hayrake.WithTier(dispatch.Generic)), strings.Repeat(c.unit, size/len(c.unit))
		for range f.AllString(text) {
		}
	})
	for i, c := range cases {
		// Differences leave out the steps of compiling.
		cost := func(size int) int64 { return counter.Count(t, fmt.Sprint(i, size)) }
		short, middle, long := cost(n), cost(2*n), cost(5*n)
		early, late := (middle-short)/n, (long-middle)/(3*n)
		if late > early+early/4 || late > c.perByte {
			t.Errorf("%s: a byte takes %d steps early in the text and %d later, want no growth and at most %d", c.name, early, late, c.perByte)
		}
	}
}
