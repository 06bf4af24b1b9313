package tiertest

import (
	"testing"

	"github.com/hayrake/hayrake/internal/kernel"
)

// checkEveryStart puts a pattern of m bytes at each start of a blank text. The last starts
// need the grams that lie past the last block.
func checkEveryStart(t *testing.T, s source, f hashed, m, reach int) {
	t.Helper()
	const blocks = 2
	pattern := s.text(len(alphabet), m)
	f.Add(pattern)
	for start := range blocks * kernel.Block {
		text := make([]byte, blocks*kernel.Block+reach-1)
		copy(text[start:], pattern)
		want := batchOf(func(m *masks) uint64 { return f.Batch(kernel.Generic, text, 0, blocks, m) })
		for _, text := range s.guarded(text) {
			got := batchOf(func(m *masks) uint64 { return f.Batch(level, text, 0, blocks, m) })
			if got != want || got.masks[start/kernel.Block]>>(start%kernel.Block)&1 == 0 {
				t.Fatalf("%q at %d: got %x, twin %x", pattern, start, got, want)
			}
		}
	}
}

func TestFingerprintsAtEveryStart(t *testing.T) {
	s := newSource(t)
	for _, stride := range []int{1, 2, 4, 8} {
		for _, q := range []int{8, kernel.MaxGram} {
			checkEveryStart(t, s, kernel.NewFingerprints(q, stride, 12, 0), q+stride-1, kernel.FingerprintsReach)
		}
	}
}

func TestShinglesAtEveryStart(t *testing.T) {
	s := newSource(t)
	for extra := range 5 {
		checkEveryStart(t, s, kernel.NewShingles(kernel.MaxShingle, 12, 0), kernel.MaxShingle+extra, 4+kernel.MaxShingle)
	}
}
