package hayrake_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
)

// A setSearch has at least one match.
type setSearch struct {
	text     string
	patterns []string
}

func (s setSearch) String() string {
	return fmt.Sprintf("%d patterns such as %.20q in %d bytes", len(s.patterns), s.patterns[0], len(s.text))
}

func randomWords(n, shortest int) []string {
	rng := rand.New(rand.NewPCG(uint64(n), uint64(shortest)))
	words := make([]string, n)
	for i := range words {
		word := make([]byte, shortest+rng.IntN(8))
		for j := range word {
			word[j] = 'a' + byte(rng.IntN(26))
		}
		words[i] = string(word)
	}
	return words
}

// setWorkloads reach each strategy: few and many patterns, short and long texts,
// sparse and dense matches, and a match that stays uncertain for long.
func setWorkloads() []setSearch {
	var all []setSearch
	for _, n := range []int{4, 3000} {
		side := strings.Join(randomWords(n, 3), " ")
		for _, patterns := range [][]string{
			randomWords(3, 4), randomWords(100, 40), append(randomWords(100, 5), "~"), randomWords(2000, 4),
		} {
			all = append(all, setSearch{side + patterns[1] + "ſ\u212a\xff" + side, patterns})
		}
		dense := randomWords(n, 6)
		all = append(all,
			setSearch{strings.Join(dense, ""), dense},
			setSearch{strings.Repeat("k", 4*n), []string{strings.Repeat("k", n) + "b", "k", "kk"}})
	}
	return all
}

func setOptions() map[string][]hayrake.Option {
	choices := map[string][]hayrake.Option{
		"LeftmostLongest":         {hayrake.LeftmostLongest()},
		"Overlapping":             {hayrake.Overlapping()},
		"IgnoreASCIICase":         {hayrake.IgnoreASCIICase()},
		"IgnoreCase":              {hayrake.IgnoreCase()},
		"IgnoreCase, Overlapping": {hayrake.IgnoreCase(), hayrake.Overlapping()},
	}
	for _, tier := range dispatch.Tiers() {
		choices[string(tier)] = []hayrake.Option{hayrake.WithTier(tier)}
	}
	for _, algorithm := range dispatch.SetAlgorithms() {
		choices[algorithm] = []hayrake.Option{hayrake.WithAlgorithm(algorithm)}
	}
	return choices
}

func TestSetTakesEveryKindOfText(t *testing.T) {
	for i, set := range []*hayrake.Set{
		hayrake.MustCompileSet([]string{"hay", "rake"}),
		hayrake.MustCompileSet([][]byte{[]byte("hay"), []byte("rake")}),
		hayrake.MustCompileSet([]namedString{"hay", "rake"}),
		hayrake.MustCompileSet([]json.RawMessage{[]byte("hay"), []byte("rake")}),
	} {
		if count := set.CountString("hayrake"); count != 2 || set.Len() != 2 {
			t.Errorf("set %d: %d matches of %d patterns", i, count, set.Len())
		}
	}
}

func TestCompileSetCopiesThePatterns(t *testing.T) {
	long := strings.Repeat("a long needle ", 30)
	text := strings.Repeat("\x00", 5000) + "rake " + long
	want := []hayrake.Match{{Start: 5000, End: 5004}, {Start: 5005, End: len(text), Pattern: 1}}
	for name, opts := range setOptions() {
		patterns := [][]byte{[]byte("rake"), []byte(long)}
		set := hayrake.MustCompileSet(patterns, opts...)
		clear(patterns[0])
		clear(patterns[1])
		clear(patterns)
		if got := slices.Collect(set.AllString(text)); !slices.Equal(got, want) {
			t.Errorf("%s, after clearing the patterns: %d matches, want %v", name, len(got), want)
		}
	}
}

func TestReplacingReturnsANewSlice(t *testing.T) {
	finder, set := hayrake.MustCompile("hay"), hayrake.MustCompileSet([]string{"hay"})
	for _, original := range []string{"straw", "hay", "hay straw", "straw hay"} {
		text, with := []byte(original), []byte("oat")
		each, err := set.ReplaceEach(text, [][]byte{with})
		if err != nil {
			t.Fatal(err)
		}
		clear(each)
		clear(set.ReplaceAll(text, with))
		clear(finder.ReplaceAll(text, with))
		if string(text) != original || string(with) != "oat" {
			t.Errorf("clearing the results for %q left text %q and replacement %q", original, text, with)
		}
	}
}

func TestReplaceEachNeedsOneReplacementForEachPattern(t *testing.T) {
	set := hayrake.MustCompileSet([]string{"hay", "rake"})
	for _, n := range []int{0, 1, 3} {
		_, err := set.ReplaceEach([]byte("straw"), make([][]byte, n))
		_, twin := set.ReplaceEachString("straw", make([]string, n))
		if err == nil || twin == nil {
			t.Errorf("%d replacements: errors %v and %v", n, err, twin)
		}
	}
}

func TestConcurrentSetSearches(t *testing.T) {
	for _, s := range setWorkloads() {
		for _, folding := range []hayrake.Option{{}, hayrake.IgnoreCase()} {
			// The shared set is fresh, so that anything built on first use is built in the race.
			alone, shared := hayrake.MustCompileSet(s.patterns, folding), hayrake.MustCompileSet(s.patterns, folding)
			matches, occurring := slices.Collect(alone.AllString(s.text)), alone.AppendOccurringString(nil, s.text)
			var searchers sync.WaitGroup
			for range 4 {
				searchers.Go(func() {
					streamed := 0
					for _, err := range shared.Scan(strings.NewReader(s.text)) {
						if err != nil {
							t.Error(err)
						}
						streamed++
					}
					if streamed != len(matches) || !slices.Equal(slices.Collect(shared.AllString(s.text)), matches) ||
						!slices.Equal(shared.AppendOccurringString(nil, s.text), occurring) {
						t.Errorf("%v: the answers differ from those of a set that is not shared", s)
					}
				})
			}
			searchers.Wait()
		}
	}
}
