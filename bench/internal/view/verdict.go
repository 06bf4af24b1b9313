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
			all = append(all, Headline{Suite: s.Suite, Comparison: Comparison(c), Summary: summary})
		}
	}
	return all
}

// TolerableLoss is what the dispatcher may lose in a cell of a map without being marked.
const TolerableLoss = 0.05

// DispatcherLoss sums up a map.
func DispatcherLoss(s result.Summary) string {
	return fmt.Sprintf("mean loss %s, worst loss %s (%s)", Percent(s.MeanLoss), Percent(s.Worst.Loss()), Case(s.Worst.Case))
}

// A Verdict says whether a target was met.
type Verdict struct {
	Suite  string
	Target string
	Worst  result.Ratio
	Met    bool
}

// Outcome is Met as a word.
func (v Verdict) Outcome() string {
	if v.Met {
		return "met"
	}
	return "missed"
}

// Verdicts judges the targets of a suite that have cells.
func Verdicts(s result.Suite) []Verdict {
	var all []Verdict
	for _, t := range s.Targets {
		if worst, ok := t.Worst(s.Cells); ok {
			all = append(all, Verdict{Suite: s.Suite, Target: target(t), Worst: worst, Met: worst.Speedup >= t.AtLeast})
		}
	}
	return all
}

func target(t result.Target) string {
	s := fmt.Sprintf("%s at least %gx %s", t.Subject, t.AtLeast, t.Rival)
	if t.Text != "" {
		s += " on " + t.Text
	}
	switch t.To {
	case 0:
		return fmt.Sprintf("%s from %d bytes", s, t.From)
	case t.From:
		return fmt.Sprintf("%s at %d bytes", s, t.From)
	}
	return fmt.Sprintf("%s from %d to %d bytes", s, t.From, t.To)
}
