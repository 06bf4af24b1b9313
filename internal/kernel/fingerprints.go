package kernel

import (
	"math/bits"

	"github.com/hayrake/hayrake/internal/mem"
)

// MaxGram is the longest q-gram that Fingerprints hashes, in bytes: two words.
const MaxGram = 16

// FingerprintsReach is how many bytes past a position Fingerprints may read.
const FingerprintsReach = MaxGram

// Fingerprints finds the positions at which one of many patterns may start, by hashing
// one q-gram of the text for each stride of them.
type Fingerprints struct {
	table     []byte
	q, stride int
	// The bits to ignore, a multiplier for each word, and the shift to an index.
	hash [4]uint64
}

// NewFingerprints returns an empty prefilter with a table of 1<<size bytes. The stride is
// 1, 2, 4 or 8.
func NewFingerprints(q, stride, size int, ignore byte) *Fingerprints {
	return &Fingerprints{make([]byte, 1<<size), q, stride, [4]uint64{
		ones * uint64(ignore), Multiplier(0, q), Multiplier(1, q-8), uint64(64 - size),
	}}
}

// Multiplier returns the i'th of four multipliers that hash the first n bytes of a
// word into its high bits. It is shifted up so far that the other bytes drop out.
func Multiplier(i, n int) uint64 {
	odd := [...]uint64{0x9e3779b97f4a7c15, 0xc2b2ae3d27d4eb4f, 0xd6e8feb86659fd93, 0xa0761d6478bd642f}
	return odd[i] << (64 - 8*max(0, min(n, 8)))
}

// Size returns the bytes that the table takes.
func (m *Fingerprints) Size() int { return len(m.table) }

func (m *Fingerprints) index(text []byte, i int) uint64 {
	sum := (mem.Word(text, i) | m.hash[0]) * m.hash[1]
	if m.q > 8 {
		sum += (mem.Word(text, i+8) | m.hash[0]) * m.hash[2]
	}
	return sum >> (m.hash[3] & 63)
}

// Add adds a pattern of at least q+stride-1 bytes.
func (m *Fingerprints) Add(pattern []byte) {
	var padded [8 + MaxGram]byte
	copy(padded[:], pattern[:m.q+m.stride-1])
	for offset := range m.stride {
		m.table[m.index(padded[:], offset)] |= 1 << (m.stride - 1 - offset)
	}
}

// Batch is Probes.Batch for Fingerprints.
func (m *Fingerprints) Batch(l Level, text []byte, from, blocks int, masks *[BatchSize]uint64) uint64 {
	to, form := from+len(masks[:blocks])*Block, bits.TrailingZeros(uint(m.stride))+4*flag(m.q > 8)
	if start := span(text, from, to+FingerprintsReach-1); l.Complete() {
		return firstLowest(fingerprints(&m.table[0], &m.hash, form, start, from, to, masks, l.code()), blocks)
	} else if onARM64 && l == NEON {
		return firstLowest(fingerprintsNEON(&m.table[0], &m.hash, form, start, from, to, masks), blocks)
	}
	return batchGo(masks[:blocks], func(block int) (mask uint64) {
		for last := Block - 1; last >= 0; last -= m.stride {
			mask = mask<<(m.stride&63) | uint64(m.table[m.index(text, from+block*Block+last)])
		}
		return mask
	})
}
