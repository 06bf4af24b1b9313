package prefilter

import (
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
)

// NewLaneShiftAnd returns Shift-And run across the lanes of a vector: each byte lane
// holds the automaton's state after one byte of the text, so a step advances a
// whole vector. A byte has room for eight positions. Of a longer pattern it takes
// the least likely eight in a row, judged as [NewPacked] does, and verifies the
// others. Its cost does not depend on the alphabet or on the size of the classes.
func NewLaneShiftAnd(p engine.Pattern, tier string, excerpt []byte) (f Prefilter) {
	f = newPrefilter(p, tier, kernel.LaneShiftAnd)
	focus := focusOf(&p)
	var c frequencies
	c.estimate(&p, focus, excerpt)

	n, w := min(p.Len()-focus, considered), min(p.Len(), kernel.MaxProbes)
	var outlines [considered]outline
	var probability [considered]float32
	f.exact = p.Len() == w
	for i := range n {
		class := p.Class(focus + i)
		outlines[i] = outlineOf(&class)
		probability[i] = c.of(outlines[i])
		f.exact = f.exact && outlines[i].size() == classSize(&class)
	}
	first := 0
	f.pass = 1
	for i := range n - w + 1 {
		if pass := product(probability[i : i+w]); pass < f.pass {
			first, f.pass = i, pass
		}
	}
	f.test.Offsets[0] = focus + first
	for _, o := range outlines[first : first+w] {
		f.test.AddLane(o.lows, o.highs)
	}
	return f
}

func product(factors []float32) float32 {
	all := float32(1)
	for _, f := range factors {
		all *= f
	}
	return all
}
