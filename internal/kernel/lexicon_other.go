//go:build !arm64 || purego

package kernel

func lexiconNEON(*Lexicon, *byte, *[64]uint64, uint64, *[MaxFinds]Find) (n, tries int, left uint64) {
	panic(notBuilt)
}
