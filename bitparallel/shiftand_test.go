package bitparallel

import (
	"bytes"
	"slices"
	"testing"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/test/steps"
	"github.com/hayrake/hayrake/internal/tier"
)

// The automaton is in assembly, so the steps counted are those of going to and from it.
func TestStayFollowsTheCandidates(t *testing.T) {
	if !tier.Default.Complete() {
		t.Skip("this tier's automaton is in Go")
	}
	const n = 1 << 20
	counter := steps.New(t, func(job string) {
		text := bytes.Repeat([]byte("aaaaaaaab"), n/9)
		if job == "none" {
			text = make([]byte, n)
		}
		NewShiftAnd(engine.Pattern{Needle: slices.Repeat([]byte("a"), 12)}, tier.Default.String()).Search(text, new(engine.Run))
	})
	if extra := counter.Count(t, "dense") - counter.Count(t, "none"); extra > 8*n/kernel.Block {
		t.Errorf("dense candidates add %d steps in %d bytes", extra, n)
	}
}
