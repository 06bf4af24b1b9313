package dispatch

import (
	"github.com/klauspost/cpuid/v2"

	"github.com/hayrake/hayrake/internal/kernel"
)

// This file holds the choice of algorithm.

// A method is the algorithm that a search leads with.
type method uint8

const (
	usePacked method = iota
	useLanes         // q-gram sampling by the vector
	useStride        // q-gram sampling that skips text
	useHorspool
	useBOM
)

// strideFrom is the needle length from which sampling skips whole cache lines.
var strideFrom = max(cpuid.CPU.CacheLine, 64) + 16

const (
	// lanesFrom and lanesProbes: sampling by the vector costs as much as this
	// many probes, and needs a needle of this length.
	lanesFrom   = 15
	lanesProbes = 3

	// On the generic tier Horspool passes word-wide packed compare at
	// horspoolFrom, and BOM passes Horspool, whose shifts end at 255, at bomFrom.
	horspoolFrom = 12
	bomFrom      = 384

	// quickReach is how many starts a one-shot Index tries before it prepares
	// anything, and compiledReach the same for a Searcher, which has less to do.
	quickReach    = 16 << 10
	compiledReach = 2 << 10

	// quickCountUpTo is the longest text in which counting, which gains more
	// from preparation, is left to the quick kernel.
	quickCountUpTo = 256
)

// choose picks the method for a needle of m bytes that packed compare would test
// with the given number of probes, which is what its alphabet comes down to.
func choose(level kernel.Level, m, probes int) (method, string) {
	switch {
	case level == kernel.Generic && m >= bomFrom:
		return useBOM, "no vector unit, and the needle is long enough to skip most of the text"
	case level == kernel.Generic && m >= horspoolFrom:
		return useHorspool, "no vector unit, and the needle is long enough to skip"
	case level == kernel.Generic:
		return usePacked, "no vector unit, and the needle is too short to skip: compare a word at a time"
	case m >= strideFrom:
		return useStride, "the needle is long enough to skip whole cache lines"
	case m >= lanesFrom && probes >= lanesProbes:
		return useLanes, "the needle's bytes look common, so hashed samples reject more than single bytes"
	case probes == m:
		return usePacked, "the needle is short enough to compare whole, with nothing to verify"
	}
	return usePacked, "a few of the needle's rarer bytes should reject nearly every position"
}

// repays reports whether a text of n bytes is long enough for a one-shot search
// to build the method's table.
func (me method) repays(n, m int) bool {
	if me == useStride {
		return n > 16<<10+48*min(m, 4096)
	}
	return n > 2<<10
}

func (me method) String() string {
	return [...]string{"packed", "qgram", "qgram", "horspool", "bom"}[me]
}
