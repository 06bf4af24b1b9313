package kernel

import "github.com/hayrake/hayrake/internal/mem"

// The limits of Sparse.
const (
	// SparseFrom is the fewest starts that it takes.
	SparseFrom = 2 * Block
	// MinSparseProbes is the fewest probes.
	MinSparseProbes = 2
	// MaxSparseProbes is the most.
	MaxSparseProbes = 4
)

// SparseProbes holds the offsets in a needle of the bytes that Sparse probes.
type SparseProbes struct {
	N       int
	Offsets [MaxSparseProbes]int
}

// Sparse is Quick for the first starts of text, with fewer probes, which the caller chooses. It is faster while
// they seldom pass. If they pass often it soon gives up, at a false candidate.
//
// It checks nothing either. The level must be Complete, the needle must have at least two bytes and
// hold the offsets, and the text must have that many starts, at least SparseFrom.
func Sparse(l Level, text string, starts int, needle string, probes *SparseProbes) int {
	return sparse(mem.First(text), starts, mem.First(needle), len(needle), &probes.N, uint8(l))
}

// The bytes of text that Row takes.
const (
	RowFrom = 8
	RowUpTo = 24
)

// Row returns the first match in a very short text, or -1. No branch in it depends on the text's length.
//
// It checks nothing. The level must be Complete, and 2 <= len(needle) <= len(text).
func Row(l Level, text, needle string) int {
	return row(mem.First(text), len(text), mem.First(needle), len(needle), uint8(l))
}
