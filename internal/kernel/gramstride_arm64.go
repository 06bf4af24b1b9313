//go:build !purego

package kernel

// gramStrideNEON has the contract of the generated kernel gramStride.
//
//go:noescape
func gramStrideNEON(set *[1024]uint64, stride, fold int, text *byte, from, to int) int
