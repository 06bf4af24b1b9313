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

// Tiers lists the tiers that can be used here, lowest first. The environment
// variable HAYRAKE_CPU, read once at start-up, drops those above the one that it
// names. The default need not be the last: [CPU] says which it is.
func Tiers() []Tier {
	tiers := make([]Tier, len(tier.Usable))
	for i, l := range tier.Usable {
		tiers[i] = Tier(l.String())
	}
	return tiers
}

// A Processor describes the CPU, and the tier chosen for it.
type Processor struct {
	// Model is the name that the CPU gives itself. It is empty if there is none.
	Model string
	// Features lists those that some tier uses and that the system lets run, as
	// GODEBUG=cpu.NAME=off spells them.
	Features []string
	// Tier is the default: that of the one-shot functions, and of every searcher
	// that asks for no other.
	Tier Tier
	// Reason says why, and whether HAYRAKE_CPU was obeyed, capped or ignored. It is
	// for people to read. Its wording may change.
	Reason string
}

// CPU describes the processor that this program runs on.
//
// The default tier is the highest that can run, except that models which slow down
// under 512-bit work stay on [AVX2]. HAYRAKE_CPU may name another, in either case. A
// tier that cannot run here is capped at the highest that can; a misspelt one, or
// one for another architecture, is ignored.
func CPU() Processor {
	return Processor{Model: tier.Model(), Features: tier.Features(), Tier: Tier(best.String()), Reason: tier.Reason()}
}
