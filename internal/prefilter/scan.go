package prefilter

import (
	"math/bits"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// This file drives the kernels of a Prefilter over a text.

// A search takes candidates from the kernel in one of two ways. While they are sparse, the
// kernel returns at each block that has one. While they are dense, it fills a batch of
// masks with no branch on the text. These constants are estimates.
const (
	// denseGap is the bytes between blocks with candidates under which batches are faster.
	denseGap = 1024

	// denseAfter is how many returns from the kernel in a row, each within denseGap of the
	// one before, move a search to batches.
	denseAfter = 4

	// maxBatchCredit is the most bytes with no candidate that earlier dense batches can pay
	// for, before the search leaves batches.
	maxBatchCredit = 8 * denseGap

	// countFrom is the starts from which counting whole blocks repays the test of whether
	// the pattern overlaps itself.
	countFrom = 512

	// alignFrom is the starts from which it pays to spend a kernel call on the text's first
	// block, so that the loads of the next call are aligned.
	alignFrom = 4096

	// alignCountFrom is the same for counting, in blocks.
	alignCountFrom = 16
)

// Search implements [engine.Searcher].
func (f *Prefilter) Search(text []byte, r *engine.Run) {
	to := len(text) - f.test.Length + 1
	if to < kernel.Block {
		if r.Pos < to && f.confirm(text, 0, f.test.Partial(text, to), r) {
			r.Pos = max(r.Pos, to)
		}
		return
	}
	if f.exact && !r.Once && r.Yield == nil && (r.Overlapping || to-r.Pos >= countFrom && !f.selfOverlaps()) {
		f.count(text, to, r)
	}
	for denseReturns := 0; r.Pos < to; {
		// For LaneShiftAnd there is nothing faster than batches, however few the candidates.
		if (denseReturns >= denseAfter || f.test.Kind == kernel.LaneShiftAnd) && !r.Once && to-r.Pos >= kernel.Block {
			denseReturns = 0
			if !f.batches(text, to, anyRate, r) {
				return
			}
			continue
		}
		from, end := f.nextRange(text, r.Pos, to)
		pos, mask := f.next(text, from, end, r)
		if !f.block(text, pos, mask, r) {
			return
		}
		denseReturns++
		if pos-from > denseGap {
			denseReturns = 0
		}
	}
}

// Skip returns a start from pos on, and up to "to", with no candidate before it.
func (f *Prefilter) Skip(text []byte, pos, to int) int {
	for to-pos >= kernel.Block {
		block, mask := f.test.Next(f.level, text, pos, pos+min(to-pos, kernel.Chunk))
		pos = block + bits.TrailingZeros64(mask)
		if mask != 0 {
			break
		}
	}
	return pos
}

// endsCheckCost is the work of a false candidate that the kernel rejects by itself. It is
// an estimate.
const endsCheckCost = 24

// next returns the first block from "from" on that may hold a match, and its candidates. If
// there is none before end, it returns the last block and a zero mask.
func (f *Prefilter) next(text []byte, from, end int, r *engine.Run) (pos int, mask uint64) {
	pairs := (end - from) / (2 * kernel.Block)
	if f.exact || pairs == 0 || !f.test.ChecksEnds(f.level) {
		return f.test.Next(f.level, text, from, end)
	}
	// The kernel returns after rejecting this many, so that the search can notice dense
	// candidates and move to batches. It is a bound, and not tuned.
	const maxRejected = 16
	shift := 8 * (min(f.test.Length, 8) - 4)
	ends := kernel.Ends{uint32(f.head), uint32(f.headCare), uint32(f.tail >> shift), uint32(f.tailCare >> shift)}
	pos, mask, rejected := f.test.NextWithEnds(f.level, text, from, pairs, &ends, maxRejected)
	r.Work += int64(rejected * endsCheckCost)
	return pos, mask
}

// nextRange returns the positions for one kernel call that starts at pos. It
// backs up, over positions already decided, to align the first probe's loads.
func (f *Prefilter) nextRange(text []byte, pos, to int) (from, end int) {
	end = pos + min(to-pos, kernel.Chunk)
	from = pos - f.misalignment(text, pos)
	if from < 0 {
		from = 0
		if end > alignFrom {
			end = kernel.Block
		}
	}
	return min(from, end-kernel.Block), end
}

// misalignment returns how far past the start of a cache line the first load for pos lies.
func (f *Prefilter) misalignment(text []byte, pos int) int {
	if f.test.Kind == kernel.LaneShiftAnd {
		pos += f.test.N - 1
	}
	return mem.Misalignment(text, pos+f.test.Offsets[0])
}

// anyRate is the rate of batches that heed only the budget of their Run.
const anyRate = 0

// batches searches while candidates stay dense, and returns r.Live(). It also returns false after a batch in
// which it has spent more than "rate" work for each block.
func (f *Prefilter) batches(text []byte, to, rate int, r *engine.Run) bool {
	var b batch
	b.from, _ = f.nextRange(text, r.Pos, to)
	// debt is the bytes searched, less denseGap for each block that had a candidate.
	for debt := 0; to-b.from >= kernel.Block && (debt < denseGap || f.test.Kind == kernel.LaneShiftAnd); {
		blocks, workBefore := min((to-b.from)/kernel.Block, kernel.BatchSize), r.Work
		b.undecided = f.test.Batch(f.level, text, b.from, blocks, &b.masks)
		debt = max(debt+blocks*kernel.Block-bits.OnesCount64(b.undecided)*denseGap, -maxBatchCredit)
		if !f.confirmBatch(text, &b, r) {
			return false
		}
		b.from += blocks * kernel.Block
		r.Pos = max(r.Pos, b.from)
		if rate != anyRate && r.Work-workBefore > int64(rate*kernel.BatchSize) {
			return false
		}
	}
	return true
}

// denseRate is the work for each block at which false candidates in batches cost as much as two more probes.
// It is an estimate.
const denseRate = 3

// SearchWhileDense searches by batches until the candidates turn sparse, and reports true then or at the end of
// the text. It reports false if r has stopped, or if so many candidates are false that f should be retuned.
func (f *Prefilter) SearchWhileDense(text []byte, r *engine.Run) bool {
	to := len(text) - f.test.Length + 1
	return to-r.Pos < kernel.Block || f.batches(text, to, denseRate, r)
}

// count takes whole blocks by population count, where every candidate is a
// match that counts.
func (f *Prefilter) count(text []byte, to int, r *engine.Run) {
	for to-r.Pos >= kernel.Block {
		blocks := min(to-r.Pos, kernel.Chunk) / kernel.Block
		if off := f.misalignment(text, r.Pos); off != 0 && blocks > alignCountFrom {
			_, mask := f.test.Next(f.level, text, r.Pos, r.Pos+kernel.Block)
			r.Count += bits.OnesCount64(mask << off)
			r.Pos += kernel.Block - off
			continue
		}
		r.Count += f.test.Count(f.level, text, r.Pos, blocks)
		r.Pos += blocks * kernel.Block
	}
}

// selfOverlaps reports whether two matches of an exact prefilter can overlap. f.head then holds all of the pattern.
func (f *Prefilter) selfOverlaps() bool {
	for shift := 8; shift < 8*f.test.Length; shift += 8 {
		if (f.head^f.head>>shift)&f.headCare&(f.headCare>>shift) == 0 {
			return true
		}
	}
	return false
}

// SearchBack finds the last match that starts before r.Pos, and reports it to r
// as if r.Once were set. If r's budget ends first, r.Pos is left just past the
// last start that is undecided. If there is no match, r.Pos is left at zero.
func (f *Prefilter) SearchBack(text []byte, r *engine.Run) {
	m := f.test.Length
	starts := len(text) - m + 1
	for to := min(r.Pos, starts); to > 0; {
		var pos int
		var mask uint64
		if starts < kernel.Block {
			mask = f.test.Partial(text, to)
		} else {
			pos, mask = f.test.Prev(f.level, text, max(to-kernel.Chunk, 0), max(to, kernel.Block))
			mask &^= dropBelow(mask, to-pos)
		}
		for mask != 0 {
			i := bits.Len64(mask) - 1
			mask ^= 1 << i
			same := f.agree(text[pos+i:], r)
			live := r.Decide(pos+i, same, m)
			if same == m || !live {
				r.Pos = pos + i
				r.Stopped = same == m
				return
			}
		}
		to = pos
	}
	r.Pos = 0
}
