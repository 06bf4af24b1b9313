package regexp_test

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/internal/charset"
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

// charset.Unbounded stands for any length, and must not be taken for a bound.
func TestPrefixLongerThanUnbounded(t *testing.T) {
	if testing.Short() || strconv.IntSize < 64 {
		t.Skip("needs 512 MiB of address space")
	}
	text := make([]byte, charset.Unbounded+100)
	copy(text[len(text)-len("needle"):], "needle")
	if got, want := mustForce(`\x00*needle`, regex.Planned).FindIndex(text), []int{0, len(text)}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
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
