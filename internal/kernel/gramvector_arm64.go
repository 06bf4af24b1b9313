//go:build !purego

package kernel

// gramVectorNEON has the contract of the generated kernel gramVector.
//
//go:noescape
func gramVectorNEON(tables *[10][16]byte, banks, fold int, text *byte, from, to int) int
