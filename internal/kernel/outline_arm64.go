//go:build !purego

package kernel

// outlineNEON has the contract of the generated kernel outline.
//
//go:noescape
func outlineNEON(text *byte, n int, o *Outline, budget int) int
