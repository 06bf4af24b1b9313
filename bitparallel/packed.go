package bitparallel

import (
	"math/bits"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// Packed is packed compare. It tests up to eight bytes of the needle, its
// probes, at 64 positions of the text at once, and verifies the positions that
// pass. It reads the whole text, and costs O(nm) at worst.
//
// Ben-Kiki, Bille, Breslauer, Gasieniec, Grossi and Weimann, "Optimal packed
// string matching", 2011.
type Packed struct {
	needle []byte
	probes kernel.Probes
	level  kernel.Level
	// The needle's first and last words, and which of their bits it fills.
	head, tail, headMask uint64
}

// NewPacked picks probes by what the needle alone tells. It returns a searcher
// by value, so that a search can tune a copy of its own on the stack.
func NewPacked(needle []byte, tier string) (p Packed) {
	p.needle, p.level, p.probes.Length = needle, kernel.Runnable(tier), len(needle)
	var word [8]byte
	p.headMask = ^uint64(0) >> (64 - 8*copy(word[:], needle))
	p.head = mem.Word(word[:], 0)
	copy(word[:], needle[max(len(needle)-8, 0):])
	p.tail = mem.Word(word[:], 0)
	p.guess()
	return p
}

// Probes returns how many bytes are tested at each position.
func (p *Packed) Probes() int { return p.probes.N }

// exact reports whether a candidate is a match without verifying.
func (p *Packed) exact() bool { return p.probes.N == len(p.needle) }

// denseGap is the distance between blocks with candidates under which batches
// beat a return from the kernel for each.
const denseGap = 2048

// Search implements [engine.Searcher].
func (p *Packed) Search(text []byte, r *engine.Run) {
	to := len(text) - len(p.needle) + 1
	if to < kernel.Block {
		if r.Pos < to && p.confirm(text, 0, p.probes.Partial(text, to), r) {
			r.Pos = max(r.Pos, to)
		}
		return
	}
	if p.exact() && !r.Once && r.Yield == nil && (r.Overlapping || !selfOverlaps(p.needle)) {
		p.count(text, to, r)
	}
	for near := 0; r.Pos < to; {
		if near >= 4 && !r.Once {
			if near = 0; !p.batches(text, to, r) {
				return
			}
			continue
		}
		from, end := p.nextRange(text, r.Pos, to)
		pos, mask := p.probes.Next(p.level, text, from, end)
		if !p.block(text, pos, mask, r) {
			return
		}
		if near++; pos-from > denseGap {
			near = 0
		}
	}
}

// nextRange returns the positions for one kernel call that starts at pos. It
// backs up, over positions already decided, to align the first probe's loads.
func (p *Packed) nextRange(text []byte, pos, to int) (from, end int) {
	end = pos + min(to-pos, kernel.Chunk)
	from = pos - mem.Misalignment(text, pos+p.probes.Offsets[0])
	if from < 0 {
		if from = 0; end > 4096 {
			end = kernel.Block // worth a call of its own, so that the rest is aligned
		}
	}
	return min(from, end-kernel.Block), end
}

// batches searches while candidates stay dense, and returns r.Live().
func (p *Packed) batches(text []byte, to int, r *engine.Run) bool {
	var masks [kernel.BatchSize]uint64
	from, _ := p.nextRange(text, r.Pos, to)
	for idle := 0; to-from >= kernel.Block && idle < denseGap; {
		blocks := min((to-from)/kernel.Block, kernel.BatchSize)
		nonzero := p.probes.Batch(p.level, text, from, blocks, &masks)
		idle = max(idle+blocks*kernel.Block-bits.OnesCount64(nonzero)*denseGap, -8*denseGap)
		for ; nonzero != 0; nonzero &= nonzero - 1 {
			if i := bits.TrailingZeros64(nonzero); !p.confirm(text, from+i*kernel.Block, masks[i%len(masks)], r) {
				return false
			}
		}
		from += blocks * kernel.Block
		r.Pos = max(r.Pos, from)
	}
	return true
}

// count takes whole blocks by population count, where every candidate is a
// match that counts.
func (p *Packed) count(text []byte, to int, r *engine.Run) {
	for to-r.Pos >= kernel.Block {
		blocks := min(to-r.Pos, kernel.Chunk) / kernel.Block
		if off := mem.Misalignment(text, r.Pos+p.probes.Offsets[0]); off != 0 && blocks > 16 {
			_, mask := p.probes.Next(p.level, text, r.Pos, r.Pos+kernel.Block)
			r.Count += bits.OnesCount64(mask << off)
			r.Pos += kernel.Block - off
			continue
		}
		r.Count += p.probes.Count(p.level, text, r.Pos, blocks)
		r.Pos += blocks * kernel.Block
	}
}

// selfOverlaps reports whether two matches of a short needle can overlap.
func selfOverlaps(needle []byte) bool {
	for shift := 1; shift < len(needle); shift++ {
		if needle[shift] == needle[0] && mem.CommonPrefix(needle[shift:], needle) == len(needle)-shift {
			return true
		}
	}
	return false
}

// block decides all the positions of one block, and returns r.Live().
func (p *Packed) block(text []byte, pos int, mask uint64, r *engine.Run) bool {
	if !p.confirm(text, pos, mask, r) {
		return false
	}
	r.Pos = max(r.Pos, pos+kernel.Block)
	return true
}

// verifyCost is the work of looking at a candidate.
const verifyCost = 32

// confirm decides the candidates from r.Pos on, and returns r.Live().
func (p *Packed) confirm(text []byte, pos int, mask uint64, r *engine.Run) bool {
	m := len(p.needle)
	mask = dropBelow(mask, max(r.Pos-pos, 0))
	switch {
	case !p.exact():
		return p.verify(text, pos, mask, r)
	case r.Once || r.Yield != nil || r.Overlapping:
		for ; mask != 0; mask = dropBelow(mask, r.Pos-pos) {
			if !r.Report(pos+bits.TrailingZeros64(mask), m) {
				return false
			}
		}
	case mask != 0:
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
func (p *Packed) verify(text []byte, pos int, mask uint64, r *engine.Run) bool {
	m := len(p.needle)
	for mask != 0 {
		start := pos + bits.TrailingZeros64(mask)
		if start+8 <= len(text) {
			diff := (mem.Word(text, start)^p.head)&p.headMask | (mem.Word(text, start+max(m-8, 0))^p.tail)&p.headMask
			if diff == 0 && m <= 8 {
				// Only probing every byte would save this work.
				r.Work += int64(verifyCost / (m - p.probes.N))
				if !r.Report(start, m) || !r.Live() {
					return false
				}
				mask = dropBelow(mask, r.Pos-pos)
				continue
			}
			if diff != 0 {
				if r.Work += verifyCost; r.Live() {
					mask &= mask - 1
					continue
				}
			}
		}
		if !r.Verify(text, start, p.needle) {
			return false
		}
		mask = dropBelow(mask, r.Pos-pos)
	}
	return true
}

func dropBelow(mask uint64, n int) uint64 { return mask & (^uint64(0) << uint(n)) }

// SearchBack finds the last match that starts before r.Pos, and reports it to r
// as if r.Once were set. If r's budget ends first, r.Pos is left just past the
// last start that it has not decided; if there is no match, at zero.
func (p *Packed) SearchBack(text []byte, r *engine.Run) {
	m := len(p.needle)
	starts := len(text) - m + 1
	for to := min(r.Pos, starts); to > 0; {
		var pos int
		var mask uint64
		if starts < kernel.Block {
			mask = p.probes.Partial(text, to)
		} else {
			pos, mask = p.probes.Prev(p.level, text, max(to-kernel.Chunk, 0), max(to, kernel.Block))
			mask &^= dropBelow(mask, to-pos)
		}
		for mask != 0 {
			i := bits.Len64(mask) - 1
			mask ^= 1 << i
			same := mem.CommonPrefix(text[pos+i:], p.needle)
			if live := r.Decide(pos+i, same, m); same == m || !live {
				r.Pos, r.Stopped = pos+i, same == m
				return
			}
		}
		to = pos
	}
	r.Pos = 0
}
