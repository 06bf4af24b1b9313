package dispatch

import (
	"fmt"
	"os"
	"slices"

	"github.com/hayrake/hayrake/internal/kernel"
)

// A Tier names a set of kernels by the instructions that they need.
type Tier string

// The tiers.
const (
	Generic Tier = "generic" // plain Go, on any CPU
	SSE4    Tier = "sse4"    // x86-64-v2
	AVX2    Tier = "avx2"    // x86-64-v3
)

// capVariable names the environment variable that caps the tier.
const capVariable = "HAYRAKE_CPU"

var (
	usable = capped(kernel.Supported(), os.Getenv(capVariable))
	best   = usable[len(usable)-1]
)

// capped drops the levels above the one named. It ignores a name that it does
// not know: a library must not fail over its host's environment.
func capped(levels []kernel.Level, name string) []kernel.Level {
	limit, known := kernel.Parse(name)
	if !known {
		return levels
	}
	return slices.DeleteFunc(levels, func(l kernel.Level) bool { return l > limit })
}

// Tiers lists the tiers that can be used here, slowest first. The environment
// variable HAYRAKE_CPU, read once at start-up, drops those above the one that it
// names.
func Tiers() []Tier {
	tiers := make([]Tier, len(usable))
	for i, l := range usable {
		tiers[i] = Tier(l.String())
	}
	return tiers
}

// level returns the kernels for t, which is the best tier if empty.
func (t Tier) level() (kernel.Level, error) {
	if t == "" {
		return best, nil
	}
	l, known := kernel.Parse(string(t))
	switch {
	case !known:
		return 0, fmt.Errorf("unknown tier %q (usable here: %v)", t, Tiers())
	case slices.Contains(usable, l):
		return l, nil
	case slices.Contains(kernel.Supported(), l):
		return 0, fmt.Errorf("tier %s is above the cap that %s sets (usable here: %v)", t, capVariable, Tiers())
	}
	return 0, fmt.Errorf("tier %s cannot run on this CPU or in this build (usable here: %v)", t, Tiers())
}
