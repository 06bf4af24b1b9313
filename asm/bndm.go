package main

import "github.com/mmcloughlin/avo/operand"

// In BNDM bit i of the state says that the pattern may start i bytes into the
// window. Reading the window's l'th byte from the end keeps bit i if bit i+l of
// that byte's row is set. So the row is shifted and not the state, each word
// taking its carry from a second load, and no vector waits for another.

// maxEntry is the longest q-gram that enters a window.
const maxEntry = 8

// The entry kernels step the window's end by stride, up to "to", until its last
// q bytes leave some state alive, and return that end.
const entrySignature = "func(table *uint64, rowBytes, vectors, q, stride int, text *byte, end, to int) int"

func entryLoop(ret func(), enter func(rows []mem, q int, alive operand.LabelRef)) {
	cases(param("q"), 1, maxEntry, func(q int) {
		table, rowBytes, text, end := param("table"), param("rowBytes"), param("text"), param("end")
		loop, done := label("loop"), label("done")
		placeHot(loop)
		rows := make([]mem, q)
		for l := range rows {
			rows[l] = indexed(table, rowOffset(indexed(text, end, 1, -1-l), rowBytes), 1, 0)
		}
		enter(rows, q, done)
		a.ADDQ(param("stride"), end)
		a.CMPQ(end, param("to"))
		a.JLE(loop)
		place(done)
		results(end)
		ret()
	})
}

// bndmWordKernel emits the entry for a state of one word.
func bndmWordKernel() {
	function("bndmEnterWord", entrySignature)
	entryLoop(a.RET, func(rows []mem, q int, alive operand.LabelRef) {
		state := clone(rows[q-1])
		for l := q - 2; l >= 0; l-- {
			a.SHRQ(count(1), state)
			a.ANDQ(rows[l], state)
		}
		a.TESTQ(state, state)
		a.JNE(alive)
	})
}

func bndmVectorKernels(u unit) {
	u.function("bndmEnter", entrySignature)
	entryLoop(u.ret, func(rows []mem, q int, alive operand.LabelRef) {
		// The loop over vectors moves a copy of the table's address.
		table, left := clone(rows[0].Base), param("vectors")
		each := label("each")
		place(each)
		rowAt := func(l int) mem { return indexed(table, rows[l].Index.(gp), 1, 0) }
		state := u.load(rowAt(0))
		for l := 1; l < q; l++ {
			state = u.keep(state, rowAt(l), count(l), count(64-l))
		}
		u.jumpIfNonzero(state, alive)
		a.ADDQ(imm(u.width), table)
		a.DECQ(left)
		a.JNE(each)
	})

	// bndmScan returns how many of the m bytes before end leave the vector of
	// states at the start of table alive.
	u.function("bndmScan", "func(table *uint64, rowBytes int, text *byte, end, m int) int")
	table, rowBytes, here, m := param("table"), param("rowBytes"), param("text"), param("m")
	a.ADDQ(param("end"), here)
	l, state := zero(), u.filled(0xff)
	loop, survived, done := label("loop"), label("survived"), label("done")
	placeHot(loop)
	a.DECQ(here)
	row, word, down, up := rowOffset(at(here, 0), rowBytes), clone(l), clone(l), constant(64)
	a.ADDQ(table, row)
	a.SHRQ(count(6), word)
	a.ANDQ(imm(63), down)
	a.SUBQ(down, up)
	u.move(u.keep(state, indexed(row, word, 8, 0), u.shiftCount(down), u.shiftCount(up)), state)
	u.jumpIfNonzero(state, survived)
	a.JMP(done)
	place(survived)
	a.INCQ(l)
	a.CMPQ(l, m)
	a.JLT(loop)
	place(done)
	results(l)
	u.ret()
}

// keep returns the states that a row, shifted down, has set; up must be 64 less down.
func (u unit) keep(state vec, row mem, down, up op) vec {
	return u.logic(u.apply(shiftQwordsRight, row, down), or, u.apply(shiftQwordsLeft, row.Offset(8), up), and, state)
}
