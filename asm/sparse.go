package main

import "github.com/mmcloughlin/avo/operand"

// The budget of the sparse kernel, in comparisons of false candidates.
const (
	// sparseBudget is what it begins with.
	sparseBudget = 5
	// sparseCreditShift gives it one more for each 512 bytes between two blocks with candidates. At that
	// rate they cost as much as one more probe would.
	sparseCreditShift = 9
)

// sparseKernel emits packed compare on two or three bytes that the caller chooses, verified in place. It is
// for the common case in which those seldom pass, and gives up soon if they do. The third offset is negative
// if there are two. A needle of under four bytes must have a probe for each, and there must be at least 64
// starts. The results are those of the quick kernel.
func sparseKernel(u unit) {
	u.function("sparse", "func(text *byte, n int, needle *byte, m int, offsets *[3]int) int")
	q := quick{text: param("text"), needle: param("needle"), m: param("m"), last: param("n")}
	a.SUBQ(q.m, q.last)
	three := label("three")
	a.CMPQ(at(param("offsets"), 16), imm(0))
	a.JGE(three)
	q.fewProbes(u, 2)
	place(three)
	q.fewProbes(u, 3)
}

func (q quick) fewProbes(u unit, probes int) {
	// "here" points at the first probe's byte, and the others lie at distances from that.
	first := clone(at(param("offsets"), 0))
	wanted := []vec{u.broadcast(indexed(q.needle, first, 1, 0))}
	var distances []gp
	for i := 1; i < probes; i++ {
		offset := clone(at(param("offsets"), 8*i))
		wanted, distances = append(wanted, u.broadcast(indexed(q.needle, offset, 1, 0))), append(distances, offset)
		a.SUBQ(first, offset)
	}
	here := address(indexed(q.text, first, 1, 0))
	end := address(indexed(here, q.last, 1, 1-blockSize))
	test := func(part int) byteMask {
		all := u.equal(at(here, part), wanted[0])
		for i, distance := range distances {
			all = u.andEqual(all, indexed(here, distance, 1, part), wanted[i+1])
		}
		return all
	}
	budget, credited := constant(sparseBudget), clone(here)
	loop, resume, last, found := label("loop"), label("resume"), label("last"), label("candidates")

	// The first block lies where it does, and the later ones are aligned.
	q.jumpIfInBlock(u, test, found)
	a.JMP(resume)
	placeHot(loop)
	q.jumpIfInBlock(u, test, found)
	place(resume)
	a.ORQ(imm(blockSize-1), here)
	a.INCQ(here)
	a.CMPQ(here, end)
	a.JCS(loop)

	// The last block overlaps the one before.
	place(last)
	a.MOVQ(end, here)
	q.jumpIfInBlock(u, test, found)
	none := label("none")
	place(none)
	q.answer(u, constant(^uint64(0)))

	place(found)
	mask := u.blockMask(func(part int) gp { return u.bits(test(part)) })
	block := clone(here)
	a.SUBQ(at(param("offsets"), 0), block)
	q.answerIfCovered(u, block, mask)
	a.NEGQ(credited)
	a.ADDQ(here, credited)
	a.SHRQ(count(sparseCreditShift), credited)
	a.ADDQ(credited, budget)
	a.MOVQ(here, credited)
	q.verify(u, block, mask, budget, false)
	a.CMPQ(here, end)
	a.JNE(resume)
	a.JMP(none)
}

func (quick) jumpIfInBlock(u unit, test func(part int) byteMask, to operand.LabelRef) {
	passed := test(0)
	for part := u.width; part < blockSize; part += u.width {
		passed = u.either(passed, test(part))
	}
	u.jumpIfAny(passed, to)
}

// answerIfCovered answers with the first candidate in mask, which is not empty, if the needle has under four
// bytes. Its probes have then covered it.
func (q quick) answerIfCovered(u unit, block, mask gp) {
	longer := label("longer")
	a.CMPQ(q.m, imm(4))
	a.JGE(longer)
	start := u.lowestBit(mask)
	a.ADDQ(block, start)
	a.SUBQ(q.text, start)
	q.answer(u, start)
	place(longer)
}
