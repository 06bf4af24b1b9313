//go:build !arm64 || purego

package kernel

func outlineNEON(*byte, int, *Outline, int) int {
	panic(notBuilt)
}
