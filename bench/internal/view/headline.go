package view

import (
	"fmt"
	"slices"

	"github.com/hayrake/hayrake/bench/internal/result"
)

// A Headline is the outcome of one comparison over a suite.
type Headline struct {
	Suite      string
	Comparison string
	result.Summary
}

// Headlines returns the summaries of a suite that have cells.
func Headlines(s result.Suite) []Headline { return headlines(s, s.Summaries) }

// MainHeadlines returns the few that speak for the suite: its first subject against each baseline that is
// both shown and summarized, over all styles.
func MainHeadlines(s result.Suite) []Headline {
	return headlines(s, slices.DeleteFunc(slices.Clone(s.Ratios), func(c result.Comparison) bool {
		summarized := slices.ContainsFunc(s.Summaries, func(d result.Comparison) bool { return d.Baseline == c.Baseline })
		return c.Subject != s.Ratios[0].Subject || !summarized
	}))
}

func headlines(s result.Suite, comparisons []result.Comparison) []Headline {
	var all []Headline
	for _, c := range comparisons {
		if summary, ok := c.Over(s.Cells); ok {
			all = append(all, Headline{Suite: s.Suite, Comparison: Comparison(s.Layout, c), Summary: summary})
		}
	}
	return all
}

// TolerableLoss is the share of the fastest algorithm's speed that the dispatcher may lose in a cell of the suite
// map before the cell is highlighted. It is only a bound, set above the few percent that noise alone loses.
const TolerableLoss = 0.05

// DispatcherLoss gives the mean and the worst loss of the suite map, in words.
func DispatcherLoss(s result.Summary) string {
	return fmt.Sprintf("mean loss %s, worst loss %s (%s)", Percent(s.MeanLoss), Percent(s.Worst.Loss()), Case(s.Worst.Case))
}
