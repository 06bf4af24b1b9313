// Package tier decides which kernels this process uses.
package tier

import (
	"fmt"
	"os"
	"runtime"
	"slices"

	"github.com/klauspost/cpuid/v2"

	"github.com/hayrake/hayrake/internal/kernel"
)

// Variable names the environment variable that sets the tier.
const Variable = "HAYRAKE_CPU"

var (
	chosen = decide(machine{
		arch:      runtime.GOARCH,
		supported: kernel.Supported(),
		throttles: throttles(cpuid.CPU.VendorID, cpuid.CPU.Family, cpuid.CPU.Model),
	}, os.Getenv(Variable))

	// Usable lists the levels that may be asked for, lowest first.
	Usable = chosen.usable
	// Default is the level that is used unless another is asked for. It need not
	// be the last of Usable.
	Default = chosen.level
)

// Reason says why Default is what it is, and what became of [Variable].
func Reason() string { return chosen.reason() }

// Resolve returns the level with the given name, or Default for none.
func Resolve(name string) (kernel.Level, error) {
	if name == "" {
		return Default, nil
	}
	l, known := kernel.Parse(name)
	switch {
	case !known:
		return 0, fmt.Errorf("unknown tier %q (usable here: %v)", name, Usable)
	case slices.Contains(Usable, l):
		return l, nil
	case slices.Contains(kernel.Supported(), l):
		return 0, fmt.Errorf("tier %s is above the cap that %s sets (usable here: %v)", name, Variable, Usable)
	}
	return 0, fmt.Errorf("tier %s cannot run on this CPU or in this build (usable here: %v)", name, Usable)
}
