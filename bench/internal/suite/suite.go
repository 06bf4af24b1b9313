// Package suite defines the benchmarks: what is searched, by whom, and what is compared with what.
package suite

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/cases"
	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/measure"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/bench/internal/view"
)

// Config is what the user chose.
type Config struct {
	Texts           []corpus.Text
	TextsNamed      bool // if not, each suite leaves out the built-in texts that are not its own
	Hostiles        []corpus.Hostile
	Lengths         []int // of needles; if empty, each suite has its own
	Sizes           []int // of haystacks; likewise
	SetSizes        []int // in patterns; likewise
	Words           corpus.Dictionary
	OwnNeedles      []corpus.Written
	OwnExpressions  []corpus.Written // if not empty, in place of the built-in ones
	CaseFile        cases.File
	Service         corpus.Service // if it has no rules, a generated one stands in
	ScanRules       []string       // for regexp-set-files; if there are none, generated ones stand in
	Only            *regexp.Regexp // if not nil, a cell is left out unless this matches its label
	Peers           []peer.Peer
	Algorithms      []string // to force, each as one more contender
	SetAlgorithms   []string // likewise, for sets
	FuzzyAlgorithms []string // likewise, for a search with errors
	Needles         int      // in a cell
	Hits            int      // see corpus.Cut
	Seed            uint64
	Timer           measure.Timer

	forecasting bool // see Forecast
}

// setSizesOr returns the sizes of set that the user chose, or else own.
func (cfg Config) setSizesOr(own ...int) []int {
	if len(cfg.SetSizes) > 0 {
		return cfg.SetSizes
	}
	return own
}

// A Suite is one benchmark.
type Suite struct {
	Name string
	// Layout describes the cells that Run yields.
	Layout func(Config) result.Layout
	// Run hands over each cell as soon as it is measured. It stops at a wrong answer or an error from emit.
	Run func(cfg Config, emit func(result.Cell) error) error
}

// Describe returns the layout of the suite, with the versions of the peers that it names.
func (s Suite) Describe(cfg Config) result.Layout {
	layout := s.Layout(cfg)
	layout.Versions = peer.Versions()
	maps.DeleteFunc(layout.Versions, func(name, _ string) bool {
		isBaseline := slices.ContainsFunc(layout.Ratios, func(c result.Comparison) bool { return c.Baseline == name })
		return !isBaseline && !slices.Contains(layout.Contenders, name)
	})
	return layout
}

// All returns the suites, the one that takes longest last.
func All() []Suite {
	return []Suite{
		listing, rows,
		long, needles, short, algorithmMap, classes, caseless, sets, setsShort, scan, build,
		regexps, regexpNoLiteral, regexpCases, regexpLines, regexpCalls, regexpCompile, regexpFirst, regexpService,
		regexpSetFiles, regexpSetLines, regexpSetCompile,
		fuzzy, fuzzyReads,
		hostile, memory, matrix,
	}
}

// exactTexts are the built-in texts of the suites that search for exact needles.
var exactTexts = []string{"prose", "source", "executable", "random2", "random4", "random20", "random256"}

// grid is the built-in texts, haystack sizes and needle lengths of a suite.
type grid struct {
	texts          []string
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

// skips reports whether text is a built-in one that neither the suite nor the user has named.
func (g grid) skips(cfg Config, text corpus.Text) bool {
	role := corpus.Role(text.Name)
	return role != "" && !cfg.TextsNamed && !slices.Contains(g.texts, role)
}

// fitting returns the needle lengths that fit in a haystack.
func (g grid) fitting(size int) []int {
	return slices.DeleteFunc(slices.Clone(g.lengths), func(length int) bool { return length > size })
}

// A measurer measures one cell.
type measurer func(cfg Config, at result.Case, searches []corpus.Search) (result.Cell, error)

// sweep measures every text at every point of the grid, with needles cut from the text.
func (g grid) sweep(cfg Config, measureCell measurer, emit func(result.Cell) error) error {
	return g.eachText(cfg, func(at result.Case, text []byte) error {
		return g.sweepLengths(cfg, at, func(cut corpus.Cut) []corpus.Search { return cut.From(text) }, measureCell, emit)
	})
}

// eachText visits every text at every size. The case lacks its needle.
func (g grid) eachText(cfg Config, visit func(at result.Case, text []byte) error) error {
	return g.eachTextOfSize(cfg, func(haystack int) int { return max(haystack, corpus.PoolSize) }, visit)
}

// eachTextOfSize is eachText with as many bytes of the text as textSize asks for, given those of a haystack.
func (g grid) eachTextOfSize(cfg Config, textSize func(haystack int) int, visit func(at result.Case, text []byte) error) error {
	for _, text := range cfg.Texts {
		if g.skips(cfg, text) {
			continue
		}
		if cfg.forecasting {
			text.Bytes = func(size int) ([]byte, error) { return make([]byte, size), nil }
		}
		for _, size := range g.sizes {
			data, err := text.Bytes(textSize(size))
			if err != nil {
				return err
			}
			if err := visit(result.Case{Text: text.Name, Haystack: size}, data); err != nil {
				return err
			}
		}
	}
	return nil
}

// sweepLengths measures a case at each length of needle.
func (g grid) sweepLengths(
	cfg Config, at result.Case, take func(corpus.Cut) []corpus.Search, measureCell measurer, emit func(result.Cell) error,
) error {
	for _, length := range g.fitting(at.Haystack) {
		at.Needle = length
		if err := cfg.step(at, emit, func() (result.Cell, error) { return measureCell(cfg, at, take(cfg.cut(at))) }); err != nil {
			return err
		}
	}
	return nil
}

// cut says how to take the searches of a case from its text.
func (cfg Config) cut(at result.Case) corpus.Cut {
	return corpus.Cut{
		Seed: cfg.Seed, Needles: needlesFor(at.Haystack, cfg.Needles),
		Length: at.Needle, Size: at.Haystack, Hits: cfg.Hits,
	}
}

// needlesFor thins the needles out on large haystacks, where a slow contender takes a second for each.
func needlesFor(size, wanted int) int {
	const fullSize = 4 << 20
	shares := (size + fullSize - 1) / fullSize
	return max(wanted/max(shares, 1), 1)
}

// label is the text and the style of a case, with a space between them.
func label(at result.Case) string { return strings.TrimSpace(at.Text + " " + at.Style) }

func failure(at result.Case, err error) error {
	sought := ""
	switch {
	case at.Needle > 0:
		sought = fmt.Sprintf(", needle of %d", at.Needle)
	case at.Patterns > 0:
		sought = fmt.Sprintf(", set of %d", at.Patterns)
	}
	if at.Haystack > 0 {
		sought = fmt.Sprintf(", haystack of %d bytes", at.Haystack) + sought
	}
	return fmt.Errorf("%s%s: %w", view.Printable(label(at)), sought, err)
}
