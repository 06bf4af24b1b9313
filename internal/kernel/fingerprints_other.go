//go:build !arm64 || purego

package kernel

func fingerprintsNEON(*byte, *[4]uint64, int, *byte, int, int, *[64]uint64) uint64 {
	panic(notBuilt)
}
