package suite

import (
	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/dropin"
	"github.com/hayrake/hayrake/bench/internal/result"
)

var lineMethods = []dropin.Method{dropin.Match, dropin.Index, dropin.Submatch}

// goColumn names the standard library's column for a method.
func goColumn(method dropin.Method) string { return dropin.Go.Name + "-" + method.Name }

var regexpLines = Suite{
	Name: "regexp-lines",
	Layout: func(Config) result.Layout {
		layout := result.Layout{
			Suite: "regexp-lines", Title: "one call of a regular expression on each of many lines",
			Unit: result.NanosPerCall, StyleWidth: expressionWidth,
		}
		for _, method := range lineMethods {
			layout.Contenders = append(layout.Contenders, method.Name, goColumn(method))
			layout.Ratios = append(layout.Ratios, versus(method.Name, dropin.Go.Name, []string{goColumn(method)})...)
		}
		layout.Summaries = layout.Ratios
		return layout
	},
	Run: func(cfg Config, emit func(result.Cell) error) error {
		g := grid{texts: []string{"prose"}, sizes: []int{20, 60, 200}}.or(cfg)
		return g.eachText(cfg, func(at result.Case, text []byte) error { return sweepLines(cfg, at, text, emit) })
	},
}

func sweepLines(cfg Config, at result.Case, text []byte, emit func(result.Cell) error) error {
	for _, e := range corpus.LineExpressions() {
		if len(e.Example) > at.Haystack {
			continue
		}
		for _, o := range outcomes(e, at.Haystack) {
			at.Style = e.Name + " " + string(o)
			err := cfg.step(at, emit, func() (result.Cell, error) {
				return measureLines(cfg, at, e.Lines(cfg.Seed, text, at.Haystack, o == hit))
			})
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func measureLines(cfg Config, at result.Case, lines corpus.Search) (result.Cell, error) {
	own, standard, err := compileBoth(string(lines.Needle))
	if err != nil {
		return result.Cell{}, err
	}
	jobs := make([]job, len(lineMethods))
	for i, method := range lineMethods {
		jobs[i] = solveWith(method, standard, lines)
	}
	t, err := newRegexpTrial(at, jobs[0])
	if err != nil {
		return result.Cell{}, err
	}
	t.tally(func(answer int32) int32 { return min(answer, 1) })
	for i, method := range lineMethods {
		t.enterCounters(method.Name, calling(method, own), jobs[i:i+1])
		t.enterCounters(goColumn(method), calling(method, standard), jobs[i:i+1])
	}
	return t.run(cfg.Timer)
}
