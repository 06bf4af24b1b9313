package kernel

import "github.com/hayrake/hayrake/internal/mem"

// SparseProbes holds the offsets in a needle of the bytes that Sparse probes. The third is negative if
// there are only two. A needle of under four bytes must have a probe for each.
type SparseProbes [3]int

// Sparse is Quick with fewer probes, which the caller chooses. It is faster while they seldom pass, and gives
// up soon if they do not.
//
// It checks nothing either. The level must be Complete, the needle must have at least two bytes and
// hold the offsets, and the text must have at least Block starts.
func Sparse(l Level, text, needle string, probes *SparseProbes) int {
	return sparse(mem.First(text), len(text), mem.First(needle), len(needle), (*[3]int)(probes), uint8(l))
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
