package engine

import (
	"bytes"
	"slices"
	"testing"

	"github.com/hayrake/hayrake/internal/test/steps"
)

// A searcher must be linear, or else charge for its work so that a budget interrupts it.
// One that did neither would take over 2m/8 steps for each byte of these texts.
func TestHostileTextIsLinearOrInterrupted(t *testing.T) {
	const m, n, stepsPerByte = 1 << 12, 1 << 15, 50
	flaws := []int{-1, 0, m / 2, m - 1}
	counter := steps.New(t, func(name string) {
		a := algorithms[slices.IndexFunc(algorithms, func(a algorithm) bool { return a.name == name })]
		text := bytes.Repeat([]byte("a"), n)
		for _, flaw := range flaws {
			needle := slices.Clone(text[:m])
			if flaw >= 0 {
				needle[flaw] = 'b'
			}
			if s := a.build(needle); s != nil {
				s.Search(text, &Run{Overlapping: true, MaxWork: n})
			}
		}
	})
	forEachAlgorithm(t, func(t *testing.T, a algorithm) {
		if got := counter.Count(t, a.name); got > int64(len(flaws)*n*stepsPerByte) {
			t.Errorf("%d steps for %d texts of %d bytes", got, len(flaws), n)
		}
	})
}
