//go:build !arm64 || purego

package kernel

func shinglesNEON(*byte, *[3]uint32, *byte, int, int, *[64]uint64) uint64 {
	panic(notBuilt)
}
