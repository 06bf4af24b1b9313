package sets

import (
	"math/bits"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// A filter marks the starts at which one of a group of patterns may match. It is
// Teddy, shingles, or else marks with a second look at what they pass.
type filter struct {
	teddy    *kernel.Teddy
	shingles *kernel.Shingles
	marks    *kernel.Fingerprints
	refiner  refiner
}

// mark is kernel.Probes.Batch for all of the set's filters.
func (set *Set) mark(text []byte, from, blocks int, masks *[kernel.BatchSize]uint64) uint64 {
	nonzero := set.filters[0].mark(set.level, text, from, blocks, masks)
	for i := 1; i < len(set.filters); i++ {
		var more [kernel.BatchSize]uint64
		moreNonzero := set.filters[i].mark(set.level, text, from, blocks, &more)
		for left := moreNonzero; left != 0; left &= left - 1 {
			block := bits.TrailingZeros64(left) % len(more)
			masks[block] |= more[block]
		}
		nonzero |= moreNonzero
	}
	return nonzero
}

func (f *filter) mark(level kernel.Level, text []byte, from, blocks int, masks *[kernel.BatchSize]uint64) (nonzero uint64) {
	if f.teddy != nil {
		return f.teddy.Batch(level, text, from, blocks, masks)
	}
	if f.shingles != nil {
		return f.shingles.Batch(level, text, from, blocks, masks)
	}
	for left := f.marks.Batch(level, text, from, blocks, masks); left != 0; left &= left - 1 {
		block := bits.TrailingZeros64(left) % len(masks)
		masks[block] = f.refiner.refine((*[kernel.Block + reach]byte)(text[from+block*kernel.Block:]), masks[block])
		nonzero |= min(masks[block], 1) << block
	}
	return nonzero
}

func (f *filter) size() int {
	if f.teddy != nil {
		return len(f.teddy.Tables) * len(f.teddy.Tables[0])
	}
	if f.shingles != nil {
		return f.shingles.Size()
	}
	return f.marks.Size() + 8*len(f.refiner.set)
}

// A refiner is a Bloom filter of the patterns' beginnings. A q-gram can be no
// longer than the shortest pattern; here each is hashed at the longest of three
// lengths that it has.
type refiner struct {
	set     []uint64
	shift   uint
	ignore  uint64
	lengths [3]int
	// One for each length, and one for the second word of the last.
	multipliers [4]uint64
}

func newRefiner(heads [][]byte, shortest int, ignore byte) (r refiner) {
	size := max(bits.Len(uint(len(heads)))+6, 12)
	r.set, r.shift, r.ignore = make([]uint64, 1<<(size-6)), uint(64-size), 0x0101010101010101*uint64(ignore)
	r.lengths = [3]int{shortest, (shortest + 8) / 2, 8}
	if shortest >= 8 {
		r.lengths = [3]int{2: min(shortest, reach)}
	}
	for i, n := range r.lengths {
		r.multipliers[i] = kernel.Multiplier(i, n)
	}
	r.multipliers[3] = kernel.Multiplier(3, r.lengths[2]-8)
	for _, head := range heads {
		var padded [reach]byte
		copy(padded[:], head)
		i := 2
		for len(head) < r.lengths[i] {
			i--
		}
		hash := (mem.Word(padded[:], 0) | r.ignore) * r.multipliers[i]
		if i == 2 {
			hash += (mem.Word(padded[:], 8) | r.ignore) * r.multipliers[3]
		}
		r.set[hash>>r.shift/64] |= 1 << (hash >> r.shift % 64)
	}
	return r
}

// refine returns the candidates in a block that pass, with no branch on each.
func (r *refiner) refine(block *[kernel.Block + reach]byte, mask uint64) (kept uint64) {
	set, shift := r.set, r.shift&63
	has := func(hash uint64) uint64 { return set[hash>>shift/64] >> (hash >> shift % 64) }
	for ; mask != 0; mask &= mask - 1 {
		i := bits.TrailingZeros64(mask) % kernel.Block
		word := mem.Word(block[:], i) | r.ignore
		passes := has(word*r.multipliers[2] + (mem.Word(block[:], i+8)|r.ignore)*r.multipliers[3])
		if r.lengths[0] != 0 {
			passes |= has(word*r.multipliers[0]) | has(word*r.multipliers[1])
		}
		kept |= passes & 1 << i
	}
	return kept
}
