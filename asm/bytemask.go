package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// blockSize is how many text positions share one 64-bit mask of candidates.
const blockSize = 64

// A byteMask holds a yes or a no for each byte of a vector.
type byteMask struct {
	v vec
	k reg.OpmaskVirtual // in place of v, on a unit with masks
	// inverted says that v holds the opposite answers. It can only be turned into bits.
	inverted bool
	// differences says that v, on a unit with masks, has a zero byte for a yes and any other for a no.
	differences bool
}

// equal compares the bytes of x, which it consumes, with those of y.
func (u unit) equal(x op, y vec) byteMask {
	if !u.masks {
		return byteMask{v: u.combine(equalBytes, x, y)}
	}
	k := a.K()
	a.VPCMPEQB(x, y, k)
	return byteMask{k: k}
}

// firstEqual is equal for the first of several comparisons in a loop. A unit with masks joins their differences
// by logic, which runs on more ports than a comparison into a mask does.
func (u unit) firstEqual(x op, y vec) byteMask {
	if !u.masks {
		return u.equal(x, y)
	}
	return byteMask{v: u.combine(xor, x, y), differences: true}
}

// unequal is the opposite of equal.
func (u unit) unequal(x op, y vec) byteMask {
	if !u.masks {
		return byteMask{v: u.equal(x, y).v, inverted: true}
	}
	const notEqual = 4
	k := a.K()
	a.VPCMPB(count(notEqual), x, y, k)
	return byteMask{k: k}
}

// isZero says which bytes of v are zero, on a unit with masks.
func (u unit) isZero(v vec) byteMask {
	k := a.K()
	a.VPTESTNMB(v, v, k)
	return byteMask{k: k}
}

// andEqual narrows so, which it consumes, to the bytes where x equals y too.
func (u unit) andEqual(so byteMask, x op, y vec) byteMask {
	if so.differences {
		u.orXor(so.v, y, x)
		return so
	}
	if !u.masks {
		return byteMask{v: u.update(and, so.v, u.equal(x, y).v)}
	}
	k := a.K()
	a.VPCMPEQB(x, y, so.k, k)
	return byteMask{k: k}
}

// newByteMask returns a register for a byteMask that several pieces of code write.
func (u unit) newByteMask() byteMask { return byteMask{v: u.vector(), differences: u.masks} }

// equalInto is firstEqual for the bytes at x, with the result in a given register.
func (u unit) equalInto(result byteMask, x mem, y vec) {
	switch {
	case u.masks:
		u.emit(xor, x, y, result.v)
	case u.vex:
		a.VPCMPEQB(x, y, result.v)
	default:
		u.transfer(x, result.v)
		u.update(equalBytes, result.v, y)
	}
}

// either joins two byteMasks that are in vectors, and consumes them.
func (u unit) either(x, y byteMask) byteMask {
	u.update(x.union(), x.v, y.v)
	return x
}

// union returns the operation that joins two vectors of x's form.
func (x byteMask) union() operation {
	if x.differences {
		return lesserBytes
	}
	return or
}

// inMask returns x in a mask register, on a unit with masks.
func (u unit) inMask(x byteMask) reg.OpmaskVirtual {
	if x.differences {
		return u.isZero(x.v).k
	}
	return x.k
}

// upTo says yes to the bytes from the first to the one numbered last, on a unit with
// masks.
func (u unit) upTo(last gp) byteMask {
	bits, k := constant(^uint64(0)), a.K()
	a.BZHIQ(address(at(last, 1)), bits, bits)
	a.KMOVQ(bits, k)
	return byteMask{k: k}
}

// bits returns the byteMask with a bit for each byte.
func (u unit) bits(x byteMask) gp {
	if u.masks {
		r := a.GP64()
		a.KMOVQ(u.inMask(x), r)
		return r
	}
	r := u.signs(x.v)
	if x.inverted {
		a.XORL(operand.U32(1<<u.width-1), r.As32())
	}
	return r
}

// signs gathers the top bit of each byte.
func (u unit) signs(v vec) gp {
	if u.masks {
		k := a.K()
		a.VPMOVB2M(v, k)
		return u.bits(byteMask{k: k})
	}
	r := a.GP64()
	if u.vex {
		a.VPMOVMSKB(v, r.As32())
	} else {
		a.PMOVMSKB(v, r.As32())
	}
	return r
}

// jumpIfAny jumps if x holds a yes.
func (u unit) jumpIfAny(x byteMask, to operand.LabelRef) {
	if u.masks {
		k := u.inMask(x)
		a.KORTESTQ(k, k)
	} else {
		r := u.bits(x)
		a.TESTQ(r, r)
	}
	a.JNE(to)
}

// jumpIfEither jumps if x or y holds a yes, and consumes them.
func (u unit) jumpIfEither(x, y byteMask, to operand.LabelRef) {
	if !u.masks || x.differences {
		u.jumpIfAny(u.either(x, y), to)
		return
	}
	a.KORTESTQ(x.k, y.k)
	a.JNE(to)
}

// jumpIfAnyOf jumps if one of two or more byteMasks in vectors holds a yes, and leaves them as they are.
func (u unit) jumpIfAnyOf(masks []byteMask, to operand.LabelRef) {
	union := masks[0]
	union.v = u.apply(union.union(), masks[0].v, masks[1].v)
	for _, x := range masks[2:] {
		u.either(union, x)
	}
	u.jumpIfAny(union, to)
}

// jumpIfNonzero jumps if any bit of v is set.
func (u unit) jumpIfNonzero(v vec, to operand.LabelRef) {
	switch {
	case u.masks:
		k := a.K()
		a.VPTESTMB(v, v, k)
		a.KORTESTQ(k, k)
	case u.vex:
		a.VPTEST(v, v)
	default:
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
