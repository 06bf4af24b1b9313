package sets

import (
	"math/bits"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

const (
	// wordBytes is the bytes in a word, the uint64 that mem.Word loads.
	wordBytes = 8
	// everyByte, multiplied by a byte, repeats that byte throughout a word.
	everyByte = 0x0101010101010101
)

// A refiner is a Bloom filter of the heads' prefixes, which tests the candidates that the
// fingerprints pass. A fingerprint can be no longer than the shortest head, so it tells
// little about the longer ones. The refiner has three lengths of prefix, and holds each
// head at the longest that fits. A candidate passes if it is there at any of the three.
type refiner struct {
	table  []uint64 // one bit for each hash
	shift  uint     // turns a hash into the index of its bit
	ignore uint64   // the bits that hashing ignores, in each byte of a word
	// lengths are those of the prefixes, in bytes and rising. If every head fills a word,
	// only the last is used, and the others are zero.
	lengths [3]int
	// multipliers[i] hashes the first word of a prefix of lengths[i]. The last multiplier
	// hashes the second word, which only the longest prefix can have.
	multipliers [4]uint64
}

// newRefiner returns the refiner for heads, none of which has fewer bytes than shortest.
func newRefiner(heads [][]byte, shortest int, ignore byte) refiner {
	indexBits := sparseTableBits(len(heads))
	r := refiner{
		table:   make([]uint64, 1<<indexBits/64),
		shift:   uint(64 - indexBits),
		ignore:  everyByte * uint64(ignore),
		lengths: [3]int{shortest, (shortest + wordBytes) / 2, wordBytes},
	}
	if shortest >= wordBytes {
		r.lengths = [3]int{0, 0, min(shortest, reach)}
	}
	for i, n := range r.lengths {
		r.multipliers[i] = kernel.Multiplier(i, n)
	}
	r.multipliers[3] = kernel.Multiplier(3, r.lengths[2]-wordBytes)
	for _, head := range heads {
		var padded [reach]byte
		copy(padded[:], head)
		i := 2
		for len(head) < r.lengths[i] {
			i--
		}
		hash := (mem.Word(padded[:], 0) | r.ignore) * r.multipliers[i]
		if i == 2 {
			hash += (mem.Word(padded[:], wordBytes) | r.ignore) * r.multipliers[3]
		}
		r.table[hash>>r.shift/64] |= 1 << (hash >> r.shift % 64)
	}
	return r
}

// refine returns those of a block's candidates that pass. No branch depends on whether a
// candidate passes, since that could not be predicted.
func (r *refiner) refine(block *[kernel.Block + reach]byte, candidates uint64) (passed uint64) {
	table, shift := r.table, r.shift&63
	// The lowest bit of the result says whether the table has the hash.
	lookUp := func(hash uint64) uint64 { return table[hash>>shift/64] >> (hash >> shift % 64) }
	for ; candidates != 0; candidates &= candidates - 1 {
		i := bits.TrailingZeros64(candidates) % kernel.Block
		word := mem.Word(block[:], i) | r.ignore
		found := lookUp(word*r.multipliers[2] + (mem.Word(block[:], i+wordBytes)|r.ignore)*r.multipliers[3])
		if r.lengths[0] != 0 {
			found |= lookUp(word*r.multipliers[0]) | lookUp(word*r.multipliers[1])
		}
		passed |= (found & 1) << i
	}
	return passed
}
