//go:build !purego

package kernel

// quickNEON has the contract of the generated kernel quick.
//
//go:noescape
func quickNEON(text *byte, n int, needle *byte, m int) int

// quickMaskedNEON has the contract of the generated kernel quickMasked.
//
//go:noescape
func quickMaskedNEON(text *byte, n int, needle *byte, m int, ignore uint64) int
