package dispatch

import "github.com/hayrake/hayrake/internal/tier"

// A Tier names a set of kernels by the instructions that they need.
type Tier string

// The tiers.
const (
	Generic Tier = "generic" // plain Go, on any CPU
	SSE4    Tier = "sse4"    // x86-64-v2
	AVX2    Tier = "avx2"    // x86-64-v3
	AVX512  Tier = "avx512"  // x86-64-v4, with VBMI where present
	NEON    Tier = "neon"    // arm64
)

// best is the level of the one-shot functions.
var best = tier.Default

// Tiers lists the tiers that can be used here, slowest first. The environment
// variable HAYRAKE_CPU, read once at start-up, drops those above the one that it
// names.
func Tiers() []Tier {
	tiers := make([]Tier, len(tier.Usable))
	for i, l := range tier.Usable {
		tiers[i] = Tier(l.String())
	}
	return tiers
}
