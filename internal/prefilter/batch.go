package prefilter

import (
	"math/bits"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
)

// This file turns a whole batch of candidates into matches.

// A batch holds the candidates of up to kernel.BatchSize blocks.
type batch struct {
	from      int // the first block's first start
	masks     [kernel.BatchSize]uint64
	undecided uint64        // a bit for each of the masks that has candidates to decide
	starts    kernel.Starts // room for kernel.Gather
}

// These are work, and estimates.
const (
	// gatherCost is that of a false candidate that kernel.Gather rejects.
	gatherCost = 6
	// reportCost is that of a match that is counted singly, and not with its whole block.
	reportCost = 16
)

// confirmBatch decides the candidates of b that lie at r.Pos or later. It returns false if it has stopped short,
// since r was no longer live.
func (f *Prefilter) confirmBatch(text []byte, b *batch, r *engine.Run) bool {
	if f.gathers(text, b, r) && !f.gather(text, b, r) {
		return false
	}
	for ; b.undecided != 0; b.undecided &= b.undecided - 1 {
		if i := bits.TrailingZeros64(b.undecided); !f.confirm(text, b.from+i*kernel.Block, b.masks[i%len(b.masks)], r) {
			return false
		}
	}
	return true
}

// gathers reports whether kernel.Gather can take b, and would gain by it.
func (f *Prefilter) gathers(text []byte, b *batch, r *engine.Run) bool {
	lastStart := b.from + bits.Len64(b.undecided)*kernel.Block - 1
	if !f.level.Complete() || lastStart+8 > len(text) {
		return false
	}
	// confirm counts exact candidates with no call for each, and drops those that overlap with no branch.
	return !f.exact || r.Yield != nil && (r.Overlapping || !f.selfOverlaps())
}

// gather is confirmBatch by kernel.Gather. It leaves undecided the blocks in which r's budget ends: confirm stops
// at the very candidate, and records its mismatch for Learn.
func (f *Prefilter) gather(text []byte, b *batch, r *engine.Run) bool {
	m := f.test.Length
	ends := kernel.WordEnds{f.head, f.headCare, f.tail, f.tailCare}
	for b.undecided != 0 {
		passed, tested, left := kernel.Gather(f.level, text[b.from:], &b.masks, b.undecided, &ends, max(m-8, 0), &b.starts)
		work := r.Work + int64(gatherCost*(tested-passed))
		if r.Yield == nil && m <= kernel.MaxProbes {
			// Probing every byte would save this, so it is shared among the probes that are missing.
			work += int64(reportCost * passed / max(m-f.test.N, 1))
		}
		if r.MaxWork != 0 && work > r.MaxWork {
			break
		}
		r.Work, b.undecided = work, left
		if !f.decideAll(text, b.starts[:passed], b.from, r) {
			return false
		}
	}
	return true
}

// decideAll decides the candidates at the given offsets from a position, which have the pattern's ends. It returns
// r.Live().
func (f *Prefilter) decideAll(text []byte, offsets []uint16, from int, r *engine.Run) bool {
	m := f.test.Length
	if f.exact || f.endsCoverNeedle() {
		for _, offset := range offsets {
			if start := from + int(offset); start >= r.Pos && !r.Report(start, m) {
				return false
			}
		}
		return true
	}
	for _, offset := range offsets {
		if start := from + int(offset); start >= r.Pos && !r.Decide(start, f.agree(text[start:], r), m) {
			return false
		}
	}
	return true
}
