package suite

import (
	"slices"
	"strings"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/result"
)

const loopName = "loop"

// tinySetHaystack is the size, in bytes, of the haystacks that get sets of 1 to 3 patterns: that of a short line.
const tinySetHaystack = 47

var setsShort = Suite{
	Name: "sets-short",
	Layout: func(cfg Config) result.Layout {
		comparisons := append(versusEach(setName, []string{loopName}), versus(setName, bestForced, cfg.SetAlgorithms)...)
		return result.Layout{
			Suite: "sets-short", Title: "one Contains call on each of many haystacks", Unit: result.NanosPerCall,
			Contenders: slices.Concat([]string{setName}, cfg.SetAlgorithms, []string{loopName}),
			Ratios:     comparisons, Summaries: comparisons,
		}
	},
	Run: func(cfg Config, emit func(result.Cell) error) error {
		return grid{texts: setTexts, sizes: []int{tinySetHaystack, 50}}.or(cfg).eachText(cfg, func(at result.Case, text []byte) error {
			setSizes := []int{4, 8, 16, 64, 256, 2000}
			if at.Haystack == tinySetHaystack {
				setSizes = []int{1, 2, 3}
			}
			return sweepSets(cfg, at, text, cfg.setSizesOr(setSizes...), func(sets [][][]byte) (result.Cell, error) {
				return measureContains(cfg, at, sets, text)
			}, emit)
		})
	},
}

func measureContains(cfg Config, at result.Case, sets [][][]byte, text []byte) (result.Cell, error) {
	t, err := newSetTrial(at, sets, corpus.Haystacks(cfg.Seed, text, at.Haystack), false)
	if err != nil {
		return result.Cell{}, err
	}
	t.tally(func(count int32) int32 { return min(count, 1) })
	pool := string(text)
	t.enterContains(setName, pool)
	for _, name := range cfg.SetAlgorithms {
		t.enterContains(name, pool, hayrake.WithAlgorithm(name))
	}
	t.enterLoop(pool)
	return t.run(cfg.Timer)
}

// enterContains adds Set.ContainsString. The pool is the jobs' text.
func (t *setTrial) enterContains(name, pool string, opts ...hayrake.Option) {
	compiled := make([]*hayrake.Set, len(t.patterns))
	for n, patterns := range t.patterns {
		var err error
		compiled[n], err = hayrake.CompileSet(patterns, opts...)
		if err != nil {
			t.refuse(name, err)
			return
		}
	}
	t.enter(name, func(n int, j *job) error {
		set := compiled[n]
		for i, start := range j.Starts {
			if found := set.ContainsString(pool[start:][:j.Size]); found != (j.want[i] > 0) {
				return j.wrongContains(i, found)
			}
		}
		return nil
	})
}

// enterLoop adds a loop over strings.Contains that stops at the first pattern found.
func (t *setTrial) enterLoop(pool string) {
	words := make([][]string, len(t.patterns))
	for n, patterns := range t.patterns {
		for _, pattern := range patterns {
			words[n] = append(words[n], string(pattern))
		}
	}
	t.enter(loopName, func(n int, j *job) error {
		for i, start := range j.Starts {
			if found := containsAny(pool[start:][:j.Size], words[n]); found != (j.want[i] > 0) {
				return j.wrongContains(i, found)
			}
		}
		return nil
	})
}

func containsAny(haystack string, words []string) bool {
	for _, word := range words {
		if strings.Contains(haystack, word) {
			return true
		}
	}
	return false
}
