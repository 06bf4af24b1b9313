package result

import "slices"

// A Target is what some part of a suite should reach. A bound of 0 is no bound.
type Target struct {
	Subject, Rival string
	Text           string  // if not empty, other texts are left out
	From, To       int     // needle lengths, both included; To is 0 for no limit
	AtLeast        float64 // the speedup in every cell
	MeanAtLeast    float64 // the geometric mean of the speedups
}

// Over compares within the cells that the target covers. It reports false if there are none.
func (t Target) Over(cells []Cell) (Summary, bool) {
	covered := slices.DeleteFunc(slices.Clone(cells), func(c Cell) bool {
		return t.Text != "" && c.Text != t.Text || c.Needle < t.From || t.To > 0 && c.Needle > t.To
	})
	return Comparison{Subject: t.Subject, Rivals: []string{t.Rival}}.Over(covered)
}
