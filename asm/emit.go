package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// a collects the instructions of the family being generated.
var a *build.Context

type (
	gp  = reg.GPVirtual
	mem = operand.Mem
	op  = operand.Op
)

// labelCount numbers the labels of the current function.
var labelCount int

// function starts a kernel.
func function(name, signature string) {
	labelCount = 0
	a.Function(name)
	a.Attributes(attr.NOSPLIT)
	a.SignatureExpr(signature)
	a.Pragma("noescape")
}

// param loads an integer or pointer argument.
func param(name string) gp {
	r := a.GP64()
	a.Load(a.Param(name), r)
	return r
}

// results stores the kernel's results in order.
func results(values ...gp) {
	for i, v := range values {
		a.Store(v, a.ReturnIndex(i))
	}
}

// label returns a label that is new in this function.
func label(name string) operand.LabelRef {
	labelCount++
	return operand.LabelRef(fmt.Sprintf("%s%d", name, labelCount))
}

func place(l operand.LabelRef) { a.Label(string(l)) }

// placeHot places the head of a hot loop at the start of a fetch block.
func placeHot(l operand.LabelRef) {
	a.Instruction(&ir.Instruction{Opcode: "PCALIGN", Operands: []op{operand.U8(32)}})
	place(l)
}

// cases emits one copy of body for each value from lo to hi, and enters the
// one that selector names. Each body must return.
func cases(selector gp, lo, hi int, body func(int)) {
	if lo == hi {
		body(lo)
		return
	}
	mid, upper := (lo+hi)/2, label("upper")
	a.CMPQ(selector, imm(mid))
	a.JGT(upper)
	cases(selector, lo, mid, body)
	place(upper)
	cases(selector, mid+1, hi, body)
}

// imm is an immediate operand in the shortest form that holds n.
func imm(n int) op {
	if n >= -128 && n < 128 {
		return operand.I8(n)
	}
	return operand.I32(n)
}

// count is an immediate shift count or selector.
func count(n int) op { return operand.U8(n) }

func at(base gp, offset int) mem { return mem{Base: base, Disp: offset} }

func indexed(base, index gp, scale, offset int) mem {
	return mem{Base: base, Index: index, Scale: uint8(scale), Disp: offset}
}

// clone copies a register or a 64-bit word of memory to a new register.
func clone(from op) gp {
	r := a.GP64()
	a.MOVQ(from, r)
	return r
}

// address computes m's address.
func address(m mem) gp {
	r := a.GP64()
	a.LEAQ(m, r)
	return r
}

func constant(n uint64) gp { return clone(operand.U64(n)) }

func zero() gp {
	r := a.GP64()
	a.MOVL(operand.U32(0), r.As32())
	return r
}
