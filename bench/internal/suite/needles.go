package suite

import (
	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/result"
)

// ownNameWidth fits the names that package corpus gives to a user's patterns.
const ownNameWidth = 29

// needles is long with the user's needles. It has no cells if there are none.
var needles = Suite{
	Name: "needles",
	Layout: func(cfg Config) result.Layout {
		layout := countLayout(cfg, "needles", "counting the needles of a file")
		layout.StyleWidth = ownNameWidth
		return layout
	},
	Run: runNeedles,
}

func runNeedles(cfg Config, emit func(result.Cell) error) error {
	if len(cfg.OwnNeedles) == 0 {
		return nil
	}
	g := grid{texts: []string{"prose", "source"}, sizes: []int{2 << 20}}.or(cfg)
	return g.eachText(cfg, func(at result.Case, text []byte) error {
		for _, needle := range cfg.OwnNeedles {
			at.Style, at.Needle = needle.Name, len(needle.Pattern)
			if at.Needle > at.Haystack {
				continue
			}
			err := cfg.step(at, emit, func() (result.Cell, error) {
				search := corpus.Haystacks(cfg.Seed, text, at.Haystack)
				search.Needle = []byte(needle.Pattern)
				return measureCount(cfg, at, []corpus.Search{search})
			})
			if err != nil {
				return err
			}
		}
		return nil
	})
}
