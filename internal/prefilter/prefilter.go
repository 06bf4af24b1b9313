// Package prefilter drives the kernels that rule out many starts at once, and chooses
// what they test. The dispatcher tunes these as it goes; package bitparallel offers
// them as they are first made.
//
// Its answers are tested in package fuzz, and its tuning in package dispatch.
package prefilter

import (
	"math/bits"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// A Prefilter tests up to eight positions of a pattern at 64 starts at once, and
// verifies the starts that pass. It reads the whole text, and costs O(nm) at
// worst. [NewPacked] and [NewLaneShiftAnd] return one by value, so that a search can keep
// its own on the stack.
type Prefilter struct {
	pattern engine.Pattern
	test    kernel.Probes
	level   kernel.Level
	// exact is set when every candidate is a match.
	exact bool
	pass  float32 // the expected share of starts that are candidates
	// head and tail are the pattern's first and last eight bytes. Each care mask has the
	// bits in which every match agrees with them.
	head, headCare, tail, tailCare uint64
}

func newPrefilter(p engine.Pattern, tier string, kind kernel.Kind) (f Prefilter) {
	f.pattern, f.level = p, kernel.Runnable(tier)
	f.test.Kind, f.test.Length = kind, p.Len()
	f.head, f.headCare = wordAt(&p, 0)
	f.tail, f.tailCare = wordAt(&p, max(p.Len()-8, 0))
	return f
}

// wordAt returns the eight positions of p from i on, or as many as there are, and a mask
// of the bits in which every match agrees with them.
func wordAt(p *engine.Pattern, i int) (word, care uint64) {
	if len(p.Classes) == 0 {
		var b [8]byte
		care = ^uint64(0) >> (64 - 8*copy(b[:], p.Needle[i:]))
		word = mem.Word(b[:], 0)
		if p.FoldASCII {
			care &^= mem.CaseBits(word)
		}
		return word, care
	}
	for j := range min(len(p.Classes)-i, 8) {
		value, ignore := outlineOf(&p.Classes[i+j]).masked()
		word, care = word|uint64(value)<<(8*j), care|uint64(^ignore)<<(8*j)
	}
	return word, care
}

// IsLaneShiftAnd reports whether f came from [NewLaneShiftAnd], not from [NewPacked].
func (f *Prefilter) IsLaneShiftAnd() bool { return f.test.Kind == kernel.LaneShiftAnd }

// ProbeOffsets returns those of packed compare, the rarest first, or nil for lane Shift-And.
func (f *Prefilter) ProbeOffsets() []int {
	if f.IsLaneShiftAnd() {
		return nil
	}
	return f.test.Offsets[:f.test.N]
}

// Exact reports whether every candidate is a match.
func (f *Prefilter) Exact() bool { return f.exact }

// Costs are in processor cycles for 64 bytes of text, on avx2. "loops" in
// bench/thresholds.sh sets these four. Those of lane Shift-And are raised by a tenth, as
// it suffers more from sharing a core.
const (
	// byteProbeCost is the cost of one probe that ignores no bits.
	byteProbeCost = 1.45

	// maskedProbeCost is the cost of one probe that ignores some.
	maskedProbeCost = 1.7

	// laneLookupCost is what lane Shift-And costs to look up each byte's positions.
	laneLookupCost = 3.6

	// laneStepCost is what it costs for each doubling of the positions that it covers.
	laneStepCost = 2.2
)

// candidateMargin multiplies the expected number of false candidates, since real texts
// give more than byte frequencies predict. It is an estimate.
const candidateMargin = 1.5

// Unavoidable estimates the work, for 64 bytes of text, of the false candidates that
// f must expect if it has no room for more probes. It is zero while there is room.
func (f *Prefilter) Unavoidable() int {
	if f.exact || f.test.Kind != kernel.LaneShiftAnd && f.test.N < f.test.Capacity() {
		return 0
	}
	return int(min(f.pass*kernel.Block, 1) * candidateMargin * verifyCost)
}

// Cost estimates the processor cycles that 64 bytes of text take on avx2, false
// candidates included. The other vector tiers rank prefilters in the same order.
func (f *Prefilter) Cost() float32 {
	switch {
	case f.exact:
		return f.ScanCost()
	case f.test.ChecksEnds(f.level):
		return f.ScanCost() + f.pass*kernel.Block*candidateMargin*endsCheckCost
	}
	return f.ScanCost() + f.pass*kernel.Block*candidateMargin*verifyCost
}

// ScanCost is Cost without the candidates.
func (f *Prefilter) ScanCost() (cycles float32) {
	switch n := f.test.N; f.test.Kind {
	case kernel.Bytes:
		cycles = byteProbeCost * float32(n)
	case kernel.Masked:
		cycles = maskedProbeCost * float32(n)
	case kernel.LaneShiftAnd:
		cycles = laneLookupCost + laneStepCost*float32(bits.Len(uint(n-1)))
	}
	return cycles
}
