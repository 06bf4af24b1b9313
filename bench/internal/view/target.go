package view

import (
	"fmt"

	"github.com/hayrake/hayrake/bench/internal/result"
)

// A TargetResult says whether a suite met one of its speed targets, judged by its worst cell.
type TargetResult struct {
	Suite  string
	Target string
	Worst  result.Ratio
	Met    bool
}

// Outcome is Met as a word.
func (r TargetResult) Outcome() string {
	if r.Met {
		return "met"
	}
	return "missed"
}

// TargetResults judges the targets of a suite that have cells.
func TargetResults(s result.Suite) []TargetResult {
	var all []TargetResult
	for _, t := range s.Targets {
		if worst, ok := t.Worst(s.Cells); ok {
			all = append(all, TargetResult{Suite: s.Suite, Target: describeTarget(t), Worst: worst, Met: worst.Speedup >= t.AtLeast})
		}
	}
	return all
}

func describeTarget(t result.Target) string {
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
