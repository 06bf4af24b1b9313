package main

import "github.com/mmcloughlin/avo/operand"

// The kernels here run Shift-And, or with negated set Shift-Or, over the text
// from "from" up to "to", which must not be empty. They stop after the byte that
// brings a state in accept to life, and return the position after it, or else 0.
// table has a row of rowBytes for each byte; state is updated in place.
const shiftSignature = "func(state, table *uint64, rowBytes, vectors, negated int, accept *uint64, text *byte, from, to int) int"

// shiftLoop emits the loop over the text. step is given the byte's row, and
// jumps to found when it accepts; leave saves what step keeps in registers.
func shiftLoop(step func(row mem, found operand.LabelRef), leave func(result gp)) {
	text, pos, to := param("text"), param("from"), param("to")
	table, rowBytes := param("table"), param("rowBytes")
	loop, found := label("loop"), label("found")
	placeHot(loop)
	row := rowOffset(indexed(text, pos, 1, 0), rowBytes)
	a.INCQ(pos)
	step(indexed(table, row, 1, 0), found)
	a.CMPQ(pos, to)
	a.JLT(loop)
	leave(zero())
	place(found)
	leave(pos)
}

// rowOffset returns where in a table the row of the byte at c begins.
func rowOffset(c mem, rowBytes gp) gp {
	row := a.GP64()
	a.MOVBLZX(c, row.As32())
	a.IMULQ(rowBytes, row)
	return row
}

// shiftWordKernel emits the form whose state is one word.
func shiftWordKernel() {
	function("shiftWord", shiftSignature)
	cases(param("negated"), 0, 1, func(negated int) {
		home := at(param("state"), 0)
		state, accept := clone(home), clone(at(param("accept"), 0))
		shiftLoop(func(row mem, found operand.LabelRef) {
			if negated == 1 {
				a.ADDQ(state, state)
				a.ORQ(row, state)
				alive := clone(state)
				a.NOTQ(alive)
				a.TESTQ(accept, alive)
			} else {
				a.LEAQ(indexed(state, state, 1, 1), state)
				a.ANDQ(row, state)
				a.TESTQ(accept, state)
			}
			a.JNE(found)
		}, func(result gp) {
			a.MOVQ(state, home)
			results(result)
			a.RET()
		})
	})
}

// shiftVectorKernel emits the forms whose state is one vector, kept in a
// register, or several. accept applies to the last of them.
func shiftVectorKernel(u unit) {
	u.function("shiftVectors", shiftSignature)
	cases(param("negated"), 0, 1, func(negated int) {
		s := shifter{unit: u, merge: and, alive: and, start: u.filled(0xff), accept: u.load(at(param("accept"), 0))}
		if negated == 1 {
			s.merge, s.alive, s.start = or, notAnd, u.zeroes()
		}
		cases(param("vectors"), 1, 2, func(vectors int) {
			if vectors == 1 {
				s.inRegister()
			} else {
				s.inMemory()
			}
		})
	})
}

type shifter struct {
	unit
	merge, alive  operation
	start, accept vec // start is what lies below the state: a live empty prefix
}

// step shifts state up by one, taking the carry into each word from the word
// below, and merges the row.
func (s shifter) step(below, state vec, row mem) vec {
	carries := s.update(shiftQwordsRight, s.wordsBelow(below, state), count(63))
	return s.logic(carries, or, s.apply(addQwords, state, state), s.merge, row)
}

func (s shifter) inRegister() {
	home := at(param("state"), 0)
	state := s.load(home)
	shiftLoop(func(row mem, found operand.LabelRef) {
		s.move(s.step(s.start, state, row), state)
		s.jumpIfNonzero(s.apply(s.alive, state, s.accept), found)
	}, func(result gp) {
		s.store(state, home)
		results(result)
		s.ret()
	})
}

func (s shifter) inMemory() {
	state, size := param("state"), param("vectors")
	a.IMUL3Q(imm(s.width), size, size)
	shiftLoop(func(row mem, found operand.LabelRef) {
		masks, offset, below := address(row), zero(), s.vector()
		s.move(s.start, below)
		each := label("each")
		place(each)
		old := s.load(indexed(state, offset, 1, 0))
		next := s.step(below, old, indexed(masks, offset, 1, 0))
		s.store(next, indexed(state, offset, 1, 0))
		s.move(old, below)
		a.ADDQ(imm(s.width), offset)
		a.CMPQ(offset, size)
		a.JLT(each)
		s.jumpIfNonzero(s.update(s.alive, next, s.accept), found)
	}, func(result gp) {
		results(result)
		s.ret()
	})
}
