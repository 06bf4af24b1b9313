package kernel

import "math/bits"

// Block is how many positions share one mask of candidates.
const Block = 64

// MaxProbes is the most bytes that packed compare tests at a position.
const MaxProbes = 8

// Probes is a packed compare: a position is a candidate when the text holds
// Values[i] at Offsets[i] from it, for each i under N.
//
// Its methods cover the positions from "from" up to "to", which must be at
// least a block of them. Their last block may overlap the one before it.
type Probes struct {
	Offsets [MaxProbes]int
	Values  [MaxProbes]byte
	N       int
	Length  int // of the pattern: more than every offset
}

// BatchSize is the most blocks in a batch.
const BatchSize = 64

// check returns the text's address once the range is known to be safe.
func (p *Probes) check(text []byte, from, to int) *byte {
	if to-from < Block {
		panic("hayrake: kernel range is under one block")
	}
	return span(text, from, to+p.Length-1)
}

// Next returns the first block with a candidate, or a zero mask.
func (p *Probes) Next(l Level, text []byte, from, to int) (pos int, mask uint64) {
	switch t := p.check(text, from, to); l {
	case AVX2:
		return packedNextAVX2(&p.Offsets, &p.Values, p.N, t, from, to)
	case SSE4:
		return packedNextSSE4(&p.Offsets, &p.Values, p.N, t, from, to)
	}
	return p.nextGo(text, from, to)
}

// Prev returns the last block with a candidate, or a zero mask.
func (p *Probes) Prev(l Level, text []byte, from, to int) (pos int, mask uint64) {
	switch t := p.check(text, from, to); l {
	case AVX2:
		return packedPrevAVX2(&p.Offsets, &p.Values, p.N, t, from, to)
	case SSE4:
		return packedPrevSSE4(&p.Offsets, &p.Values, p.N, t, from, to)
	}
	return p.prevGo(text, from, to)
}

// Count returns the number of candidates in the given number of blocks.
func (p *Probes) Count(l Level, text []byte, from, blocks int) int {
	to := from + blocks*Block
	switch t := p.check(text, from, to); l {
	case AVX2:
		return packedCountAVX2(&p.Offsets, &p.Values, p.N, t, from, to)
	case SSE4:
		return packedCountSSE4(&p.Offsets, &p.Values, p.N, t, from, to)
	}
	return p.countGo(text, from, to)
}

// Batch stores the masks of the given number of blocks. It returns a bit for each
// that has a candidate, the first block's lowest.
func (p *Probes) Batch(l Level, text []byte, from, blocks int, masks *[BatchSize]uint64) uint64 {
	to := from + len(masks[:blocks])*Block
	var nonzero uint64
	switch t := p.check(text, from, to); l {
	case AVX2:
		nonzero = packedBatchAVX2(&p.Offsets, &p.Values, p.N, t, from, to, masks)
	case SSE4:
		nonzero = packedBatchSSE4(&p.Offsets, &p.Values, p.N, t, from, to, masks)
	default:
		nonzero = p.batchGo(text, from, masks[:blocks])
	}
	return bits.Reverse64(nonzero) >> (BatchSize - blocks)
}
