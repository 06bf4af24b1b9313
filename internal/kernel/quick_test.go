package kernel

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/hayrake/hayrake/internal/mem"
)

// Random texts hold a needle's first byte almost everywhere, so they never let the kernel skip.
// These have a lone match. Before it no start is a candidate, or else nearly every one is, so that
// the kernel gives up just before one of the matches.
func TestQuickAtEachStart(t *testing.T) {
	const n, ignore = 5 * Block, 0x20
	eachLevel(t, func(t *testing.T, l Level, _ *rand.Rand, place func([]byte) []byte) {
		if l == Generic {
			t.Skip("this tier leaves short texts to package bytes")
		}
		for _, c := range []struct {
			background, needle string
			mayGiveUp          bool
		}{{".", "ab", false}, {".", "abcdefghi", false}, {"a", "aaaaaaaaaaaaaaabaaaaa", true}} {
			for want := range n - len(c.needle) + 1 {
				check := func(kernel string, text []byte, got int) {
					if gaveUpAt := -2 - got; got != want && (!c.mayGiveUp || gaveUpAt < 0 || gaveUpAt > want) {
						t.Fatalf("%s(%q, %q) = %d, want %d", kernel, text, c.needle, got, want)
					}
				}
				text := place(bytes.Repeat([]byte(c.background), n))
				copy(text[want:], c.needle)
				check("Quick", text, Quick(l, mem.String(text), c.needle))
				copy(text, bytes.ToUpper(text))
				check("QuickMasked", text, QuickMasked(l, mem.String(text), c.needle, ignore))
			}
		}
	})
}
