package main

// This file holds the loops that every block filter shares. Each covers the
// positions from "from" up to "to", at least one block of them, and lets its
// last block overlap the one before so that it never passes the range.

// A filter emits the test of the positions from pos+offset on, a vector's worth.
type filter func(pos gp, offset int) verdict

// batchSize is the capacity of kernel.Batch.
const batchSize = 64

func (u unit) candidates(f filter, pos gp) gp {
	return u.blockMask(func(offset int) gp { return u.bits(f(pos, offset)) })
}

// anyInTwoBlocks tests two blocks with one extraction of bits.
func (u unit) anyInTwoBlocks(f filter, pos gp, start int) verdict {
	all := f(pos, start)
	for offset := u.width; offset < 2*blockSize; offset += u.width {
		all = u.either(all, f(pos, start+offset))
	}
	return all
}

// lastBlock returns the position of the block that ends the range.
func lastBlock() gp {
	last := param("to")
	a.SUBQ(imm(blockSize), last)
	return last
}

// scanForwards returns the first block with a candidate, or a zero mask.
func (u unit) scanForwards(f filter) {
	pos, last := param("from"), lastBlock()
	pairs, single, again, done := label("pairs"), label("single"), label("again"), label("done")

	lastPair := address(at(last, -blockSize))
	a.CMPQ(pos, lastPair)
	a.JGT(single)
	placeHot(pairs)
	u.jumpIfAny(u.anyInTwoBlocks(f, pos, 0), again)
	a.SUBQ(imm(-2*blockSize), pos)
	a.CMPQ(pos, lastPair)
	a.JLE(pairs)

	place(single)
	a.CMPQ(pos, last)
	a.CMOVQGT(last, pos)
	place(again)
	mask := u.candidates(f, pos)
	a.TESTQ(mask, mask)
	a.JNE(done)
	a.CMPQ(pos, last)
	a.JEQ(done)
	a.ADDQ(imm(blockSize), pos)
	a.JMP(single)

	place(done)
	results(pos, mask)
	u.ret()
}

// scanBackwards returns the last block with a candidate, or a zero mask.
func (u unit) scanBackwards(f filter) {
	first, pos := param("from"), lastBlock()
	pairs, single, again, done := label("pairs"), label("single"), label("again"), label("done")

	firstPair := address(at(first, blockSize))
	a.CMPQ(pos, firstPair)
	a.JLT(single)
	placeHot(pairs)
	u.jumpIfAny(u.anyInTwoBlocks(f, pos, -blockSize), again)
	a.ADDQ(imm(-2*blockSize), pos)
	a.CMPQ(pos, firstPair)
	a.JGE(pairs)

	place(single)
	a.CMPQ(pos, first)
	a.CMOVQLT(first, pos)
	place(again)
	mask := u.candidates(f, pos)
	a.TESTQ(mask, mask)
	a.JNE(done)
	a.CMPQ(pos, first)
	a.JEQ(done)
	a.SUBQ(imm(blockSize), pos)
	a.JMP(single)

	place(done)
	results(pos, mask)
	u.ret()
}

// scanCounting returns the number of candidates. Blocks cannot overlap here, so
// the range must be a whole number of them.
func (u unit) scanCounting(f filter) {
	pos, to, total := param("from"), param("to"), zero()
	loop := label("loop")
	placeHot(loop)
	for offset := 0; offset < blockSize; offset += u.width {
		n := u.bits(f(pos, offset))
		a.POPCNTQ(n, n)
		a.ADDQ(n, total)
	}
	a.ADDQ(imm(blockSize), pos)
	a.CMPQ(pos, to)
	a.JLT(loop)
	results(total)
	u.ret()
}

// scanBatch records the blocks that have candidates until the batch is full,
// and returns their number and the end of what it covered. It writes every
// block and keeps only the nonzero ones, so no branch depends on the text.
func (u unit) scanBatch(f filter) {
	pos, last, batch, n := param("from"), lastBlock(), param("batch"), zero()
	loop, done := label("loop"), label("done")
	placeHot(loop)
	mask := u.candidates(f, pos)
	a.MOVQ(pos, indexed(batch, n, 8, 0))
	a.MOVQ(mask, indexed(batch, n, 8, 8*batchSize))
	a.CMPQ(mask, imm(1))
	a.SBBQ(imm(-1), n)
	a.ADDQ(imm(blockSize), pos)
	a.CMPQ(n, imm(batchSize))
	a.JEQ(done)
	a.CMPQ(pos, last)
	a.JLE(loop)

	a.CMPQ(pos, param("to"))
	a.JGE(done)
	a.MOVQ(last, pos)
	a.JMP(loop)

	place(done)
	results(n, pos)
	u.ret()
}
