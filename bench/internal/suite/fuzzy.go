package suite

import (
	"fmt"
	"slices"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/oracle"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

const (
	// fuzzyName is the contender that leaves the choice of algorithm to the dispatcher.
	fuzzyName = "Fuzzy"
	// edlibName is the peer that the targets of a search with errors are set against.
	edlibName = "edlib"
	// charactersPerError sets the errors for a length of needle that the user names and the suite lacks. It is
	// about the middle of the suite's own ratios.
	charactersPerError = 8
	// toleranceWidth is the characters that fit a style such as "k=3 substitutions".
	toleranceWidth = 17
)

// A fuzzyShape is a length of needle, in characters, and the errors that are allowed in it.
type fuzzyShape struct {
	length int
	oracle.Tolerance
}

func withEdits(length, maxErrors int) fuzzyShape {
	return fuzzyShape{length, oracle.Tolerance{MaxErrors: maxErrors}}
}

func withSubstitutions(length, maxErrors int) fuzzyShape {
	return fuzzyShape{length, oracle.Tolerance{MaxErrors: maxErrors, SubstitutionsOnly: true}}
}

func (s fuzzyShape) style() string {
	if s.SubstitutionsOnly {
		return fmt.Sprintf("k=%d substitutions", s.MaxErrors)
	}
	return fmt.Sprintf("k=%d", s.MaxErrors)
}

var fuzzy = fuzzySuite(
	result.Layout{
		Suite: "fuzzy", Title: "counting the ends of matches with errors", Unit: result.GBPerSecond,
		Targets: []result.Target{{Subject: fuzzyName, Rival: edlibName, AtLeast: 6, MeanAtLeast: 35}},
	},
	grid{texts: []string{"prose", "prose-as-cyrillic", "source", "random4"}, sizes: []int{1 << 20}},
	[]fuzzyShape{
		withEdits(8, 1), withEdits(12, 2), withEdits(20, 1), withEdits(20, 3), withEdits(23, 4), withEdits(32, 6),
		withEdits(100, 5), withEdits(100, 20), withEdits(1000, 20), withSubstitutions(20, 3),
	},
)

var fuzzyReads = fuzzySuite(
	result.Layout{
		Suite: "fuzzy-reads", Title: "one search with errors in each of many reads", Unit: result.NanosPerCall,
		Targets: []result.Target{{Subject: fuzzyName, Rival: edlibName, AtLeast: 10}},
	},
	grid{texts: []string{"random4"}, sizes: []int{150}},
	[]fuzzyShape{withEdits(20, 3)},
)

// fuzzySuite returns a suite that measures each of shapes on the texts and sizes of g. It adds the contenders and
// the comparisons to base.
func fuzzySuite(base result.Layout, g grid, shapes []fuzzyShape) Suite {
	layout := func(cfg Config) result.Layout {
		layout := base
		layout.StyleWidth = toleranceWidth
		layout.Contenders = peer.Names(fuzzyContenders(cfg))
		layout.Ratios = append(versusEach(fuzzyName, peer.Names(peer.Doing(peer.Fuzzy, cfg.Peers))),
			versus(fuzzyName, bestForced, cfg.FuzzyAlgorithms)...)
		layout.Summaries = layout.Ratios
		return layout
	}
	run := func(cfg Config, emit func(result.Cell) error) error {
		return g.or(cfg).eachText(cfg, func(at result.Case, text []byte) error {
			return sweepShapes(cfg, at, text, shapesOf(cfg.Lengths, shapes), emit)
		})
	}
	return Suite{Name: base.Suite, Layout: layout, Run: run}
}

// shapesOf returns the shapes for the lengths that the user chose, or all of own if the user chose none.
func shapesOf(lengths []int, own []fuzzyShape) []fuzzyShape {
	if len(lengths) == 0 {
		return own
	}
	var chosen []fuzzyShape
	for _, length := range lengths {
		shapes := slices.DeleteFunc(slices.Clone(own), func(s fuzzyShape) bool { return s.length != length })
		if len(shapes) == 0 {
			shapes = []fuzzyShape{withEdits(length, length/charactersPerError)}
		}
		chosen = append(chosen, shapes...)
	}
	return chosen
}

// sweepShapes measures a case in each of shapes. It may change text.
func sweepShapes(cfg Config, at result.Case, text []byte, shapes []fuzzyShape, emit func(result.Cell) error) error {
	ascii := corpus.MakeASCII(text)
	corpus.MakeValid(text)
	for _, shape := range shapes {
		at.Style = shape.style()
		take := func(cut corpus.Cut) []corpus.Search { return cut.Misspelt(text, shape.Tolerance) }
		measureCell := func(cfg Config, at result.Case, searches []corpus.Search) (result.Cell, error) {
			return measureFuzzy(cfg, at, searches, peer.FuzzyQuery{Tolerance: shape.Tolerance, ASCII: ascii})
		}
		if err := (grid{lengths: []int{shape.length}}).sweepLengths(cfg, at, take, measureCell, emit); err != nil {
			return err
		}
	}
	return nil
}
