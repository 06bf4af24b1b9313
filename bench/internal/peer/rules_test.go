package peer

import (
	"slices"
	"testing"
)

func TestPeersNameEachOccurringRuleOnce(t *testing.T) {
	if !Foreign {
		t.Skip("the peer for many expressions needs -tags peers")
	}
	for _, p := range Doing(Rules, All()) {
		// Vectorscan refuses an expression that matches the empty text.
		accepted, err := p.CompileAccepted([]string{`r.ke`, `x*`, `z`, `(?i)\bHAY`, "\x00a"})
		if err != nil || accepted.FirstRefusal == nil || len(accepted.Rules) != 4 {
			t.Fatalf("%s accepts %q, error %v", p.Name, accepted.Rules, err)
		}
		got := accepted.Set.AppendOccurring(nil, []byte("hay rake hay rake \x00a"))
		accepted.Set.Free()
		slices.Sort(got)
		if !slices.Equal(got, []int{0, 2, 3}) {
			t.Errorf("%s: %v", p.Name, got)
		}
	}
}
