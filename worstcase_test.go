package hayrake_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/internal/test/steps"
)

func TestLastIndexDoesNotCutACharacter(t *testing.T) {
	f := hayrake.MustCompile("\xf0", hayrake.IgnoreCase())
	for tail := 4090; tail < 4100; tail++ {
		if got := f.LastIndexString("\xf0 \U0001f600" + strings.Repeat(" ", tail)); got != 0 {
			t.Errorf("with %d bytes after the character: got %d, want 0", tail, got)
		}
	}
}

func TestOverlappingFoldedSetLocatesLongMatches(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var b strings.Builder
	for b.Len() < 200<<10 {
		forms := [][]string{{"s", "S"}, {"ſ"}, {"s", "S", "s", "ſ"}}[random.IntN(3)]
		for range random.IntN(400) {
			b.WriteString(forms[random.IntN(len(forms))])
		}
		b.WriteString([]string{"", "\u212a", "\xff", strings.Repeat(" ", 200)}[random.IntN(4)])
	}
	text, patterns := b.String(), []string{strings.Repeat("s", 300), strings.Repeat("s", 90) + "k", "ss\xff", "k"}
	var want []hayrake.Match
	for i, pattern := range patterns {
		for m := range hayrake.MustCompile(pattern, hayrake.IgnoreCase(), hayrake.Overlapping()).AllString(text) {
			want = append(want, hayrake.Match{Start: m.Start, End: m.End, Pattern: i})
		}
	}
	slices.SortStableFunc(want, func(a, b hayrake.Match) int { return a.End - b.End })
	for _, algorithm := range []string{"", "aho-corasick"} {
		set := hayrake.MustCompileSet(patterns, hayrake.IgnoreCase(), hayrake.Overlapping(), hayrake.WithAlgorithm(algorithm))
		var streamed []hayrake.Match
		for m, err := range set.Scan(iotest.OneByteReader(strings.NewReader(text))) {
			if err != nil {
				t.Fatal(err)
			}
			streamed = append(streamed, hayrake.Match{Start: int(m.Start), End: int(m.End), Pattern: m.Pattern})
		}
		if !slices.Equal(slices.Collect(set.AllString(text)), want) || !slices.Equal(streamed, want) {
			t.Errorf("algorithm %q: the set and its patterns alone disagree", algorithm)
		}
	}
}

func TestSpellingsDoNotMultiplyMemory(t *testing.T) {
	patterns := make([]string, 5000)
	for i := range patterns {
		patterns[i] = fmt.Sprint("θθθθθ", i) // each letter has four forms
	}
	var set *hayrake.Set
	if each := steps.Allocated(func() { set = hayrake.MustCompileSet(patterns, hayrake.IgnoreCase()) }) / uint64(len(patterns)); each > 16<<10 {
		t.Errorf("compiling allocates %d bytes for each pattern", each)
	}
	want := hayrake.Match{Start: 100, End: 111, Pattern: 7}
	if got, _ := set.FindString(strings.Repeat(" ", 100) + "ϑΘϴθϑ7"); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

// Where the patterns' first bytes are rare, a set tests only the blocks that hold one.
func TestSetInATextOfAnotherScript(t *testing.T) {
	text := []byte(strings.Repeat("стог сена ", 8000))
	words := []string{"needle", "pin", "thimble", strings.Repeat("long", 40)}
	var want []hayrake.Match
	for i, at := 0, 4000; at < len(text)-200; i, at = i+1, at+4096-37 {
		at -= at % len("стог сена ")
		want = append(want, hayrake.Match{Start: at, End: at + copy(text[at:], words[i%4]), Pattern: i % 4})
	}
	for _, tier := range dispatch.Tiers() {
		for _, algorithm := range dispatch.SetAlgorithms() {
			for _, rule := range []hayrake.Option{{}, hayrake.Overlapping(), hayrake.IgnoreCase()} {
				set := hayrake.MustCompileSet(words, rule, hayrake.WithTier(tier), hayrake.WithAlgorithm(algorithm))
				if got := slices.Collect(set.All(text)); !slices.Equal(got, want) || set.Count(text) != len(want) {
					t.Errorf("%v: got %v, want %v", set.Plan(), got, want)
				}
			}
		}
	}
}
