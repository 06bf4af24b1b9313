package suite

import (
	"slices"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/oracle"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

var classes = Suite{Name: "classes", Layout: classesLayout, Run: runClasses}

var asClasses compiler = func(pattern []byte, opts ...hayrake.Option) (*hayrake.Finder, error) {
	return hayrake.CompileClasses(string(pattern), opts...)
}

func classesCounters(cfg Config) []peer.Peer {
	return slices.Concat([]peer.Peer{asClasses.counter(finderName)}, asClasses.forced(cfg), peer.Doing(peer.Classes, cfg.Peers))
}

func classesLayout(cfg Config) result.Layout {
	comparisons := append(versusEach(finderName, peer.Names(peer.Doing(peer.Classes, cfg.Peers))), againstForced(cfg)...)
	return result.Layout{
		Suite: "classes", Title: "counting class patterns", Unit: result.GBPerSecond,
		Contenders: peer.Names(classesCounters(cfg)),
		Ratios:     comparisons,
		Summaries:  comparisons,
	}
}

func runClasses(cfg Config, emit func(result.Cell) error) error {
	g := grid{
		texts:   []string{"prose", "source", "executable", "random4"},
		sizes:   []int{1 << 20},
		lengths: []int{4, 8, 16, 32, 100, 400},
	}.or(cfg)
	return g.eachText(cfg, func(at result.Case, text []byte) error {
		for _, style := range corpus.Styles() {
			at.Style = style.Name
			take := func(cut corpus.Cut) []corpus.Search { return cut.Patterns(text, style) }
			if err := g.sweepLengths(cfg, at, take, measureClasses, emit); err != nil {
				return err
			}
		}
		return runWritten(cfg, at, text[:at.Haystack], emit)
	})
}

// runWritten measures the written patterns of a text, or if the user chose lengths, those that have one.
func runWritten(cfg Config, at result.Case, text []byte, emit func(result.Cell) error) error {
	for _, w := range corpus.Writtens() {
		if w.Text != corpus.Role(at.Text) || len(cfg.Lengths) > 0 && !slices.Contains(cfg.Lengths, len(w.Example)) {
			continue
		}
		at.Style = w.Name
		take := func(corpus.Cut) []corpus.Search { return []corpus.Search{w.Search(text)} }
		if err := (grid{lengths: []int{len(w.Example)}}).sweepLengths(cfg, at, take, measureClasses, emit); err != nil {
			return err
		}
	}
	return nil
}

func measureClasses(cfg Config, at result.Case, searches []corpus.Search) (result.Cell, error) {
	var jobs []job
	for _, s := range searches {
		pattern, err := oracle.ParseClasses(s.Needle)
		if err != nil {
			return result.Cell{}, err
		}
		jobs = append(jobs, job{s, s.Answers(func(haystack, _ []byte) int { return pattern.Count(haystack) })})
	}
	t, err := newTrial(at, asClasses, jobs)
	if err != nil {
		return result.Cell{}, err
	}
	return t.countHeats(cfg, heat{classesCounters(cfg), jobs})
}
