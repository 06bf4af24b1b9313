package suite

import (
	"bytes"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

// hostile has no peer but package bytes, because the others may take quadratic time.
var hostile = Suite{
	Name: "hostile",
	Layout: func(cfg Config) result.Layout {
		return bytesLayout(cfg, "hostile", "counting in texts made to defeat a searcher", result.GBPerSecond)
	},
	Run: runHostile,
}

func runHostile(cfg Config, emit func(result.Cell) error) error {
	g := grid{
		sizes:   []int{4 << 20},
		lengths: []int{12, 32, 60, 64, 200, 2000, 20000},
	}.or(cfg)
	for _, family := range cfg.Hostiles {
		for _, size := range g.sizes {
			for _, length := range g.fitting(size) {
				at := result.Case{Text: family.Name, Haystack: size, Needle: length}
				if err := cfg.step(at, emit, func() (result.Cell, error) { return measureHostile(cfg, at, family) }); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func measureHostile(cfg Config, at result.Case, family corpus.Hostile) (result.Cell, error) {
	search, err := family.Search(at.Haystack, at.Needle)
	if err != nil {
		return result.Cell{}, err
	}
	t, err := newTrial(at, exactly, solve([]corpus.Search{search}, bytes.Count))
	if err != nil {
		return result.Cell{}, err
	}
	return t.count(cfg, []peer.Peer{peer.Bytes})
}
