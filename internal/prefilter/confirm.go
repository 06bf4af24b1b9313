package prefilter

import (
	"math/bits"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// This file turns the candidates of a Prefilter into matches.

// block decides all the starts of the block at pos, and returns r.Live().
func (f *Prefilter) block(text []byte, pos int, mask uint64, r *engine.Run) bool {
	if !f.confirm(text, pos, mask, r) {
		return false
	}
	r.Pos = max(r.Pos, pos+kernel.Block)
	return true
}

// verifyCost is the work of verifying a candidate: a mispredicted branch and a comparison.
// It is an estimate.
const verifyCost = 32

// confirm decides the candidates in mask that lie at r.Pos or later, and returns r.Live().
// Bit i of mask stands for the start pos+i.
func (f *Prefilter) confirm(text []byte, pos int, mask uint64, r *engine.Run) bool {
	m := f.test.Length
	mask = dropBelow(mask, max(r.Pos-pos, 0))
	switch {
	case !f.exact:
		return f.verify(text, pos, mask, r)
	case r.Once || r.Yield != nil || r.Overlapping:
		for ; mask != 0; mask = dropBelow(mask, r.Pos-pos) {
			if !r.Report(pos+bits.TrailingZeros64(mask), m) {
				return false
			}
		}
	case mask != 0: // only a count is wanted: take the lowest match, and drop those inside it
		n, first := 0, uint64(0)
		for ; mask != 0; n++ {
			first = mask & -mask
			mask &= -(first << (m & 63))
		}
		r.Count += n
		r.Pos = pos + bits.TrailingZeros64(first) + m
	}
	return true
}

// verify is confirm for candidates that may be false. It compares a word at each
// end before any branch, and most stop there.
func (f *Prefilter) verify(text []byte, pos int, mask uint64, r *engine.Run) bool {
	m := f.test.Length
	for mask != 0 {
		start := pos + bits.TrailingZeros64(mask)
		if start+8 <= len(text) {
			diff := (mem.Word(text, start)^f.head)&f.headCare | (mem.Word(text, start+max(m-8, 0))^f.tail)&f.tailCare
			if diff == 0 && f.endsCoverNeedle() {
				// This is a match. Only probing every byte would
				// save verifying it, so its cost is shared among the probes that are missing.
				if m <= kernel.MaxProbes {
					r.Work += int64(verifyCost / max(m-f.test.N, 1))
				}
				if !r.Report(start, m) || !r.Live() {
					return false
				}
				mask = dropBelow(mask, r.Pos-pos)
				continue
			}
			if diff != 0 {
				r.Work += verifyCost
				// Once the budget is spent, go on to Decide, which records the mismatch
				// for Learn.
				if r.Live() {
					mask &= mask - 1
					continue
				}
			}
		}
		if !r.Decide(start, f.agree(text[start:], r), m) {
			return false
		}
		mask = dropBelow(mask, r.Pos-pos)
	}
	return true
}

// endsCoverNeedle reports whether a start that has f.head and f.tail is a match.
func (f *Prefilter) endsCoverNeedle() bool { return f.test.Length <= 16 && len(f.pattern.Classes) == 0 }

// classCompareCost is the work of comparing one byte with a class. It is an estimate.
const classCompareCost = 2

// agree returns how many of the pattern's first positions text matches. Run.Decide charges
// for comparing a word at a time. Classes go a byte at a time, so agree charges for that.
func (f *Prefilter) agree(text []byte, r *engine.Run) int {
	same := f.pattern.Agree(text)
	if len(f.pattern.Classes) > 0 && (r.Overlapping || same < f.test.Length) {
		r.Work += int64(classCompareCost * same)
	}
	return same
}

// dropBelow clears the n lowest bits of mask.
func dropBelow(mask uint64, n int) uint64 { return mask & (^uint64(0) << uint(n)) }
