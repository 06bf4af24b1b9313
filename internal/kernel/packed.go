package kernel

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

// BatchSize is the most blocks that a Batch holds.
const BatchSize = 64

// A Batch holds blocks that have candidates: their positions, then their masks.
type Batch = [2][BatchSize]uint64

// BatchBlock returns the i'th block of a batch.
func BatchBlock(b *Batch, i int) (pos int, mask uint64) { return int(b[0][i]), b[1][i] }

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

// Batch fills batch with blocks that have candidates. It returns their number
// and the end of the positions that it covered.
func (p *Probes) Batch(l Level, text []byte, from, to int, batch *Batch) (n, next int) {
	switch t := p.check(text, from, to); l {
	case AVX2:
		return packedBatchAVX2(&p.Offsets, &p.Values, p.N, t, from, to, batch)
	case SSE4:
		return packedBatchSSE4(&p.Offsets, &p.Values, p.N, t, from, to, batch)
	}
	return p.batchGo(text, from, to, batch)
}
