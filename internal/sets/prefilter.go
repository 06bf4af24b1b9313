package sets

import (
	"math/bits"

	"github.com/hayrake/hayrake/internal/kernel"
)

// reach is how many bytes past a start the prefilters may read. The fingerprints set it,
// since they read furthest.
const reach = kernel.FingerprintsReach

// A prefilter finds the starts at which one of a group of patterns may match. Exactly
// one of its pointers is set.
type prefilter struct {
	teddy        *kernel.Teddy
	shingles     *kernel.Shingles
	fingerprints *kernel.Fingerprints
	refiner      refiner // tests what the fingerprints pass; the other two need none
}

// newFingerprints returns a prefilter that looks up one q-gram for each stride of starts,
// in a table of 1<<tableBits bytes. The shortest of heads must come first.
func newFingerprints(heads [][]byte, q, stride, tableBits int, ignore byte) prefilter {
	fingerprints := kernel.NewFingerprints(q, stride, tableBits, ignore)
	for _, head := range heads {
		fingerprints.Add(head)
	}
	return prefilter{fingerprints: fingerprints, refiner: newRefiner(heads, len(heads[0]), ignore)}
}

// newShingles returns a prefilter that looks up the q-gram at every start, in a table of
// up to 1<<tableBits bytes.
func newShingles(heads [][]byte, q, tableBits int, ignore byte) prefilter {
	shingles := kernel.NewShingles(q, tableBits, ignore)
	for _, head := range heads {
		shingles.Add(head)
	}
	return prefilter{shingles: shingles}
}

// candidates runs all the set's prefilters over some blocks of text, which begin at the
// offset from. It stores each block's candidates in masks, and sets bit i of nonzero if
// block i has any.
func (set *Set) candidates(text []byte, from, blocks int, masks *[kernel.BatchSize]uint64) (nonzero uint64) {
	nonzero = set.prefilters[0].candidates(set.level, text, from, blocks, masks)
	for i := 1; i < len(set.prefilters); i++ {
		var more [kernel.BatchSize]uint64
		moreNonzero := set.prefilters[i].candidates(set.level, text, from, blocks, &more)
		for left := moreNonzero; left != 0; left &= left - 1 {
			block := bits.TrailingZeros64(left) % len(more)
			masks[block] |= more[block]
		}
		nonzero |= moreNonzero
	}
	return nonzero
}

// candidates is Set.candidates for one prefilter.
func (p *prefilter) candidates(level kernel.Level, text []byte, from, blocks int, masks *[kernel.BatchSize]uint64) (nonzero uint64) {
	if p.teddy != nil {
		return p.teddy.Batch(level, text, from, blocks, masks)
	}
	if p.shingles != nil {
		return p.shingles.Batch(level, text, from, blocks, masks)
	}
	for left := p.fingerprints.Batch(level, text, from, blocks, masks); left != 0; left &= left - 1 {
		block := bits.TrailingZeros64(left) % len(masks)
		masks[block] = p.refiner.refine((*[kernel.Block + reach]byte)(text[from+block*kernel.Block:]), masks[block])
		nonzero |= min(masks[block], 1) << block
	}
	return nonzero
}

// size returns the bytes that the prefilter's tables take.
func (p *prefilter) size() int {
	if p.teddy != nil {
		return len(p.teddy.Tables) * len(p.teddy.Tables[0])
	}
	if p.shingles != nil {
		return p.shingles.Size()
	}
	return p.fingerprints.Size() + wordBytes*len(p.refiner.table)
}
