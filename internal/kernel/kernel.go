// Package kernel holds the inner loops: generated assembly for each tier, and a
// twin in Go for each kernel that gives the same answers on any CPU.
//
// Assembly cannot be preempted, so callers give a call at most [Chunk] bytes. The
// functions that run a kernel check that its range lies within the text, and are too
// large to inline, so the goroutine can be preempted at each call.
//
// [Quick], [QuickMasked], [Sparse] and [Row] are the exceptions. They serve searches of a few
// nanoseconds, so they may be inlined and check nothing: their callers must.
package kernel

import "runtime"

// Chunk is the most bytes of text that one call should cover. It is a bound on how long a
// call can hold up the garbage collector, and not tuned.
const Chunk = 256 << 10

// A Level selects the kernels of one tier.
type Level uint8

// The levels. Those of one architecture are in rising order.
const (
	Generic Level = iota
	SSE4
	AVX2
	AVX512
	NEON
	levels
)

var names = [levels]string{"generic", "sse4", "avx2", "avx512", "neon"}

func (l Level) String() string { return names[l] }

// Complete reports whether the level has assembly for every kernel. NEON has it for
// those that docs/cpus.md lists, and the Go twins otherwise.
func (l Level) Complete() bool { return l != Generic && l != NEON }

// onARM64 is a constant, so that other builds have no branch to a NEON kernel.
const onARM64 = runtime.GOARCH == "arm64"

// code is how a kernel's entry is told which copy to run.
func (l Level) code() uint8 { return uint8(l) + uint8(flag(l == AVX512 && HasVBMI)) }

// Parse returns the level with the given name, whether it can run here or not.
func Parse(name string) (Level, bool) {
	for l := levels - 1; l > Generic; l-- {
		if names[l] == name {
			return l, true
		}
	}
	return Generic, name == names[Generic]
}

// Runnable returns the level with the given name if it can run here, and
// Generic otherwise.
func Runnable(name string) Level {
	if l, _ := Parse(name); supported[l] {
		return l
	}
	return Generic
}

// Supported lists the levels that this CPU, system and build can run.
func Supported() []Level {
	var list []Level
	for l := range levels {
		if supported[l] {
			list = append(list, l)
		}
	}
	return list
}

// span checks that a kernel may read text[from:to] and returns the text's
// address.
func span(text []byte, from, to int) *byte {
	if from < 0 || to > len(text) || from >= to {
		panic("hayrake: kernel range is outside the text")
	}
	return &text[0]
}
