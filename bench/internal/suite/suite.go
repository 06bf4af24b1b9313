// Package suite defines the benchmarks: what is searched, by whom, and what is compared with what.
package suite

import (
	"fmt"
	"slices"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/measure"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

// Config is what the user chose.
type Config struct {
	Texts      []corpus.Text
	Hostiles   []corpus.Hostile
	Lengths    []int // of needles; if empty, each suite has its own
	Sizes      []int // of haystacks; likewise
	Peers      []peer.Peer
	Algorithms []string // to force, each as one more contender
	Needles    int      // in a cell
	Hits       int      // see corpus.Cut
	Seed       uint64
	Timer      measure.Timer
}

// A Suite is one benchmark.
type Suite struct {
	Name string
	// Layout describes the cells that Run yields.
	Layout func(Config) result.Layout
	// Run hands over each cell as soon as it is measured. It stops at a wrong answer or an error from emit.
	Run func(cfg Config, emit func(result.Cell) error) error
}

// All returns the suites, the one that takes longest last.
func All() []Suite {
	return []Suite{long, short, hostile, matrix}
}

// grid is the haystack sizes and needle lengths of a suite.
type grid struct {
	sizes, lengths []int
}

// or returns g with the user's choices in place of its own.
func (g grid) or(cfg Config) grid {
	if len(cfg.Sizes) > 0 {
		g.sizes = cfg.Sizes
	}
	if len(cfg.Lengths) > 0 {
		g.lengths = cfg.Lengths
	}
	return g
}

// fitting returns the needle lengths that fit in a haystack.
func (g grid) fitting(size int) []int {
	return slices.DeleteFunc(slices.Clone(g.lengths), func(length int) bool { return length > size })
}

// A measurer measures one cell.
type measurer func(cfg Config, at result.Case, searches []corpus.Search) (result.Cell, error)

// sweep measures every text at every point of the grid, with needles cut from the text.
func (g grid) sweep(cfg Config, measureCell measurer, emit func(result.Cell) error) error {
	for _, text := range cfg.Texts {
		for _, size := range g.sizes {
			data, err := text.Bytes(max(size, corpus.PoolSize))
			if err != nil {
				return err
			}
			for _, length := range g.fitting(size) {
				cut := corpus.Cut{
					Seed: cfg.Seed, Needles: needlesFor(size, cfg.Needles),
					Length: length, Size: size, Hits: cfg.Hits,
				}
				at := result.Case{Text: text.Name, Haystack: size, Needle: length}
				cell, err := measureCell(cfg, at, cut.From(data))
				if err != nil {
					return failure(at, err)
				}
				if err := emit(cell); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// needlesFor thins the needles out on large haystacks, where a slow contender takes a second for each.
func needlesFor(size, wanted int) int {
	const fullSize = 4 << 20
	shares := (size + fullSize - 1) / fullSize
	return max(wanted/shares, 1)
}

func failure(at result.Case, err error) error {
	return fmt.Errorf("%s, haystack of %d bytes, needle of %d: %w", at.Text, at.Haystack, at.Needle, err)
}
