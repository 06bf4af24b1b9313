//go:build !arm64 || purego

package kernel

func gramVectorNEON(*[10][16]byte, int, int, *byte, int, int) int {
	panic(notBuilt)
}
