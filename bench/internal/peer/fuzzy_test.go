package peer

import (
	"slices"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/oracle"
)

func TestFuzzyPeersCountEachHaystack(t *testing.T) {
	text, starts := []byte("a needle. a noodle. a nedle.  "), []int32{0, 10, 20}
	q := FuzzyQuery{Tolerance: oracle.Tolerance{MaxErrors: 1}, Needle: []byte("needle"), ASCII: true}
	for _, p := range Doing(Fuzzy, All()) {
		counter, err := p.CompileFuzzy(q)
		if err != nil {
			t.Fatal(err)
		}
		want := []int32{3, 0, 1}
		if counter.BestOnly {
			want = []int32{1, 0, 1}
		}
		got := make([]int32, len(starts))
		counter.CountEach(text, 10, starts, got)
		if !slices.Equal(got, want) {
			t.Errorf("%s: %v, want %v", p.Name, got, want)
		}
		if counter.Free != nil {
			counter.Free()
		}
		if _, err := p.CompileFuzzy(FuzzyQuery{Needle: []byte("Москва")}); err == nil && p.Name != tableLoop.Name {
			t.Errorf("%s counts bytes, but takes a text beyond ASCII", p.Name)
		}
	}
}
