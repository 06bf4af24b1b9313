package suite

import (
	"slices"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

var sets = Suite{Name: "sets", Layout: setsLayout, Run: runSets}

// wordTexts are the built-in texts in which the suite seeks words. The Cyrillic one has none of their letters.
var wordTexts = []string{"prose", "prose-as-cyrillic", "source"}

// setStyles are the variations on a drawn set.
var setStyles = []struct {
	name      string
	sizes     []int
	extra     string // one more pattern, which is short and rare
	foldASCII bool
}{
	{name: "plain", sizes: []int{4, 16, 64, 256, 1000, 10_000}},
	{name: "+1 byte", sizes: []int{1000}, extra: "~"},
	{name: "+2 bytes", sizes: []int{16, 1000}, extra: "qz"},
	{name: "caseless", sizes: []int{16, 1000}, foldASCII: true},
}

func setsLayout(cfg Config) result.Layout {
	peers := peer.Names(peer.Doing(peer.Sets, cfg.Peers))
	ratios := slices.Concat(
		versus(setName, bestPeer, peers),
		versus(overlappingName, bestPeer, peers),
		versus(setName, bestForced, cfg.SetAlgorithms),
	)
	var summaries []result.Comparison
	for _, style := range setStyles {
		for _, comparison := range ratios {
			comparison.Style = style.name
			summaries = append(summaries, comparison)
		}
	}
	return result.Layout{
		Suite: "sets", Title: "counting the matches of many patterns", Unit: result.GBPerSecond,
		Contenders: peer.Names(setCounters(cfg)), Ratios: ratios, Summaries: summaries, Targets: wordTargets(cfg),
	}
}

// wordTargets are the speeds that large sets of words should reach, on each of wordTexts.
func wordTargets(cfg Config) []result.Target {
	var targets []result.Target
	for _, text := range cfg.Texts {
		if slices.Contains(wordTexts, corpus.Role(text.Name)) {
			targets = append(targets, result.Target{
				Subject: setName, Rival: vectorscanName, Text: text.Name, FromPatterns: 1000, ToPatterns: 10_000, AtLeast: 2,
			})
		}
	}
	return targets
}

func runSets(cfg Config, emit func(result.Cell) error) error {
	g := grid{texts: append(slices.Clone(wordTexts), "random4"), sizes: []int{1 << 20}}.or(cfg)
	return g.eachText(cfg, func(at result.Case, text []byte) error {
		for _, style := range setStyles {
			at.Style = style.name
			measureCell := func(sets [][][]byte) (result.Cell, error) {
				for i, patterns := range sets {
					if style.extra != "" && !slices.ContainsFunc(patterns, func(p []byte) bool { return string(p) == style.extra }) {
						sets[i] = append(patterns, []byte(style.extra))
					}
				}
				t, err := newSetTrial(at, sets, corpus.Haystacks(cfg.Seed, text, at.Haystack), style.foldASCII)
				if err != nil {
					return result.Cell{}, err
				}
				return t.countSets(cfg)
			}
			if err := sweepSets(cfg, at, text, cfg.setSizesOr(style.sizes...), measureCell, emit); err != nil {
				return err
			}
		}
		return nil
	})
}

// countSets times the contenders counting, each under its own rule.
func (t *setTrial) countSets(cfg Config) (result.Cell, error) {
	t.tally(func(count int32) int32 { return count })
	for _, contender := range setCounters(cfg) {
		compiled, err := compileAll(len(t.jobs), func(n int) (peer.Counter, error) {
			return contender.CompileSet(t.patterns[n], t.foldASCII)
		})
		defer freeAll(compiled)
		if err != nil {
			t.refuse(contender.Name, err)
			continue
		}
		t.enterCounters(contender.Name, compiled, t.under(contender.Rule))
	}
	return t.run(cfg.Timer)
}
