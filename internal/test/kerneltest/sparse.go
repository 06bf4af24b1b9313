package kerneltest

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/test/guard"
)

// cutNeedle returns m bytes from the start, the end or the middle of text, half of the time with one changed.
func cutNeedle(random *rand.Rand, text []byte, m int) []byte {
	last := len(text) - m
	needle := bytes.Clone(text[[]int{0, last, random.IntN(last + 1)}[random.IntN(3)]:][:m])
	needle[random.IntN(m)] ^= byte(random.IntN(2))
	return needle
}

// Row checks kernel.Row on every length of text and of needle.
func Row(t *testing.T, l kernel.Level, _ []int) {
	if !l.Complete() {
		t.Skip("this tier has no kernel for rows")
	}
	random, texts, needles := newRandom(), guard.New(t, regionSize), guard.New(t, regionSize)
	for n := kernel.RowFrom; n <= kernel.RowUpTo; n++ {
		for m := 2; m <= n; m++ {
			for round := range 12 {
				// Zeros are what the kernel shifts in past the end of the text.
				text := randomBytes(random, n, []byte{1, 3, 0xff}[round%3])
				needle := cutNeedle(random, text, m)
				got := kernel.Row(l, mem.String(place(texts, sides[round%2], text)), mem.String(place(needles, sides[round/2%2], needle)))
				if want := bytes.Index(text, needle); got != want {
					t.Fatalf("Row(%q, %q) = %d, want %d", text, needle, got, want)
				}
			}
		}
	}
}

// Sparse checks kernel.Sparse. The lengths are the starts beyond one block.
func Sparse(t *testing.T, l kernel.Level, lengths []int) {
	if !l.Complete() {
		t.Skip("this tier has no sparse kernel")
	}
	random, texts, needles := newRandom(), guard.New(t, regionSize), guard.New(t, regionSize)
	for round, extra := range lengths {
		for _, m := range []int{2, 3, 4, 5, 8, 9, 33, 70} {
			probes := kernel.SparseProbes{random.IntN(m), random.IntN(m), random.IntN(m+1) - 1}
			if m < 4 {
				probes = kernel.SparseProbes{1, 0, 3*m - 7}
			}
			for _, s := range sides {
				mask := []byte{3, 15, 0xff}[round%3]
				text := randomBytes(random, kernel.Block+extra+m-1, mask)
				needle := cutNeedle(random, text, m)
				got, want := kernel.Sparse(l, mem.String(place(texts, s, text)), mem.String(place(needles, s, needle)), &probes), bytes.Index(text, needle)
				// It may give up before the first match, if its probes can pass often or one near miss is costly.
				mayGiveUp := m >= 4 && (mask != 0xff || probes[0] == probes[1] || m > 16)
				if gaveUpAt := -2 - got; got != want && (gaveUpAt < 0 || !mayGiveUp || want >= 0 && want < gaveUpAt) {
					t.Fatalf("Sparse(%q, %q, %v) = %d, want %d", text, needle, probes, got, want)
				}
			}
		}
	}
}
