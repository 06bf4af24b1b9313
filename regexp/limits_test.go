package regexp_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/internal/test/steps"
	"github.com/hayrake/hayrake/regexp"
)

func TestManyGroupsInALoopKeepMemoryBounded(t *testing.T) {
	const groups, length = 40, 40000
	re, text := regexp.MustCompile(`(?:`+strings.Repeat("()", groups)+`a)*a`), strings.Repeat("a", length)
	var got []int
	if n := steps.Allocated(func() { got = re.FindStringSubmatchIndex(text) }); n > 48<<20 {
		t.Errorf("allocated %d bytes", n)
	}
	if want := append([]int{0, length}, slices.Repeat([]int{length - 2}, 2*groups)...); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCountedRepeatsArePlannedCheaply(t *testing.T) {
	re := regexp.MustCompile("hay" + strings.Repeat(`.{1000}`, 4))
	var strategy string
	if n := steps.Allocated(func() { strategy = re.Strategy() }); n > 16<<20 {
		t.Errorf("allocated %d bytes", n)
	}
	if !strings.HasPrefix(strategy, "prefilter: ") {
		t.Errorf("got the strategy %q, want a prefilter", strategy)
	}
	text := "hay" + strings.Repeat("x", 300) + "rake" + strings.Repeat("xy", 70)
	for _, expr := range []string{`x{64}`, `x{65}`, `x{290}`, `[xy]{70}`, `hay.{300}rake`, `x{270}rake`, `(?:x[xy]){66}$`} {
		p, _ := newPanel(t, expr, first)
		p.check(t, askCore, query{text: text})
	}
}

func TestLongMatchesThatEndTheText(t *testing.T) {
	filler := strings.Repeat("я x", 1500)
	for _, expr := range []string{`hay.*$`, `(\w*)hay([^\n]*)$`, `(?:hay|rake).*?x$`} {
		p, _ := newPanel(t, expr, first)
		for _, text := range []string{filler, "hay" + filler, filler + "ahay" + filler, filler + "hay x", "hay" + filler + "hay x", "hay\n" + filler} {
			p.check(t, askCore, query{text: text})
		}
	}
}

func TestMatchesAfterTheCacheHasThrashed(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 0))
	noise := make([]byte, 1<<16)
	for i := range noise {
		noise[i] = "ab"[rng.IntN(2)]
	}
	match := "xyza" + strings.Repeat("b", 25) + "c"
	text := "xyz" + string(noise) + " " + match + " xyz " + strings.Repeat("-", 300<<10) + match
	got := regexp.MustCompile(`xyz[ab]*a[ab]{25}c`).FindAllStringIndex(text, -1)
	want := [][]int{{len(noise) + 4, len(noise) + 4 + len(match)}, {len(text) - len(match), len(text)}}
	if !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}
