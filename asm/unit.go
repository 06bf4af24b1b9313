package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A unit is a vector width together with the instructions that a tier has for
// it. Kernels reach vector instructions only through its methods.
type unit struct {
	tier  string // suffix of the kernels' names
	width int    // bytes in a vector
	vex   bool   // three-operand encodings and BMI are available
}

var tiers = []unit{
	{tier: "SSE4", width: 16},
	{tier: "AVX2", width: 32, vex: true},
}

type vec = reg.VecVirtual

// narrowed is the same tier working on shorter vectors.
func (u unit) narrowed(width int) unit {
	u.width = width
	return u
}

func (u unit) vector() vec {
	if u.width == 32 {
		return a.YMM()
	}
	return a.XMM()
}

// ret returns from the kernel. Dirty upper halves would slow the SSE code that
// Go compiles to.
func (u unit) ret() {
	if u.width > 16 {
		a.VZEROUPPER()
	}
	a.RET()
}

func (u unit) load(m mem) vec {
	v := u.vector()
	if u.vex {
		a.VMOVDQU(m, v)
	} else {
		a.MOVOU(m, v)
	}
	return v
}

func (u unit) store(v vec, m mem) {
	if u.vex {
		a.VMOVDQU(v, m)
	} else {
		a.MOVOU(v, m)
	}
}

func (u unit) move(from, to vec) {
	if u.vex {
		a.VMOVDQA(from, to)
	} else {
		a.MOVO(from, to)
	}
}

// shiftCount puts r where a vector shift takes its count from.
func (u unit) shiftCount(r gp) op {
	v := a.XMM()
	if u.vex {
		a.VMOVQ(r, v)
	} else {
		a.MOVQ(r, v)
	}
	return v
}

// delayed returns the vector that lies n bytes before current in a stream where
// previous came just before it. n is under 16.
func (u unit) delayed(previous, current vec, n int) vec {
	if u.width > 16 {
		lanesBefore := u.vector()
		a.VPERM2I128(count(0x21), current, previous, lanesBefore)
		previous = lanesBefore
	}
	return u.apply(alignBytes(16-n), current, previous)
}

// table loads 16 bytes into every 128-bit lane, as shuffle wants them.
func (u unit) table(m mem) vec {
	if u.width == 16 {
		return u.load(m)
	}
	v := u.vector()
	a.VBROADCASTI128(m, v)
	return v
}

// gather loads each 128-bit lane from a place of its own.
func (u unit) gather(lanes []mem) vec {
	v := u.table(lanes[0])
	if u.width > 16 {
		// A blend runs on more ports than an insertion.
		a.VPBLENDD(count(0xf0), u.table(lanes[1]), v, v)
	}
	return v
}

// broadcast fills a vector with the byte at m.
func (u unit) broadcast(m mem) vec {
	if u.vex {
		v := u.vector()
		a.VPBROADCASTB(m, v)
		return v
	}
	r := a.GP64()
	a.MOVBLZX(m, r.As32())
	a.IMUL3L(operand.U32(0x01010101), r.As32(), r.As32())
	return u.spread(r)
}

// filled is a vector of one constant byte.
func (u unit) filled(b byte) vec {
	r := a.GP64()
	a.MOVL(operand.U32(uint32(b)*0x01010101), r.As32())
	return u.spread(r)
}

func (u unit) zeroes() vec {
	v := u.vector()
	return u.update(xor, v, v)
}

// spread fills a vector with the low 32 bits of r.
func (u unit) spread(r gp) vec {
	v := u.vector()
	if u.vex {
		a.VMOVD(r.As32(), v.AsX())
		a.VPBROADCASTD(v.AsX(), v)
	} else {
		a.MOVQ(r, v)
		a.PSHUFD(count(0), v, v)
	}
	return v
}

// An operation is one two-input vector instruction in both encodings.
type operation struct {
	sse func(src, dst op)
	vex func(src2, src1, dst op)
}

// apply returns x o y and leaves both as they are. Either may be in memory.
func (u unit) apply(o operation, x, y op) vec {
	if m, ok := x.(mem); ok {
		return u.update(o, u.load(m), y)
	}
	v := u.vector()
	if u.vex {
		o.vex(y, x, v)
		return v
	}
	a.MOVO(x, v)
	return u.update(o, v, y)
}

// update sets x to x o y and returns it.
func (u unit) update(o operation, x vec, y op) vec {
	if u.vex {
		o.vex(y, x, x)
		return x
	}
	if m, ok := y.(mem); ok {
		y = u.load(m) // legacy SSE operands in memory must be aligned
	}
	o.sse(y, x)
	return x
}

// combine returns x o y for a commutative o. It keeps y, consumes x if that is
// a register, and folds the load into the instruction if it is not.
func (u unit) combine(o operation, x op, y vec) vec {
	if v, ok := x.(vec); ok {
		return u.update(o, v, y)
	}
	if u.vex {
		return u.apply(o, y, x)
	}
	return u.apply(o, x, y)
}

// nibbles splits each byte of v, which it consumes. low holds 0x0f bytes.
func (u unit) nibbles(v, low vec) (lo, hi vec) {
	lo = u.apply(and, v, low)
	return lo, u.update(and, u.update(shiftWordsRight, v, count(4)), low)
}

// lookup returns table[index] for each byte of index, which must be under 16.
func (u unit) lookup(table, index vec) vec { return u.apply(shuffle, table, index) }
