package kernel

import "github.com/hayrake/hayrake/internal/mem"

// QuickFrom is the shortest text that Quick takes.
const QuickFrom = 16

// Quick searches with no preparation. It returns the first match, -1 if there is
// none, or -2-pos if false candidates made it give up with no match before pos.
//
// So that it inlines it checks nothing: the level must be Complete, and the
// needle must have from two bytes up to as many as the text.
func Quick(l Level, text, needle string) int {
	return quick(mem.First(text), len(text), mem.First(needle), len(needle), uint8(l))
}

// QuickMasked is Quick with the same bits ignored in every byte.
func QuickMasked(l Level, text, needle string, ignore byte) int {
	return quickMasked(mem.First(text), len(text), mem.First(needle), len(needle), ones*uint64(ignore), uint8(l))
}
