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
	masks bool   // AVX-512: byteMasks live in mask registers, and logic is ternary
	vbmi  bool   // bytes can be permuted across a whole vector
}

// tiers is in the order of the codes that kernel.Level.code gives, from 1.
var tiers = []unit{
	{tier: "SSE4", width: 16},
	{tier: "AVX2", width: 32, vex: true},
	{tier: "AVX512", width: 64, vex: true, masks: true},
	{tier: "VBMI", width: 64, vex: true, masks: true, vbmi: true},
}

type vec = reg.VecVirtual

// narrowed is the same tier working on shorter vectors.
func (u unit) narrowed(width int) unit {
	u.width = width
	return u
}

func (u unit) vector() vec {
	switch u.width {
	case 64:
		return a.ZMM()
	case 32:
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

// transfer moves a vector between two registers, or one and memory.
func (u unit) transfer(from, to op) {
	switch {
	case u.width == 64:
		a.VMOVDQU64(from, to)
	case u.vex:
		a.VMOVDQU(from, to)
	default:
		a.MOVOU(from, to)
	}
}

func (u unit) load(m mem) vec {
	v := u.vector()
	u.transfer(m, v)
	return v
}

func (u unit) store(v vec, m mem) { u.transfer(v, m) }

func (u unit) move(from, to vec) { u.transfer(from, to) }

// loadWhere loads only the bytes that a mask register selects; the others are not
// touched, and come as zero.
func (u unit) loadWhere(where byteMask, m mem) vec {
	v := u.vector()
	a.VMOVDQU8_Z(m, where.k, v)
	return v
}

// table loads 16 bytes into every 16-byte section of a vector, as lookup wants them.
func (u unit) table(m mem) vec {
	v := u.vector()
	switch u.width {
	case 64:
		a.VBROADCASTI32X4(m, v)
	case 32:
		a.VBROADCASTI128(m, v)
	default:
		u.transfer(m, v)
	}
	return v
}

// sections loads 16 bytes into every 16-byte section of a vector. Given two places, it
// loads each half of a 32-byte vector from its own.
func (u unit) sections(places []mem) vec {
	v := u.table(places[0])
	if len(places) > 1 {
		// A blend runs on more ports than an insertion.
		a.VPBLENDD(count(0xf0), u.table(places[1]), v, v)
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

// insertByte sets byte i of a 16-byte vector to the one at m.
func (u unit) insertByte(v vec, i int, m mem) {
	if u.vex {
		a.VPINSRB(count(i), m, v, v)
	} else {
		a.PINSRB(count(i), m, v)
	}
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
	switch {
	case u.masks:
		a.VPBROADCASTD(r.As32(), v)
	case u.vex:
		a.VMOVD(r.As32(), v.AsX())
		a.VPBROADCASTD(v.AsX(), v)
	default:
		a.MOVQ(r, v)
		a.PSHUFD(count(0), v, v)
	}
	return v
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

// wordsBelow returns the vector that lies one 64-bit word below current, where
// previous lies a whole vector below it.
func (u unit) wordsBelow(previous, current vec) vec {
	switch u.width {
	case 64:
		return u.vectorBelow(previous, current, 1)
	case 32:
		lanesBelow := u.vector()
		a.VPERM2I128(count(0x21), current, previous, lanesBelow)
		previous = lanesBelow
	}
	return u.apply(alignBytes(8), current, previous)
}

// vectorBelow is wordsBelow by any number of words, for 64-byte vectors.
func (u unit) vectorBelow(previous, current vec, words int) vec {
	below := u.vector()
	a.VALIGNQ(count(8-words), previous, current, below)
	return below
}

// lowNibbles returns an index, for lookup, of the low nibble of each byte of x, which
// it consumes. low holds 0x0f bytes. A permute needs no masking: it reads six bits,
// and the table stands four times over.
func (u unit) lowNibbles(x op, low vec) vec {
	if !u.vbmi {
		return u.combine(and, x, low)
	}
	if m, ok := x.(mem); ok {
		return u.load(m)
	}
	return x.(vec)
}

// nibbles is lowNibbles for both halves of each byte of v.
func (u unit) nibbles(v, low vec) (lo, hi vec) {
	hi = u.lowNibbles(u.apply(shiftWordsRight, v, count(4)), low)
	return u.lowNibbles(v, low), hi
}

// lookup returns the table's byte for each nibble of index.
func (u unit) lookup(table, index vec) vec {
	if !u.vbmi {
		return u.apply(shuffle, table, index)
	}
	v := u.vector()
	a.VPERMB(table, index, v)
	return v
}
