package prefilter

import (
	"slices"
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/frequency"
	"github.com/hayrake/hayrake/internal/kernel"
)

// This file chooses the probes of the sparse kernel, for a needle of two bytes or more.

// sparsePass is the share of starts at which the sparse kernel's false candidates cost as much as one more
// probe. It is an estimate.
const sparsePass = 1.0 / 1000

// SparseProbes returns the needle's least likely bytes, and whether so few should do.
func SparseProbes(needle []byte) (probes kernel.SparseProbes, enough bool) {
	if _, size := utf8.DecodeRune(needle); size == 3 && len(needle) == 3 {
		// Few characters of a text share their last two bytes.
		return kernel.SparseProbes{N: 2, Offsets: [kernel.MaxSparseProbes]int{1, 2}}, true
	}
	f := Prefilter{pattern: engine.Pattern{Needle: needle}}
	f.test.Length = len(needle)
	f.probeRarest(nil, sparsePass, kernel.MaxSparseProbes)
	probes.N = copy(probes.Offsets[:], f.test.Offsets[:f.test.N])
	if probes.N == 1 {
		// The other bytes all look common. The end that is further from the probe is the least tied to it.
		probes.N = 2
		if probes.Offsets[0] < len(needle)/2 {
			probes.Offsets[1] = len(needle) - 1
		}
	}
	enough = probes.N < kernel.MaxSparseProbes || f.exact || f.pass <= guessedPass
	for probes.N > kernel.MinSparseProbes && isImplied(needle, probes.Offsets[probes.N-1], probes.Offsets[:probes.N]) {
		probes.N--
	}
	return probes, enough
}

// isImplied reports whether the byte at an offset begins a two-byte letter whose second byte is probed. That byte
// all but decides the first.
func isImplied(needle []byte, offset int, probed []int) bool {
	return beginsTwoBytes(needle[offset]) && slices.Contains(probed, offset+1)
}

// hastyConsidered is how many of a needle's last bytes HastySparseProbes looks at. It is a bound on its cost.
const hastyConsidered = 24

// HastySparseProbes returns the offsets of two probes for a single search, in a tenth of the time that SparseProbes
// takes. They are the rarest byte in each half of the needle, since bytes that lie together tend to match together.
func HastySparseProbes(needle string) (first, second int) {
	from := max(len(needle)-hastyConsidered, 0)
	middle := (from + len(needle)) / 2
	first, second = from+rarest(needle[from:middle]), middle+rarest(needle[middle:])
	if needle[first] == needle[second] {
		// Both may lie in a ruled line, as in "-------+". What ends that tells more.
		second = len(needle) - 1
	}
	return first, second
}

// rarest returns the offset of the rarest of 1 to 256 bytes.
func rarest(s string) int {
	least := ^uint(0)
	for i := range len(s) {
		least = min(least, uint(frequency.Rank[s[i]])<<8|uint(i))
	}
	return int(uint8(least))
}
