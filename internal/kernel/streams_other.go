//go:build !arm64 || purego

package kernel

func classStream(*[2][16]byte, bool, *uint64, *byte, int) { panic(notBuilt) }
