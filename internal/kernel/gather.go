package kernel

import "math/bits"

// WordEnds is Ends in words of eight bytes. A shorter pattern fills their low bytes.
type WordEnds [4]uint64

// Starts holds offsets from a batch's first start.
type Starts [192]uint16

// Gather tests the candidates of a batch by the pattern's first and last eight bytes, with no branch on the
// outcome. text begins at the batch's first start, and tail is the offset of the last eight in the pattern.
// blocks has a bit for each of the masks to take. Neither it nor they may be zero. The level must be Complete.
//
// It stores the starts that pass, in order, and returns their number and that of the candidates. If they may not
// all fit, it also returns the blocks that it has left.
func Gather(l Level, text []byte, masks *[BatchSize]uint64, blocks uint64, ends *WordEnds, tail int, starts *Starts) (passed, tested int, left uint64) {
	t := span(text, 0, bits.Len64(blocks)*Block+tail+7)
	return gather(t, masks, blocks, (*[4]uint64)(ends), tail, (*[len(starts)]uint16)(starts), l.code())
}
