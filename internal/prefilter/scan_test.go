package prefilter

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/test/steps"
	"github.com/hayrake/hayrake/internal/tier"
)

// A search for the first match never takes batches, so repeating it shows what a return
// from the kernel for each block costs.
func TestBatchesAreTakenWhileCandidatesAreDense(t *testing.T) {
	if tier.Default == kernel.Generic {
		t.Skip("the twins' steps would swamp those of the driver")
	}
	counter := steps.New(t, func(job string) {
		text := bytes.Repeat([]byte("ab"+strings.Repeat(" ", kernel.Block-2)), 4096)
		if strings.HasSuffix(job, "then none") {
			text = slices.Concat(text, make([]byte, 32<<20))
		}
		f := NewPacked(engine.Pattern{Needle: []byte("ab")}, tier.Default.String(), nil)
		r := engine.Run{Once: job == "one by one", Yield: func(_, _ int) bool { return true }}
		for f.Search(text, &r); r.Stopped; f.Search(text, &r) {
			r.Stopped = false
		}
	})
	dense := counter.Count(t, "dense")
	if oneByOne := counter.Count(t, "one by one"); 2*dense > oneByOne {
		t.Errorf("%d steps for dense candidates, and %d one by one", dense, oneByOne)
	}
	if longer := counter.Count(t, "dense, then none"); 2*longer > 3*dense {
		t.Errorf("%d steps for dense candidates, and %d if a text with none follows", dense, longer)
	}
}

func TestLearnRejectsTheLatestCandidate(t *testing.T) {
	text := bytes.Repeat([]byte("ab"), 500)
	f := newPrefilter(engine.Pattern{Needle: []byte("abababba")}, tier.Default.String(), kernel.Bytes)
	f.addProbe(0)
	f.addProbe(3)
	before := engine.Run{MaxWork: 1}
	f.Search(text, &before)
	if learned := f.Learn(before.Mismatch); !learned || before.Mismatch != 6 {
		t.Fatalf("learned: %v, from a mismatch at %d", learned, before.Mismatch)
	}
	var after engine.Run
	f.Search(text, &after)
	if after.Work != 0 {
		t.Errorf("work %d after learning", after.Work)
	}
}

func TestLearnEndsWithEveryPositionProbed(t *testing.T) {
	f := NewPacked(engine.Pattern{Needle: []byte("needle")}, tier.Default.String(), nil)
	for range 6 - f.test.N {
		f.Learn(5)
	}
	probes := slices.Sorted(slices.Values(f.test.Offsets[:f.test.N]))
	if learned := f.Learn(5); learned || !f.Exact() || !slices.Equal(probes, []int{0, 1, 2, 3, 4, 5}) {
		t.Errorf("probes at %v; exact: %v; learned more: %v", probes, f.Exact(), learned)
	}
}
