package hayrake_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/hayrake/hayrake"
)

func TestLastIndexDoesNotCutACharacter(t *testing.T) {
	f := hayrake.MustCompile("\xf0", hayrake.IgnoreCase())
	for tail := 4090; tail < 4100; tail++ {
		if got := f.LastIndexString("\xf0 \U0001f600" + strings.Repeat(" ", tail)); got != 0 {
			t.Errorf("with %d bytes after the character: got %d, want 0", tail, got)
		}
	}
}

// fastest returns the least time that f takes in a few runs.
func fastest(f func()) time.Duration {
	least := time.Hour
	for range 3 {
		start := time.Now()
		f()
		least = min(least, time.Since(start))
	}
	return least
}

func TestOverlappingFoldedSetIsLinear(t *testing.T) {
	const n = 12000
	text := strings.Repeat("ſ", n)
	cost := func(m int) time.Duration {
		lengths := []int{1, m / 2, m}
		var patterns []string
		for _, length := range lengths {
			patterns = append(patterns, strings.Repeat("s", length))
		}
		set := hayrake.MustCompileSet(patterns, hayrake.IgnoreCase(), hayrake.Overlapping())
		return fastest(func() {
			count := 0
			for match := range set.AllString(text) {
				if count++; match.End-match.Start != 2*lengths[match.Pattern] {
					t.Fatalf("wrong span: %v", match)
				}
			}
			if want := 3*n - m - m/2 + 2; count != want {
				t.Fatalf("got %d matches, want %d", count, want)
			}
		})
	}
	if short, long := cost(8), cost(4000); long > 20*short {
		t.Errorf("long patterns take %v, short ones %v", long, short)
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
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	set := hayrake.MustCompileSet(patterns, hayrake.IgnoreCase())
	runtime.ReadMemStats(&after)
	if each := int(after.TotalAlloc-before.TotalAlloc) / len(patterns); each > 16<<10 {
		t.Errorf("compiling allocates %d bytes for each pattern", each)
	}
	want := hayrake.Match{Start: 100, End: 111, Pattern: 7}
	if got, _ := set.FindString(strings.Repeat(" ", 100) + "ϑΘϴθϑ7"); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestForcedTeddyCompilesLargeSets(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	patterns := make([][]byte, 4000)
	for i := range patterns {
		for range 2 + i%24 {
			patterns[i] = append(patterns[i], byte(random.Uint32()))
		}
	}
	cost := func(algorithm string) time.Duration {
		return fastest(func() { hayrake.MustCompileSet(patterns, hayrake.WithAlgorithm(algorithm)) })
	}
	if teddy, own := cost("teddy"), cost(""); teddy > 20*own {
		t.Errorf("teddy takes %v, the dispatcher's choice %v", teddy, own)
	}
}

func TestLongClassPatternInTinyReads(t *testing.T) {
	const m, starts = 32768, 200
	text := strings.Repeat("a", m+starts-1)
	cost := func(opts ...hayrake.Option) time.Duration {
		f := hayrake.MustCompileClasses(fmt.Sprintf("[a-c]{%d}", m), append(opts, hayrake.Overlapping())...)
		return fastest(func() {
			count := 0
			for _, err := range f.Scan(iotest.OneByteReader(strings.NewReader(text))) {
				if err != nil {
					t.Fatal(err)
				}
				count++
			}
			if count != starts {
				t.Fatalf("got %d matches, want %d", count, starts)
			}
		})
	}
	if own, naive := cost(), cost(hayrake.WithAlgorithm("naive")); own > 10*naive {
		t.Errorf("the dispatcher takes %v, the naive search %v", own, naive)
	}
}
