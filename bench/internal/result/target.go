package result

import "slices"

// A Target is a speedup that every cell of some part of a suite should reach.
type Target struct {
	Subject, Rival string
	Text           string // if not empty, other texts are left out
	From, To       int    // needle lengths, both included; To is 0 for no limit
	AtLeast        float64
}

// Worst returns the lowest ratio among the cells that the target covers. It reports false if there are none.
func (t Target) Worst(cells []Cell) (Ratio, bool) {
	covered := slices.DeleteFunc(slices.Clone(cells), func(c Cell) bool {
		return t.Text != "" && c.Text != t.Text || c.Needle < t.From || t.To > 0 && c.Needle > t.To
	})
	s, ok := Comparison{Subject: t.Subject, Rivals: []string{t.Rival}}.Over(covered)
	return s.Worst, ok
}
