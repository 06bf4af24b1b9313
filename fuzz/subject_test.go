package fuzz

import (
	"bytes"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
)

const tierVariable = "HAYRAKE_CPU"

var defaultTier = dispatch.CPU().Tier

// knownTiers includes those that this CPU lacks, so that they show as skips.
var knownTiers = []dispatch.Tier{dispatch.Generic, dispatch.SSE4, dispatch.AVX2, dispatch.AVX512, dispatch.NEON}

// A subject is one way to search on one tier.
type subject struct {
	tier dispatch.Tier
	way  string
}

func (s subject) options(r reading) []hayrake.Option {
	opts := []hayrake.Option{hayrake.WithTier(s.tier)}
	if s.way != dispatched {
		opts = append(opts, hayrake.WithAlgorithm(s.way))
	}
	switch r {
	case asciiCaseless, foldedClasses:
		opts = append(opts, hayrake.IgnoreASCIICase())
	case caseless:
		opts = append(opts, hayrake.IgnoreCase())
	}
	return opts
}

func (s subject) compile(needle []byte, r reading, opts ...hayrake.Option) (*hayrake.Finder, error) {
	opts = append(opts, s.options(r)...)
	if r == classes || r == foldedClasses {
		return hayrake.CompileClasses(inPlaceString(needle), opts...)
	}
	return hayrake.Compile(needle, opts...)
}

// runsHere reports whether this process can be the subject. The one-shot
// functions always take the default tier.
func (s subject) runsHere() bool {
	return s.way != oneShot || s.tier == defaultTier
}

// forEachSubject runs test as a subtest for each tier and way.
func forEachSubject(t *testing.T, ways []string, test func(*testing.T, subject)) {
	t.Helper()
	for _, tier := range knownTiers {
		t.Run(string(tier), func(t *testing.T) {
			if !slices.Contains(dispatch.Tiers(), tier) {
				t.Skipf("tier %s is not available", tier)
			}
			for _, way := range ways {
				t.Run(way, func(t *testing.T) {
					if s := (subject{tier, way}); s.runsHere() {
						test(t, s)
					} else {
						rerunCapped(t, tier)
					}
				})
			}
		})
	}
}

// rerunCapped runs the current subtest in a process whose default tier is tier.
func rerunCapped(t *testing.T, tier dispatch.Tier) {
	t.Helper()
	if os.Getenv(tierVariable) == string(tier) {
		t.Fatalf("%s=%s left the default at %s", tierVariable, tier, defaultTier)
	}
	if testing.Short() {
		t.Skipf("short mode starts no process: set %s=%s", tierVariable, tier)
	}
	binary, err := os.Executable()
	if err != nil {
		t.Skipf("cannot run the test binary again: %v", err)
	}
	pattern := "^" + strings.ReplaceAll(regexp.QuoteMeta(t.Name()), "/", "$/^") + "$"
	cmd := exec.CommandContext(t.Context(), binary, "-test.v", "-test.run="+pattern)
	// The race detector would otherwise sleep for a second at each exit.
	cmd.Env = append(os.Environ(), tierVariable+"="+string(tier), "GORACE=atexit_sleep_ms=0")
	output, err := cmd.CombinedOutput()
	if err != nil || !bytes.Contains(output, []byte("--- PASS: "+t.Name()+" ")) {
		t.Fatalf("with %s=%s: %v\n%s", tierVariable, tier, err, output)
	}
}

func TestEveryTierIsKnown(t *testing.T) {
	for _, tier := range dispatch.Tiers() {
		if !slices.Contains(knownTiers, tier) {
			t.Errorf("tier %s is missing from knownTiers, so it goes untested", tier)
		}
	}
}
