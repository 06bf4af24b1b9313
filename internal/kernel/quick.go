package kernel

import "github.com/hayrake/hayrake/internal/mem"

// QuickFrom is the shortest text that Quick takes, in bytes: one load of the narrowest vector.
const QuickFrom = 16

// Quick searches with no preparation. It returns the first match, -1 if there is
// none, or -2-pos if false candidates made it give up with no match before pos.
//
// It checks nothing, so that it can be inlined. The caller must see that the level is
// not Generic, that len(text) >= QuickFrom, and that 2 <= len(needle) <= len(text).
// Otherwise the kernel may read outside them.
func Quick(l Level, text, needle string) int {
	if onARM64 {
		return quickNEON(mem.First(text), len(text), mem.First(needle), len(needle))
	}
	return quick(mem.First(text), len(text), mem.First(needle), len(needle), uint8(l))
}

// QuickMasked is Quick with the same bits ignored in every byte. It checks nothing either.
// ignore must fit in a byte. It is a word because converting it would prevent inlining.
func QuickMasked(l Level, text, needle string, ignore uint64) int {
	if onARM64 {
		return quickMaskedNEON(mem.First(text), len(text), mem.First(needle), len(needle), ones*ignore)
	}
	return quickMasked(mem.First(text), len(text), mem.First(needle), len(needle), ones*ignore, uint8(l))
}
