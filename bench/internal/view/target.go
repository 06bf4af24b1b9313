package view

import (
	"fmt"

	"github.com/hayrake/hayrake/bench/internal/result"
)

// A TargetResult says whether a suite met one bound of a target.
type TargetResult struct {
	Suite   string
	Target  string
	Reached float64 // the ratio that is held against the bound
	Where   string  // the cell or cells that it comes from
	Met     bool
}

// Outcome is Met as a word.
func (r TargetResult) Outcome() string {
	if r.Met {
		return "met"
	}
	return "missed"
}

// TargetResults judges each bound of the targets of a suite that have cells.
func TargetResults(s result.Suite) []TargetResult {
	var all []TargetResult
	for _, t := range s.Targets {
		summary, ok := t.Over(s.Cells)
		if !ok {
			continue
		}
		rival := Versioned(s.Layout, t.Rival) + scope(t)
		if t.AtLeast > 0 {
			all = append(all, TargetResult{
				Suite: s.Suite, Target: fmt.Sprintf("%s at least %gx %s", t.Subject, t.AtLeast, rival),
				Reached: summary.Worst.Speedup, Where: Case(summary.Worst.Case), Met: summary.Worst.Speedup >= t.AtLeast,
			})
		}
		if t.MeanAtLeast > 0 {
			all = append(all, TargetResult{
				Suite: s.Suite, Target: fmt.Sprintf("%s at a geometric mean of %gx %s", t.Subject, t.MeanAtLeast, rival),
				Reached: summary.GeoMean, Where: fmt.Sprintf("%d cells", summary.Cells), Met: summary.GeoMean >= t.MeanAtLeast,
			})
		}
		if kept, rivalKept, ok := t.WorstMemory(s.Cells); ok && t.MemoryAtMost > 0 {
			all = append(all, TargetResult{
				Suite: s.Suite, Target: fmt.Sprintf("%s at most %gx the memory of %s", t.Subject, t.MemoryAtMost, rival),
				Reached: kept / rivalKept, Where: fmt.Sprintf("%s MB against %s MB", Number(kept/1e6), Number(rivalKept/1e6)),
				Met: kept <= t.MemoryAtMost*rivalKept,
			})
		}
	}
	return all
}

// scope describes the cells that a target covers. It is empty if that is all of them.
func scope(t result.Target) string {
	s := ""
	if t.Text != "" {
		s = " on " + t.Text
	}
	switch {
	case t.ToPatterns > 0:
		return fmt.Sprintf("%s from %d to %d patterns", s, t.FromPatterns, t.ToPatterns)
	case t.From == 0 && t.To == 0:
		return s
	case t.To == 0:
		return fmt.Sprintf("%s from %d bytes", s, t.From)
	case t.To == t.From:
		return fmt.Sprintf("%s at %d bytes", s, t.From)
	}
	return fmt.Sprintf("%s from %d to %d bytes", s, t.From, t.To)
}
