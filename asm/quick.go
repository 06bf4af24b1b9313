package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// quickBudget is how many comparisons of false candidates the quick kernel
// makes before it hands the search back.
const quickBudget = 96

// quickKernels emits the search that needs no preparation: packed compare on
// four bytes spread over the needle, verified in place. It wants
// 2 <= m <= n and n >= 16, and returns the first match, -1 for none, or
// -2-pos if it gave up with no match before pos.
func quickKernels(u unit) {
	function("quick"+u.tier, "func(text *byte, n int, needle *byte, m int) int")
	q := quick{text: param("text"), needle: param("needle"), m: param("m")}
	q.last = param("n")
	a.SUBQ(q.m, q.last)
	q.middle = clone(q.m)
	a.SHRQ(count(1), q.middle)

	var widths []unit
	var entries []operand.LabelRef
	for width := u.width; width >= 16; width /= 2 {
		entry := label("width")
		a.CMPQ(q.last, imm(width-1))
		a.JGE(entry)
		widths, entries = append(widths, u.narrowed(width)), append(entries, entry)
	}
	q.underOneVector(u.narrowed(16))
	for i, w := range widths {
		place(entries[i])
		q.vectors(w)
	}
}

type quick struct {
	text, needle, m gp
	last            gp // the last position at which the needle fits
	middle          gp // m/2
}

// vectors searches a text with at least a vector's worth of positions.
func (q quick) vectors(u unit) {
	// An odd offset beside the even first one sees both bytes of two-byte scripts.
	quarter := clone(q.m)
	a.SHRQ(count(2), quarter)
	a.ORQ(imm(1), quarter)
	first := u.broadcast(at(q.needle, 0))
	second := u.broadcast(indexed(q.needle, quarter, 1, 0))
	third := u.broadcast(indexed(q.needle, q.middle, 1, 0))
	fourth := u.broadcast(indexed(q.needle, q.m, 1, -1))

	here, end := clone(q.text), address(indexed(q.text, q.last, 1, 1-u.width))
	budget := constant(quickBudget)
	loop, resume, found := label("loop"), label("resume"), label("candidates")
	placeHot(loop)
	all := u.equal(at(here, 0), first)
	all = u.andEqual(all, indexed(here, quarter, 1, 0), second)
	all = u.andEqual(all, indexed(here, q.middle, 1, 0), third)
	all = u.andEqual(all, indexed(here, q.m, 1, -1), fourth)
	mask := u.bits(all)
	a.TESTQ(mask, mask)
	a.JNE(found)
	place(resume)
	a.ADDQ(imm(u.width), here)
	a.CMPQ(here, end)
	a.JLS(loop)

	// The last vector overlaps the one before, unless that one ended the text.
	a.SUBQ(imm(u.width), here)
	a.CMPQ(here, end)
	a.MOVQ(end, here)
	a.JNE(loop)
	q.answer(u, constant(^uint64(0)))

	place(found)
	q.verify(u, here, mask, budget, 4)
	a.JMP(resume)
}

// underOneVector searches a text with under 16 positions. A probe's load is
// moved back until it lies within the text, and its bits are shifted to suit.
func (q quick) underOneVector(u unit) {
	lastLoad := address(indexed(q.last, q.m, 1, -16))
	mask := u.bits(u.equal(at(q.text, 0), u.broadcast(at(q.needle, 0))))
	for _, offset := range []gp{address(at(q.m, -1)), clone(q.middle)} {
		value := u.broadcast(indexed(q.needle, offset, 1, 0))
		from := clone(offset)
		a.CMPQ(from, lastLoad)
		a.CMOVQGT(lastLoad, from)
		bits := u.bits(u.equal(indexed(q.text, from, 1, 0), value))
		a.SUBQ(from, offset)
		if u.vex {
			a.SHRXQ(offset, bits, bits)
		} else {
			a.MOVQ(offset, reg.RCX)
			a.SHRQ(reg.CL, bits)
		}
		// The last byte's probe also clears the positions past q.last.
		a.ANDQ(bits, mask)
	}
	none := label("none")
	a.JEQ(none)
	q.verify(u, q.text, mask, constant(quickBudget), 3)
	place(none)
	q.answer(u, constant(^uint64(0)))
}

// verify answers with the first candidate in mask that matches, and falls
// through if none does. The probes have covered needles of up to exact bytes.
func (q quick) verify(u unit, here, mask, budget gp, exact int) {
	next, match, miss := label("next"), label("match"), label("miss")
	words, vectors, spent, out := label("words"), label("vectors"), label("spent"), label("out")
	place(next)
	start := u.lowestBit(mask)
	a.ADDQ(here, start)
	a.CMPQ(q.m, imm(exact))
	a.JLE(match)
	a.CMPQ(q.m, imm(8))
	a.JGE(words)
	for _, pair := range [][2]mem{
		{at(start, 0), at(q.needle, 0)},
		{indexed(start, q.m, 1, -4), indexed(q.needle, q.m, 1, -4)},
	} {
		word := a.GP32()
		a.MOVL(pair[0], word)
		a.CMPL(word, pair[1])
		a.JNE(miss)
	}
	place(match)
	a.SUBQ(q.text, start)
	q.answer(u, start)

	// compare works from the needle's end in steps of size; the step at offset
	// zero overlaps the one before it.
	compare := func(size int, differ func(offset gp)) {
		loop := label("compare")
		offset := clone(q.m)
		place(loop)
		a.SUBQ(imm(size), offset)
		first := label("first")
		a.JLE(first)
		differ(offset)
		a.DECQ(budget)
		a.JMP(loop)
		place(first)
		differ(zero())
		a.JMP(match)
	}
	place(words)
	a.CMPQ(q.m, imm(2*u.width))
	a.JGE(vectors)
	compare(8, func(offset gp) {
		a.CMPQ(clone(indexed(start, offset, 1, 0)), indexed(q.needle, offset, 1, 0))
		a.JNE(miss)
	})
	place(vectors)
	compare(u.width, func(offset gp) {
		same := u.bits(u.equal(indexed(start, offset, 1, 0), u.load(indexed(q.needle, offset, 1, 0))))
		a.CMPL(same.As32(), operand.U32(1<<u.width-1))
		a.JNE(miss)
	})

	place(miss)
	a.DECQ(budget)
	a.JLT(spent)
	u.dropLowestBit(mask)
	a.JNE(next)
	a.JMP(out)

	place(spent)
	gaveUp := address(at(q.text, -2))
	a.SUBQ(start, gaveUp)
	q.answer(u, gaveUp)
	place(out)
}

func (q quick) answer(u unit, value gp) {
	results(value)
	u.ret()
}
