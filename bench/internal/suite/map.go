package suite

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/measure"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/dispatch"
)

// Every algorithm is first timed on an excerpt, and only the fast ones on the whole text. Those left out would
// take nine tenths of the suite's time.
const (
	// screenSize is the least bytes in that excerpt. It is only a bound on the time that slow algorithms take.
	screenSize = 16 << 10
	// screenFactor is how many times as long as the fastest an algorithm may take on the excerpt. It is only a bound.
	screenFactor = 6
)

var algorithmMap = Suite{
	Name: "map",
	Layout: func(cfg Config) result.Layout {
		cfg = forcingAll(cfg)
		return result.Layout{
			Suite: "map", Title: "the dispatcher against every algorithm forced", Unit: result.GBPerSecond,
			Contenders: append([]string{finderName}, cfg.Algorithms...), Map: true,
			Ratios: againstForced(cfg), Summaries: againstForced(cfg),
		}
	},
	Run: func(cfg Config, emit func(result.Cell) error) error {
		return grid{
			texts:   exactTexts,
			sizes:   []int{1 << 20},
			lengths: []int{2, 4, 8, 16, 32, 64, 128, 256, 1024},
		}.or(cfg).sweep(forcingAll(cfg), measureMap, emit)
	},
}

// forcingAll forces every algorithm, unless the user chose some.
func forcingAll(cfg Config) Config {
	if len(cfg.Algorithms) == 0 {
		cfg.Algorithms = dispatch.Algorithms()
	}
	return cfg
}

func measureMap(cfg Config, at result.Case, searches []corpus.Search) (result.Cell, error) {
	finalists, err := screen(exactly.forced(cfg), at, searches, measure.Timer{Now: cfg.Timer.Now})
	if err != nil {
		return result.Cell{}, err
	}
	t, err := newTrial(at, exactly, solve(searches, bytes.Count))
	if err != nil {
		return result.Cell{}, err
	}
	return t.countHeats(cfg, heat{append([]peer.Peer{exactly.counter(finderName)}, finalists...), t.jobs})
}

// screen returns the contenders that accept the needles and might be the fastest.
func screen(contenders []peer.Peer, at result.Case, searches []corpus.Search, timer measure.Timer) ([]peer.Peer, error) {
	excerpts := slices.Clone(searches)
	for i, s := range excerpts {
		// A skipping algorithm shows its speed only over many lengths of the needle.
		excerpts[i].Size = min(s.Size, max(screenSize, 32*len(s.Needle)))
		excerpts[i].Starts = s.Starts[:min(len(s.Starts), max(screenSize/s.Size, 1))]
	}
	t, err := newTrial(at, exactly, solve(excerpts, bytes.Count))
	if err != nil {
		return nil, err
	}
	cell, err := t.countHeats(Config{Timer: timer}, heat{contenders, t.jobs})
	if err != nil || len(cell.Figures) == 0 {
		return nil, err
	}
	best := slices.MinFunc(cell.Figures, func(a, b result.Figure) int { return cmp.Compare(a.Nanos, b.Nanos) })
	return slices.DeleteFunc(contenders, func(p peer.Peer) bool {
		figure, ok := cell.Figure(p.Name)
		return !ok || figure.Nanos > screenFactor*best.Nanos
	}), nil
}
