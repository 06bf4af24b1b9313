// Package tier decides which kernels this process uses.
package tier

import (
	"fmt"
	"os"
	"slices"

	"github.com/hayrake/hayrake/internal/kernel"
)

// Variable names the environment variable that caps the tier.
const Variable = "HAYRAKE_CPU"

var (
	// Usable lists the levels that may be asked for, slowest first.
	Usable = capped(kernel.Supported(), os.Getenv(Variable))
	// Default is the level that is used unless another is asked for.
	Default = Usable[len(Usable)-1]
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
