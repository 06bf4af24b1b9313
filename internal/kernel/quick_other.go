//go:build !arm64 || purego

package kernel

func quickNEON(*byte, int, *byte, int) int {
	panic(notBuilt)
}

func quickMaskedNEON(*byte, int, *byte, int, uint64) int {
	panic(notBuilt)
}
