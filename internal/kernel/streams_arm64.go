//go:build !purego

package kernel

// reverseBytes has the contract of the generated kernel.
//
//go:noescape
func reverseBytes(target, source *byte, n int, order *[16]byte, code uint8) uint64

// classStream makes the given number of words of a RangeClass, or else of a TableClass.
//
//go:noescape
func classStream(tables *[2][16]byte, byTable bool, target *uint64, text *byte, words int)
