//go:build !race

// The race detector makes sync.Pool drop what it is given.

package regexp_test

import (
	"strings"
	"testing"

	"github.com/hayrake/hayrake/regexp"
)

func TestMatchAndMissesDoNotAllocate(t *testing.T) {
	for _, c := range everyStrategy {
		re := regexp.MustCompile(c.expr)
		for _, size := range []int{0, 100, 20_000} {
			miss := strings.Repeat("-", size)
			hit := c.match + miss + c.match
			hitBytes := []byte(hit)
			search := func() {
				if !re.Match(hitBytes) || !re.MatchString(hit) || re.MatchString(miss) || re.FindString(hit) == "" ||
					re.FindStringIndex(miss) != nil || re.FindStringSubmatch(miss) != nil || re.FindAllString(miss, -1) != nil ||
					re.Count(hitBytes) == 0 {
					t.Fatalf("%#q: wrong answer with %d bytes of filler", c.expr, size)
				}
			}
			re.Warm(hit, miss)
			if allocs := testing.AllocsPerRun(20, search); allocs > 0 {
				t.Errorf("%#q with %d bytes of filler: %v allocations", c.expr, size, allocs)
			}
		}
	}
}

func TestMatchesShareAllocations(t *testing.T) {
	const matches = 10_000
	re, text := regexp.MustCompile(`(\w)=(\d)`), strings.Repeat("a=1 ", matches)
	for name, count := range map[string]func() int{
		"Index":         func() int { return len(re.FindAllStringIndex(text, -1)) },
		"Submatch":      func() int { return len(re.FindAllStringSubmatch(text, -1)) },
		"SubmatchIndex": func() int { return len(re.FindAllStringSubmatchIndex(text, -1)) },
	} {
		found := 0
		if allocs := testing.AllocsPerRun(2, func() { found = count() }); found != matches || allocs > matches/100 {
			t.Errorf("%s: %d matches in %v allocations", name, found, allocs)
		}
	}
}

func TestSpansAllocateNothingForEachMatch(t *testing.T) {
	for _, c := range everyStrategy {
		re, text := regexp.MustCompile(c.expr), strings.Repeat(c.match+" -- ", 1000)+c.match
		re.Warm(text)
		want := len(re.FindAllStringIndex(text, -1))
		for _, method := range []struct {
			name      string
			count     func() (n int)
			maxAllocs float64
		}{
			{"Count", func() int { return re.CountString(text) }, 0},
			{"Spans", func() (n int) {
				for range re.SpansString(text) {
					n++
				}
				return n
			}, 0},
			// The one allocation is the slice that it yields.
			{"SubmatchSpans", func() (n int) {
				for range re.SubmatchSpansString(text) {
					n++
				}
				return n
			}, 1},
		} {
			got := 0
			if allocs := testing.AllocsPerRun(3, func() { got = method.count() }); got != want || allocs > method.maxAllocs {
				t.Errorf("%s of %#q: %d matches of %d in %v allocations", method.name, c.expr, got, want, allocs)
			}
		}
	}
}
