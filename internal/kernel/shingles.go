package kernel

import "encoding/binary"

// MaxShingle is the longest gram that Shingles hashes, in bytes: one 32-bit lane.
const MaxShingle = 4

// Shingles finds the positions at which one of many patterns may start, by hashing
// the q-gram at every one. q can be no longer than the shortest pattern, so longer
// patterns must also have later grams in place. That is Shift-And on hashed grams,
// with a bucket for each range of lengths.
type Shingles struct {
	table []byte
	q     int
	// The bits to ignore, the multiplier, and the shift to an index.
	hash [3]uint32
}

// shingleBits[n][offset] is the bit that the gram at that offset sets, in a pattern
// that is n bytes longer than q.
var shingleBits = [5][5]byte{
	{0: 0x01},
	{0: 0x02, 1: 0x10},
	{0: 0x04, 2: 0x20},
	{0: 0x04, 2: 0x20},
	{0: 0x08, 2: 0x40, 4: 0x80},
}

// NewShingles returns an empty prefilter with a table of 1<<size bytes.
func NewShingles(q, size int, ignore byte) *Shingles {
	const multiplier = 0x9e3779b1
	size = min(size, 8*q)
	return &Shingles{make([]byte, 1<<size), q, [3]uint32{0x01010101 * uint32(ignore), uint32(multiplier) << (32 - 8*q), uint32(32 - size)}}
}

// Size returns the bytes that the table takes.
func (s *Shingles) Size() int { return len(s.table) }

func (s *Shingles) index(text []byte, i int) uint32 {
	return (binary.LittleEndian.Uint32(text[i:]) | s.hash[0]) * s.hash[1] >> (s.hash[2] & 31)
}

// Add adds a pattern of at least q bytes.
func (s *Shingles) Add(pattern []byte) {
	var padded [4 + MaxShingle]byte
	copy(padded[:], pattern)
	for offset, bit := range shingleBits[min(len(pattern)-s.q, 4)] {
		s.table[s.index(padded[:], offset)] |= bit
	}
}

// Batch is Probes.Batch for Shingles.
func (s *Shingles) Batch(l Level, text []byte, from, blocks int, masks *[BatchSize]uint64) uint64 {
	to := from + len(masks[:blocks])*Block
	if start := span(text, from, to+4+MaxShingle-1); l.Complete() {
		return firstLowest(shingles(&s.table[0], &s.hash, start, from, to, masks, l.code()), blocks)
	} else if onARM64 && l == NEON {
		return firstLowest(shinglesNEON(&s.table[0], &s.hash, start, from, to, masks), blocks)
	}
	return batchGo(masks[:blocks], func(block int) uint64 { return s.candidates(text[from+block*Block:]) })
}

func (s *Shingles) candidates(text []byte) (mask uint64) {
	var entries [Block + 4]byte
	text = text[:len(entries)+MaxShingle-1]
	for i := range entries {
		entries[i] = s.table[s.index(text, i)]
	}
	for i := 0; i < Block; i += 8 {
		word := func(offset int) uint64 { return binary.LittleEndian.Uint64(entries[i+offset:]) }
		second := (word(1)&(0x10*ones)|word(2)&(0x60*ones))>>3 | 0x01*ones
		mask |= (zeroBytes(word(0)&second&(word(4)>>4|0x07*ones)) ^ 0xff) << i
	}
	return mask
}
