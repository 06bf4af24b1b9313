// Package hayrake searches text with SIMD and bit-parallel kernels. Unless an
// algorithm is forced, a search for a literal takes time linear in the text and
// the needle on any input, never reads outside them, and does not allocate.
//
// [Index], [LastIndex], [Contains] and [Count] give the same results as their
// namesakes in package bytes. For a needle that is used many times, [Compile]
// prepares a [Finder].
//
// The kernels are chosen by what the CPU can run. The environment variable
// HAYRAKE_CPU names the highest [dispatch.Tier] to use, and the build tag purego
// leaves out all assembly.
package hayrake

import (
	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/internal/mem"
)

// Text is a string or a byte slice. Neither is ever copied to be searched.
type Text interface{ ~string | ~[]byte }

// A Match is the span text[Start:End].
type Match struct {
	Start, End int
	// Pattern is the index of the pattern that matched; 0 for a Finder.
	Pattern int
}

// Index returns the offset of the first needle in haystack, or -1.
func Index[H, N Text](haystack H, needle N) int {
	return dispatch.Index(mem.String(haystack), mem.String(needle))
}

// LastIndex returns the offset of the last needle in haystack, or -1.
func LastIndex[H, N Text](haystack H, needle N) int {
	return dispatch.LastIndex(mem.Bytes(haystack), mem.Bytes(needle))
}

// Contains reports whether needle is in haystack.
func Contains[H, N Text](haystack H, needle N) bool {
	return dispatch.Index(mem.String(haystack), mem.String(needle)) >= 0
}

// Count returns the number of needles in haystack that do not overlap. For the
// empty needle that is one more than the number of UTF-8 characters.
func Count[H, N Text](haystack H, needle N) int {
	return dispatch.Count(mem.Bytes(haystack), mem.Bytes(needle))
}

// IndexFold is [Index] under Unicode simple case folding, as [IgnoreCase] defines it.
func IndexFold[H, N Text](haystack H, needle N) int {
	return dispatch.IndexFold(mem.Bytes(haystack), mem.Bytes(needle))
}

// ContainsFold is [Contains] under Unicode simple case folding.
func ContainsFold[H, N Text](haystack H, needle N) bool { return IndexFold(haystack, needle) >= 0 }
