package regexp_test

import (
	"reflect"
	std "regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/internal/regex"
	"github.com/hayrake/hayrake/internal/test/guard"
	"github.com/hayrake/hayrake/regexp"
)

// The counts of matches lie around the size of a batch.
func TestBatchesOfMatches(t *testing.T) {
	region := guard.New(t, 8<<10)
	for _, expr := range []string{`ab`, `(a)b|cd`, `[a-c]{2}`, `[a-z]+`, `(\w)\w*\b`, `[ab]*`, `a*?`, `b|\b`, `a.*?x|b`} {
		p, _ := newPanel(t, expr, first)
		for _, n := range []int{regex.MaxBatch - 1, regex.MaxBatch + 1, regex.MaxBatch, 2 * regex.MaxBatch, 0, 1}[:sized(6, 2)] {
			p.checkMatches(t, []byte(strings.Repeat("ab ", n)[:max(3*n-1, 0)]), region)
		}
	}
}

func TestSpansStopWhenAsked(t *testing.T) {
	for _, c := range everyStrategy {
		text := strings.Repeat(c.match+" -- ", 5) + c.match
		want := std.MustCompile(c.expr).FindAllStringSubmatchIndex(text, -1)
		eachForce(t, c.expr, func(t *testing.T, re *regexp.Regexp) {
			// The same iterators serve every round.
			spans, submatches := re.SpansString(text), re.SubmatchSpansString(text)
			for last := range want {
				n := 0
				for start, end := range spans {
					// A search in the loop's body must not disturb the one around it.
					if re.CountString(text) != len(want) || start != want[n][0] || end != want[n][1] {
						t.Fatalf("span %d is %d to %d, want %v", n, start, end, want[n][:2])
					}
					if n == last {
						break
					}
					n++
				}
				var got [][]int
				for match := range submatches {
					got = append(got, slices.Clone(match))
					clear(match) // nor must this
					if len(got) > last {
						break
					}
				}
				if n != last || !reflect.DeepEqual(got, want[:last+1]) {
					t.Fatalf("got %d spans and %v, want %v", n+1, got, want[:last+1])
				}
			}
		})
	}
}

func TestSearchingDoesNotShowInDeepEqual(t *testing.T) {
	for _, c := range everyStrategy {
		used, fresh := regexp.MustCompile(c.expr), regexp.MustCompile(c.expr)
		standardUsed, standardFresh := std.MustCompile(c.expr), std.MustCompile(c.expr)
		for _, step := range []struct {
			name string
			do   func()
		}{
			{"compiling", func() {}},
			{"searching", func() {
				askAll(used, query{text: c.match, limit: -1})
				askAll(standardUsed, query{text: c.match, limit: -1})
			}},
			{"warming", func() { used.Warm(c.match); describe(used) }},
			{"Longest on one", func() { used.Longest(); standardUsed.Longest() }},
			{"Longest on both", func() { fresh.Longest(); standardFresh.Longest() }},
		} {
			step.do()
			if got, want := reflect.DeepEqual(used, fresh), reflect.DeepEqual(standardUsed, standardFresh); got != want {
				t.Errorf("%#q after %s: got %v, want %v", c.expr, step.name, got, want)
			}
		}
		if reflect.DeepEqual(regexp.MustCompile(c.expr), regexp.MustCompile(c.expr+"x")) {
			t.Errorf("%#q equals another expression", c.expr)
		}
	}
}
