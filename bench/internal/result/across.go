package result

import "slices"

// Across sets runs against the first of them. It returns a suite for each that the first shares with another,
// in which the contenders are the runs, by name, and the figures are those of the suite's first contender.
// Only cases that the first run measured are kept.
func Across(runs []Run) []Suite {
	var shared []Suite
	for _, base := range runs[0].Suites {
		if s := across(base, runs); len(s.Cells) > 0 {
			shared = append(shared, s)
		}
	}
	return shared
}

func across(base Suite, runs []Run) Suite {
	subject, first := base.Contenders[0], runs[0].Name
	out := Suite{Layout: Layout{Suite: base.Suite, Title: subject + ", " + base.Title, Unit: base.Unit, Memory: base.Memory}}
	figures := map[Case][]Figure{}
	for i, run := range runs {
		out.Contenders = append(out.Contenders, run.Name)
		if i > 0 {
			out.Ratios = append(out.Ratios, Comparison{Subject: run.Name, Baseline: first, Rivals: []string{first}})
		}
		s, _ := run.Suite(base.Suite)
		for _, cell := range s.Cells {
			if f, ok := cell.Figure(subject); ok {
				f.Contender = run.Name
				figures[cell.Case] = append(figures[cell.Case], f)
			}
		}
	}
	out.Summaries = slices.Clone(out.Ratios)
	for _, cell := range base.Cells {
		if len(figures[cell.Case]) > 1 {
			out.Cells = append(out.Cells, Cell{Case: cell.Case, Figures: figures[cell.Case]})
		}
	}
	return out
}
