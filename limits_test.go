package hayrake_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/test/steps"
)

// noise returns n bytes drawn from the first few of all 256.
func noise(letters, n int) []byte {
	random, text := rand.New(rand.NewPCG(1, 2)), make([]byte, n)
	for i := range text {
		text[i] = byte(random.IntN(letters))
	}
	return text
}

// A compilation holds its input ready, so that only compiling is measured.
type compilation func() error

func ofNeedle(needle []byte, opts ...hayrake.Option) compilation {
	return func() error { _, err := hayrake.Compile(needle, opts...); return err }
}

func ofClasses(pattern string) compilation {
	return func() error { _, err := hayrake.CompileClasses(pattern); return err }
}

func ofSet[N hayrake.Text](needles []N, opts ...hayrake.Option) compilation {
	return func() error { _, err := hayrake.CompileSet(needles, opts...); return err }
}

func TestLimitsAreRefusedBeforeTablesAreBuilt(t *testing.T) {
	const slack = 64 << 10
	refused := func(name string, compile compilation, limit string, room uint64) {
		t.Helper()
		var err error
		if got := steps.Allocated(func() { err = compile() }); got > room+slack {
			t.Errorf("%s: refusing allocates %d bytes", name, got)
		}
		if err == nil || !strings.Contains(strings.ReplaceAll(err.Error(), ",", ""), limit) {
			t.Errorf("%s: error %v, want one that names %s", name, err, limit)
		}
	}
	refused("one repeat", ofClasses(".{65537}"), "65536", 0)
	refused("a repeat that wraps 64 bits", ofClasses(".{18446744073709551617}"), "65536", 0)
	// The positions up to the limit are parsed first.
	refused("many repeats", ofClasses(strings.Repeat(".{65536}", 1000)), "65536", 8<<20)

	// Compile copies the needle first.
	forced := func(algorithm string, letters, m int, limit string) {
		t.Helper()
		refused(algorithm, ofNeedle(noise(letters, m), hayrake.WithAlgorithm(algorithm)), limit, uint64(2*m))
	}
	forced("dfa", 256, 131_073, "33554432")
	forced("dfa", 4, 6_710_887, "33554432")
	forced("qgram-code", 4, 33, "64 bits")
	forced("qgram-code", 4, 1<<20, "64 bits")

	mebibyte := []string{strings.Repeat("a", 1<<20)}
	refused("a set's bytes", ofSet(append(slices.Repeat(mebibyte, 384), "a")), "384", 0)
	refused("a sum that wraps 32 bits", ofSet(slices.Repeat(mebibyte, 4096)), "384", 0)
	if !testing.Short() {
		refused("a set's patterns", ofSet(slices.Repeat([]string{"a"}, 1<<24+1)), "16777216", 0)
	}
}

func TestCompilingTakesMemoryInProportion(t *testing.T) {
	for name, sized := range map[string]func(m int) compilation{
		"needle":   func(m int) compilation { return ofNeedle(noise(256, m)) },
		"caseless": func(m int) compilation { return ofNeedle(noise(256, m), hayrake.IgnoreCase()) },
		"dfa":      func(m int) compilation { return ofNeedle(noise(4, m), hayrake.WithAlgorithm("dfa")) },
		"classes":  func(m int) compilation { return ofClasses(fmt.Sprintf("[a-c]{%d}", m)) },
		"set":      func(m int) compilation { return ofSet(slices.Collect(slices.Chunk(noise(256, m), 8))) },
		"long set": func(m int) compilation { return ofSet([][]byte{noise(4, m)}) },
	} {
		cost := func(m int) uint64 {
			compile := sized(m)
			return steps.Allocated(func() {
				if err := compile(); err != nil {
					t.Fatalf("%s of %d: %v", name, m, err)
				}
			})
		}
		// The larger is the longest class pattern.
		if small, large := cost(6553), cost(65536); large > 15*small {
			t.Errorf("%s: %d bytes, and %d for ten times the pattern", name, small, large)
		}
	}
}
