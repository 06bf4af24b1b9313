//go:build !purego

package kernel

// shinglesNEON has the contract of the generated kernel shingles.
//
//go:noescape
func shinglesNEON(table *byte, hash *[3]uint32, text *byte, from, to int, masks *[64]uint64) uint64
