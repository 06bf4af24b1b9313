package tiertest

import (
	"testing"

	"github.com/hayrake/hayrake/internal/gram"
	"github.com/hayrake/hayrake/internal/kernel"
)

// The texts are blank but for one gram, so a kernel must stop there and only there.

func TestGramVector(t *testing.T) {
	const turns = 3
	s := newSource(t)
	for _, fold := range []bool{false, true} {
		for _, q := range []int{8, 16} {
			needle := s.text(len(alphabet), 2*q-1)
			g := kernel.NewGramVector(needle, q, fold)
			turn := g.Turn(level)
			// Every sample of the second turn, then no gram at all.
			for sample := range turn/q + 1 {
				text, want := make([]byte, turns*turn), turns*turn
				if sample < turn/q {
					want = turn
					copy(text[turn+sample*q:][:q], needle[sample%q:])
				}
				for _, text := range s.guarded(text) {
					if got := g.Next(level, text, 0, turns); got != want {
						t.Fatalf("q=%d, fold %t, sample %d: got %d, want %d", q, fold, sample, got, want)
					}
				}
			}
		}
	}
}

func TestGramStride(t *testing.T) {
	const stride, samples = 37, 11
	const to = (samples-1)*stride + 1
	s := newSource(t)
	for _, fold := range []bool{false, true} {
		set, needle := gram.Set{Fold: fold}, s.text(len(alphabet), gram.Long+samples)
		set.AddAll(needle, gram.Long)
		for sample := range samples + 1 {
			text := make([]byte, to+gram.Long-1)
			if sample < samples {
				copy(text[sample*stride:][:gram.Long], needle[sample:])
			}
			for _, text := range s.guarded(text) {
				if got := kernel.GramStride(level, &set, stride, text, 0, to); got != sample*stride {
					t.Fatalf("fold %t: got %d, want %d", fold, got, sample*stride)
				}
			}
		}
	}
}
