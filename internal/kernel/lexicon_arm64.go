//go:build !purego

package kernel

// lexiconNEON has the contract of the generated kernel lexicon.
//
//go:noescape
func lexiconNEON(x *Lexicon, text *byte, masks *[64]uint64, nonzero uint64, finds *[MaxFinds]Find) (n, tries int, left uint64)
