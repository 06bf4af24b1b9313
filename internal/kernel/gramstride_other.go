//go:build !arm64 || purego

package kernel

func gramStrideNEON(*[1024]uint64, int, int, *byte, int, int) int {
	panic(notBuilt)
}
