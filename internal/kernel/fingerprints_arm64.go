//go:build !purego

package kernel

// fingerprintsNEON has the contract of the generated kernel fingerprints.
//
//go:noescape
func fingerprintsNEON(table *byte, hash *[4]uint64, form int, text *byte, from, to int, masks *[64]uint64) uint64
