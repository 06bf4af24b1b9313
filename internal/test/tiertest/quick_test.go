package tiertest

import (
	"bytes"
	"testing"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// quickForms holds both quick kernels, by the bits that they ignore.
var quickForms = map[byte]func(text, needle []byte) int{
	0: func(text, needle []byte) int { return kernel.Quick(level, mem.String(text), mem.String(needle)) },
	0x20: func(text, needle []byte) int {
		return kernel.QuickMasked(level, mem.String(text), mem.String(needle), 0x20)
	},
}

// The text is blank but for one copy of the needle, which has one bit changed or none. So
// a kernel has no cause to give up, and each byte of the needle decides some answer.
func TestQuickComparesEveryByte(t *testing.T) {
	if level == kernel.Generic {
		t.Skip("this tier leaves short texts to package bytes")
	}
	s, needles := newSource(t), newSource(t)
	for _, m := range []int{2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 25} {
		needle := make([]byte, m)
		for i := range needle {
			needle[i] = byte(0x81+i) ^ byte(i%2*0x20)
		}
		guardedNeedles := needles.guarded(needle)
		for _, starts := range []int{1, 2, 14, 15, 16, 17, 32, 33, 79, 80, 143, 144} {
			n := max(starts+m-1, kernel.QuickFrom)
			for side, text := range s.guarded(make([]byte, n)) {
				for start := range n - m + 1 {
					copy(text[start:], needle)
					for ignore, quick := range quickForms {
						for i := range m {
							for _, change := range []byte{0, 0x20, 0x40} {
								want := start
								if change&^ignore != 0 {
									want = -1
								}
								text[start+i] ^= change
								if got := quick(text, guardedNeedles[side]); got != want {
									t.Fatalf("%q in %q, ignoring %#x: got %d, want %d", needle, text, ignore, got, want)
								}
								text[start+i] ^= change
							}
						}
					}
					clear(text)
				}
			}
		}
	}
}

// Every start before the match is a false candidate.
func TestQuickGivesUpBeforeTheMatch(t *testing.T) {
	if level == kernel.Generic {
		t.Skip("this tier leaves short texts to package bytes")
	}
	const few, many = 8, 300 // false candidates that are well within the budget, and beyond it
	s, needle := newSource(t), []byte("aaaaaaaaabaaaaaaaaaaaaaa")
	for start := range many + 1 {
		for _, text := range s.guarded(append(bytes.Repeat([]byte("a"), start), needle...)) {
			for ignore, quick := range quickForms {
				got := quick(text, needle)
				found, gaveUp := got == start, got < -1 && -2-got <= start
				if !found && !gaveUp || start <= few && !found || start == many && !gaveUp {
					t.Fatalf("match at %d, ignoring %#x: got %d", start, ignore, got)
				}
			}
		}
	}
}
