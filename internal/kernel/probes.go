package kernel

import "math/bits"

const (
	// Block is how many positions share one mask of candidates: the bits in a word.
	Block = 64
	// BatchSize is the most blocks in a batch. One word has a bit for each.
	BatchSize = 64

	// MaxProbes is the most bytes that a Probes tests at a position. Each takes a register.
	MaxProbes = 8
	// MaxMaskedProbes is that limit for Masked, whose probes take two registers each.
	MaxMaskedProbes = 6
)

// A Kind is a way to test a position.
type Kind uint8

const (
	// Bytes is packed compare: the text must hold a probe's value at its offset.
	Bytes Kind = iota
	// Masked is Bytes with some bits of each probe ignored.
	Masked
	// LaneShiftAnd is Shift-And across the lanes of a vector, over N positions in a row
	// from Offsets[0]. Each admits the bytes whose two nibbles it admits.
	LaneShiftAnd
)

// A Probes finds the positions of a text at which a pattern may start.
//
// Its methods cover the positions from "from" up to "to", which must be at least
// a block of them. Where they need not be whole blocks, the last block may
// overlap the one before it.
type Probes struct {
	Offsets [MaxProbes]int
	N       int
	Length  int // of the pattern: more than every offset
	Kind    Kind
	// For probes, row 0 has the values and then the ignored bits. For LaneShiftAnd, the
	// rows give for each low and high nibble the positions that admit it.
	tables [2][16]byte
}

// AddProbe appends a probe, in place of the oldest if there is no room.
func (f *Probes) AddProbe(offset int, value, ignore byte) {
	row := &f.tables[0]
	if f.N == f.Capacity() {
		f.N--
		copy(f.Offsets[:], f.Offsets[1:])
		copy(row[:], row[1:])
	}
	f.Offsets[f.N], row[f.N], row[MaxProbes+f.N] = offset, value|ignore, ignore
	f.N++
}

// Capacity returns the most that N can be.
func (f *Probes) Capacity() int {
	if f.Kind == Masked {
		return MaxMaskedProbes
	}
	return MaxProbes
}

// AddLane appends the next position to a LaneShiftAnd prefilter, given a bit for each low
// and high nibble that it admits. The last position takes the top bit of the
// tables, and the bits below the first are all set.
func (f *Probes) AddLane(lows, highs uint16) {
	for row, admitted := range [2]uint16{lows, highs} {
		for nibble, old := range f.tables[row] {
			if f.N == 0 {
				old = 0xff
			}
			f.tables[row][nibble] = old>>1 | byte(admitted>>nibble)<<7
		}
	}
	f.N++
}

// check returns the text's address once the range is known to be safe.
func (f *Probes) check(text []byte, from, to int) *byte {
	if to-from < Block {
		panic("hayrake: kernel range is under one block")
	}
	return span(text, from, to+f.Length-1)
}

// form is how the packed kernels are told the kind and number of probes.
func (f *Probes) form() int { return f.N + int(f.Kind)*MaxProbes }

// Next returns the first block with a candidate, or the last with a zero mask.
func (f *Probes) Next(l Level, text []byte, from, to int) (pos int, mask uint64) {
	switch t := f.check(text, from, to); {
	case l == Generic:
		return f.nextGo(text, from, to)
	case f.Kind == LaneShiftAnd:
		return f.nextByBatches(l, text, from, to)
	default:
		return packedNext(&f.Offsets, &f.tables[0], f.form(), t, from, to, l.code())
	}
}

// nextByBatches doubles the batches, so it wastes no more than it has covered.
func (f *Probes) nextByBatches(l Level, text []byte, from, to int) (pos int, mask uint64) {
	var masks [BatchSize]uint64
	for size := 2; from < to; size = min(2*size, BatchSize) {
		from = min(from, to-Block)
		blocks := min(size, (to-from)/Block)
		if i := bits.TrailingZeros64(f.Batch(l, text, from, blocks, &masks)); i < BatchSize {
			return from + i*Block, masks[i]
		}
		from += blocks * Block
	}
	return to - Block, 0
}

// Prev returns the last block with a candidate, or the first with a zero mask.
// An automaton runs only forwards, so it has no fast form for LaneShiftAnd.
func (f *Probes) Prev(l Level, text []byte, from, to int) (pos int, mask uint64) {
	switch t := f.check(text, from, to); {
	case l == Generic || f.Kind == LaneShiftAnd:
		return f.prevGo(text, from, to)
	default:
		return packedPrev(&f.Offsets, &f.tables[0], f.form(), t, from, to, l.code())
	}
}

// Count returns the number of candidates in the given number of blocks.
func (f *Probes) Count(l Level, text []byte, from, blocks int) int {
	to := from + blocks*Block
	switch t := f.check(text, from, to); {
	case l == Generic:
		return f.countGo(text, from, to)
	case f.Kind == LaneShiftAnd:
		return lanesCount(&f.tables, f.N, &text[f.Offsets[0]], from, to, l.code())
	default:
		return packedCount(&f.Offsets, &f.tables[0], f.form(), t, from, to, l.code())
	}
}

// Batch stores the masks of the given number of blocks. It returns a bit for each
// that has a candidate, the first block's lowest.
func (f *Probes) Batch(l Level, text []byte, from, blocks int, masks *[BatchSize]uint64) uint64 {
	to := from + len(masks[:blocks])*Block
	var nonzero uint64
	switch t := f.check(text, from, to); {
	case l == Generic:
		return batchGo(masks[:blocks], func(block int) uint64 { return f.candidates(text, from+block*Block) })
	case f.Kind == LaneShiftAnd:
		nonzero = lanesBatch(&f.tables, f.N, &text[f.Offsets[0]], from, to, masks, l.code())
	default:
		nonzero = packedBatch(&f.Offsets, &f.tables[0], f.form(), t, from, to, masks, l.code())
	}
	return firstLowest(nonzero, blocks)
}

// firstLowest reverses the bits that a kernel gives for its blocks, so that the first
// block's is lowest.
func firstLowest(nonzero uint64, blocks int) uint64 {
	return bits.Reverse64(nonzero) >> (BatchSize - blocks)
}
