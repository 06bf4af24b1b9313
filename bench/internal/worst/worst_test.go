package worst

import (
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/dropin"
)

func generator(t *testing.T, seed uint64) Generator {
	t.Helper()
	g, err := NewGenerator(seed)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestCasesAreValidAndVaried(t *testing.T) {
	const count = 1000
	g, distinct, planted, matched := generator(t, 1), map[string]bool{}, 0, 0
	for number := range count {
		c := g.Case(number)
		re, err := regexp.Compile(c.Expression)
		if err != nil {
			t.Fatalf("case %d: %v", number, err)
		}
		distinct[c.Expression] = true
		if c.Planted && len(c.Haystacks[0]) <= 300 {
			planted++
			matched += dropin.Match.Answer(re, c.Haystacks[0])
		}
	}
	// An example fails only where an assertion does.
	if len(distinct) < count*9/10 || planted < count/10 || matched < planted*2/3 {
		t.Errorf("%d distinct expressions; %d of %d planted examples match", len(distinct), matched, planted)
	}
}

func TestSeedAndNumberDecideACase(t *testing.T) {
	used := generator(t, 1)
	used.Case(6)
	a, b, other := used.Case(7), generator(t, 1).Case(7), generator(t, 2).Case(7)
	if describe(a) != describe(b) || !reflect.DeepEqual(a.Haystacks, b.Haystacks) || describe(a) == describe(other) {
		t.Errorf("%s\n%s\n%s", describe(a), describe(b), describe(other))
	}
}

func TestFailuresAreListed(t *testing.T) {
	for want, compile := range map[string]func(string) (dropin.Regexp, error){
		"the answer differs from Go's": func(string) (dropin.Regexp, error) { return regexp.MustCompile(""), nil },
		"panic: broken":                func(string) (dropin.Regexp, error) { panic("broken") },
	} {
		var out strings.Builder
		err := Search{Generator: generator(t, 1), Engine: dropin.Engine{Compile: compile}, Out: &out}.Many(t.Context(), 5, 1, func() {})
		if err == nil || !strings.Contains(out.String(), "FAILED case ") || !strings.Contains(out.String(), want) {
			t.Errorf("error %v, and no %q in:\n%s", err, want, out.String())
		}
	}
}

func TestWorstComeFirst(t *testing.T) {
	var results []Result
	for i, own := range []float64{10, 400, 125} {
		c := Case{Number: i + 1, Expression: "hay", Method: dropin.Match, Text: "prose", Haystacks: [][]byte{make([]byte, 10)}}
		results = append(results, Result{c, map[State]Times{Warm: {Own: own, Go: 100}}})
	}
	sortWorstFirst(results, Warm)
	var out strings.Builder
	err := list(&out, results, Warm, 2)
	want := regexp.MustCompile(`3 cases, geometric mean 1.26x, 2 lost, 1 under .*\n\n.*\n0.25x +2 +Match +prose +10B .* hay\n0.80x +3 .*\n$`)
	if err != nil || !want.MatchString(out.String()) {
		t.Errorf("error %v, list:\n%s", err, out.String())
	}
}
