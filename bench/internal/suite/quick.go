package suite

import (
	"slices"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/result"
)

// Quick returns the suites of the quick run, cut down to about a minute in all.
func Quick() []Suite {
	const prose, source, dna = "prose", "source", "random4"
	return []Suite{
		listing.thinned(grid{texts: []string{prose, "prose-as-cyrillic", source, corpus.Tables}, sizes: []int{8 << 10, 512 << 10}}),
		rows,
		long.thinned(grid{texts: []string{prose, source, "executable", dna}}),
		needles,
		short.thinned(grid{texts: []string{prose, dna}, sizes: []int{16, 64, 256, 1024}, lengths: []int{2, 4, 16, 64}}),
		algorithmMap.thinned(grid{texts: []string{prose, "random2", dna, "random20", "random256"}, lengths: []int{2, 4, 8, 16, 32, 64, 256, 1024}}),
		caseless.thinned(grid{texts: []string{prose, "prose-as-cyrillic"}, lengths: []int{6, 12, 32}}),
		sets.thinned(grid{texts: []string{prose}}),
		regexps.thinned(grid{sizes: []int{256 << 10}}),
		regexpCases,
		hostile.thinned(grid{sizes: []int{1 << 20}, lengths: []int{32, 60, 2000}}),
		memory.thinned(grid{texts: []string{prose}, lengths: []int{8, 32, 256}}),
	}
}

// thinned returns s on the parts of g that are not empty, wherever the user has made no choice.
func (s Suite) thinned(g grid) Suite {
	run := s.Run
	s.Run = func(cfg Config, emit func(result.Cell) error) error {
		chosen := g.or(cfg)
		cfg.Sizes, cfg.Lengths = chosen.sizes, chosen.lengths
		if len(g.texts) > 0 {
			cfg.Texts = slices.DeleteFunc(slices.Clone(cfg.Texts), func(t corpus.Text) bool { return g.skips(cfg, t) })
		}
		return run(cfg, emit)
	}
	return s
}
