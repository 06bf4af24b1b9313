package regexp_test

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/internal/regex"
	"github.com/hayrake/hayrake/regexp"
)

func TestLiteralsDoNotMislead(t *testing.T) {
	for _, c := range []struct {
		expr, text string
		start, end int
	}{
		{`.xyy|y`, "qxyy", 0, 4},     // a suffix that is not the leftmost match's
		{`(?i:a.b|ab)`, "a+b", 0, 3}, // a literal that only one branch needs
		{`[eE]+l`, "feel", 1, 4},     // a class that the parser turns into a folded literal
	} {
		eachForce(t, c.expr, func(t *testing.T, re *regexp.Regexp) {
			for _, pad := range []int{0, 5000} {
				filler := strings.Repeat("-", pad)
				if got, want := re.FindStringIndex(filler+c.text+filler), []int{pad + c.start, pad + c.end}; !slices.Equal(got, want) {
					t.Errorf("got %v, want %v", got, want)
				}
			}
		})
	}
}

func TestContextBesideALiteral(t *testing.T) {
	const text = "hay hayhay xhay hay_\nhay\nяhayя hay"
	assertions := []string{"", `\b`, `\B`, "^", "$", "(?m:^)", "(?m:$)"}
	for _, before := range assertions {
		for _, after := range assertions {
			for _, middle := range []string{"hay", "(hay|rake)", `\w*hay`} {
				p, _ := newPanel(t, before+middle+after, first)
				p.check(t, askCore, query{text: text})
				p.check(t, askCore, query{text: strings.Repeat(text, sized(30, 4))})
			}
		}
	}
}

// A quadratic search would take some 10¹² steps, and run into the test's timeout.
func TestCandidatesDoNotRescanTheText(t *testing.T) {
	run := strings.Repeat("q", sized(2<<20, 1<<20))
	for _, expr := range []string{`[a-z]+qq[0-9]`, `qq[a-z]*[0-9]`, `[0-9][a-z]*qq`, `[a-z]+qq[a-z]+[0-9]`} {
		for _, force := range []regex.Force{regex.Auto, regex.Prefilter} {
			re, err := first.own(expr, force)
			if err != nil {
				t.Fatal(err)
			}
			if re.MatchString(run) || re.FindStringIndex(run) != nil {
				t.Errorf("%#q, force %v: a match with no digit", expr, force)
			}
			if got := re.FindAllStringIndex(run+" 1qqqq1", -1); len(got) != 1 || got[0][0] <= len(run) {
				t.Errorf("%#q, force %v: got %v, want one match after the run", expr, force, got)
			}
		}
	}
}

// The expression has 2²⁶ states, and almost every byte of the text reaches a new one.
func TestThrashingKeepsMemoryBounded(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 0))
	text := make([]byte, sized(1<<19, 1<<16))
	for i := range text {
		text[i] = "ab"[rng.IntN(2)]
	}
	text[len(text)-27], text[len(text)-1] = 'a', 'c'
	for _, force := range []regex.Force{regex.Auto, regex.DFA} {
		re, err := first.own(`[ab]*a[ab]{25}c`, force)
		if err != nil {
			t.Fatal(err)
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		got := re.FindIndex(text)
		runtime.ReadMemStats(&after)
		if want := []int{0, len(text)}; !slices.Equal(got, want) {
			t.Errorf("force %v: got %v, want %v", force, got, want)
		}
		// Two caches of 2 MiB, and what growing them leaves behind.
		if allocated := after.TotalAlloc - before.TotalAlloc; allocated > 24<<20 {
			t.Errorf("force %v: allocated %d bytes", force, allocated)
		}
	}
}
