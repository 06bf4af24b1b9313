package result

import "slices"

// A Target is what some part of a suite should reach. A bound of 0 is no bound.
type Target struct {
	Subject, Rival string
	Text           string  // if not empty, other texts are left out
	From, To       int     // needle lengths, both included; To is 0 for no limit
	AtLeast        float64 // the speedup in every cell
	MeanAtLeast    float64 // the geometric mean of the speedups
	MemoryAtMost   float64 // the subject's memory over the rival's, in every cell that has both
	// FromPatterns and ToPatterns are sizes of set, both included, or 0 for any cell. The result file has no place for
	// a target that has them.
	FromPatterns, ToPatterns int
}

// Covered returns those of cells that the target is for.
func (t Target) Covered(cells []Cell) []Cell {
	return slices.DeleteFunc(slices.Clone(cells), func(c Cell) bool {
		otherSet := t.ToPatterns > 0 && (c.Patterns < t.FromPatterns || c.Patterns > t.ToPatterns)
		return otherSet || t.Text != "" && c.Text != t.Text || c.Needle < t.From || t.To > 0 && c.Needle > t.To
	})
}

// Over compares within the cells that the target covers. It reports false if there are none.
func (t Target) Over(cells []Cell) (Summary, bool) {
	return Comparison{Subject: t.Subject, Rivals: []string{t.Rival}}.Over(t.Covered(cells))
}

// WorstMemory returns the bytes that the subject and the rival keep, in the covered cell where the ratio of the two
// is highest. It reports false if no such cell has both.
func (t Target) WorstMemory(cells []Cell) (subject, rival float64, ok bool) {
	for _, cell := range t.Covered(cells) {
		s, _ := cell.Figure(t.Subject)
		r, _ := cell.Figure(t.Rival)
		if s.Memory > 0 && r.Memory > 0 && (!ok || float64(s.Memory)/float64(r.Memory) > subject/rival) {
			subject, rival, ok = float64(s.Memory), float64(r.Memory), true
		}
	}
	return subject, rival, ok
}
