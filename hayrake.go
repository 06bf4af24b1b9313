// Package hayrake searches text with SIMD and bit-parallel kernels. Unless an
// algorithm is forced, a search for a literal takes time linear in the text and
// the needle on any input, never reads outside them, and does not allocate. In costs,
// n is the length of the text and m that of the pattern.
//
// [Index], [LastIndex], [Contains] and [Count] give the same results as their
// namesakes in package bytes, and [IndexFold] ignores case. For a needle that is
// used many times, [Compile] prepares a [Finder]; [CompileClasses] does so for a
// pattern of byte classes, and [CompileSet] prepares a [Set] of many needles. Both types
// also replace matches, and scan a reader or a range of a file. [CompileFuzzy] and
// [CompileFuzzyClasses] prepare a [Fuzzy], which searches with errors. For regular
// expressions and sets of them, see package [github.com/hayrake/hayrake/regexp].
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

// Index returns the byte offset of the first occurrence of needle in haystack, or -1.
func Index[H, N Text](haystack H, needle N) int {
	return dispatch.Index(mem.String(haystack), mem.String(needle))
}

// LastIndex returns the byte offset of the last occurrence of needle in haystack, or -1.
func LastIndex[H, N Text](haystack H, needle N) int {
	return dispatch.LastIndex(mem.String(haystack), mem.String(needle))
}

// Contains reports whether needle is in haystack.
func Contains[H, N Text](haystack H, needle N) bool {
	return dispatch.Index(mem.String(haystack), mem.String(needle)) >= 0
}

// Count returns how often needle occurs in haystack without overlapping. For the
// empty needle that is one more than the number of UTF-8 characters.
func Count[H, N Text](haystack H, needle N) int {
	return dispatch.Count(mem.String(haystack), mem.String(needle))
}

// IndexFold is [Index] under Unicode simple case folding, as [IgnoreCase] defines it.
func IndexFold[H, N Text](haystack H, needle N) int {
	return dispatch.IndexFold(mem.String(haystack), mem.String(needle))
}

// ContainsFold is [Contains] under Unicode simple case folding.
func ContainsFold[H, N Text](haystack H, needle N) bool { return IndexFold(haystack, needle) >= 0 }
