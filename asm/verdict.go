package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// blockSize is how many text positions share one 64-bit mask of candidates.
const blockSize = 64

// A verdict holds a yes or a no for each byte of a vector.
type verdict struct {
	v vec
	// inverted marks one that holds the opposite. It can only be turned into bits.
	inverted bool
}

// equal compares the bytes of x, which it consumes, with those of y.
func (u unit) equal(x op, y vec) verdict { return verdict{v: u.combine(equalBytes, x, y)} }

// unequal is the opposite of equal.
func (u unit) unequal(x op, y vec) verdict { return verdict{v: u.equal(x, y).v, inverted: true} }

// andEqual narrows so to the bytes where x equals y too.
func (u unit) andEqual(so verdict, x op, y vec) verdict {
	return verdict{v: u.update(and, so.v, u.equal(x, y).v)}
}

// either joins two verdicts and consumes them.
func (u unit) either(x, y verdict) verdict { return verdict{v: u.update(or, x.v, y.v)} }

// bits returns the verdict with a bit for each byte.
func (u unit) bits(x verdict) gp {
	r := u.signs(x.v)
	if x.inverted {
		a.XORL(operand.U32(1<<u.width-1), r.As32())
	}
	return r
}

// signs gathers the top bit of each byte.
func (u unit) signs(v vec) gp {
	r := a.GP64()
	if u.vex {
		a.VPMOVMSKB(v, r.As32())
	} else {
		a.PMOVMSKB(v, r.As32())
	}
	return r
}

// jumpIfAny jumps if x holds a yes.
func (u unit) jumpIfAny(x verdict, to operand.LabelRef) {
	r := u.bits(x)
	a.TESTQ(r, r)
	a.JNE(to)
}

// jumpIfNonzero jumps if any bit of v is set.
func (u unit) jumpIfNonzero(v vec, to operand.LabelRef) {
	if u.vex {
		a.VPTEST(v, v)
	} else {
		a.PTEST(v, v)
	}
	a.JNE(to)
}

// blockMask joins the bits of the vectors that make up one block.
func (u unit) blockMask(bitsAt func(offset int) gp) gp {
	mask := bitsAt(0)
	for offset := u.width; offset < blockSize; offset += u.width {
		more := bitsAt(offset)
		a.SHLQ(count(offset), more)
		a.ORQ(more, mask)
	}
	return mask
}

// lowestBit returns the index of the lowest set bit of a nonzero mask.
func (u unit) lowestBit(mask gp) gp {
	r := a.GP64()
	if u.vex {
		a.TZCNTQ(mask, r)
	} else {
		a.BSFQ(mask, r)
	}
	return r
}

// dropLowestBit clears the lowest set bit of mask and sets the zero flag by
// what is left.
func (u unit) dropLowestBit(mask gp) {
	if u.vex {
		a.BLSRQ(mask, mask)
	} else {
		a.ANDQ(address(at(mask, -1)), mask)
	}
}

// shiftLeft shifts r by the count in n.
func (u unit) shiftLeft(r, n gp) {
	if u.vex {
		a.SHLXQ(n, r, r)
	} else {
		a.MOVQ(n, reg.RCX)
		a.SHLQ(reg.CL, r)
	}
}

// shiftRight shifts r by the count in n.
func (u unit) shiftRight(r, n gp) {
	if u.vex {
		a.SHRXQ(n, r, r)
	} else {
		a.MOVQ(n, reg.RCX)
		a.SHRQ(reg.CL, r)
	}
}
