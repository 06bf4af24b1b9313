package main

import "github.com/mmcloughlin/avo/operand"

// This file holds the loops that every block prefilter shares. Each covers the
// positions from "from" up to "to", at least one block of them. Where the
// range need not be whole blocks, the last overlaps the one before.

// A prefilter emits the test of a vector's worth of positions, from pos+offset on.
type blockTest interface {
	test(pos gp, offset int) byteMask
	// text addresses the bytes that the test of pos+offset reads.
	text(pos gp, offset int) mem
}

// batchBytes is the most positions in a batch.
const batchBytes = 64 * blockSize

func (u unit) candidates(f blockTest, pos gp) gp {
	return u.blockMask(func(offset int) gp { return u.bits(f.test(pos, offset)) })
}

// jumpIfInPair jumps if there is a candidate in the two blocks from pos+start on.
func (u unit) jumpIfInPair(f blockTest, pos gp, start int, to operand.LabelRef) {
	last := start + 2*blockSize - u.width
	all := f.test(pos, start)
	for offset := start + u.width; offset < last; offset += u.width {
		all = u.either(all, f.test(pos, offset))
	}
	u.jumpIfEither(all, f.test(pos, last), to)
}

// lastBlock returns the position of the block that ends the range.
func lastBlock() gp {
	last := param("to")
	a.SUBQ(imm(blockSize), last)
	return last
}

// scanForwards returns the first block with a candidate, or a zero mask.
func (u unit) scanForwards(f blockTest) {
	pos, last := param("from"), lastBlock()
	pairs, single, again, done := label("pairs"), label("single"), label("again"), label("done")

	lastPair := address(at(last, -blockSize))
	a.CMPQ(pos, lastPair)
	a.JGT(single)
	placeHot(pairs)
	cache.prefetchPair(f, pos, 1)
	u.jumpIfInPair(f, pos, 0, again)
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
func (u unit) scanBackwards(f blockTest) {
	first, pos := param("from"), lastBlock()
	pairs, single, again, done := label("pairs"), label("single"), label("again"), label("done")

	firstPair := address(at(first, blockSize))
	a.CMPQ(pos, firstPair)
	a.JLT(single)
	placeHot(pairs)
	cache.prefetchPair(f, pos, -1)
	u.jumpIfInPair(f, pos, -blockSize, again)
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

// scanCounting returns the number of candidates. The blocks must be whole.
func (u unit) scanCounting(f blockTest) {
	pos, to, total := param("from"), param("to"), zero()
	loop := label("loop")
	placeHot(loop)
	a.PREFETCHT0(f.text(pos, prefetchDistance))
	for offset := 0; offset < blockSize; offset += u.width {
		n := u.bits(f.test(pos, offset))
		a.POPCNTQ(n, n)
		a.ADDQ(n, total)
	}
	a.ADDQ(imm(blockSize), pos)
	a.CMPQ(pos, to)
	a.JLT(loop)
	results(total)
	u.ret()
}

// scanBatch stores the mask of each block, of which there are at most 64 and all
// whole, and returns a bit for each that is nonzero, the last block's lowest.
// Neither a branch nor an address depends on the text: packing the nonzero masks
// together costs about a third of the speed on Zen 5.
func (u unit) scanBatch(f blockTest) {
	pos, to, out, nonzero := param("from"), param("to"), param("masks"), zero()
	loop := label("loop")
	placeHot(loop)
	a.PREFETCHT0(f.text(pos, prefetchDistance))
	mask := u.candidates(f, pos)
	a.MOVQ(mask, at(out, 0))
	a.NEGQ(mask)
	a.ADCQ(nonzero, nonzero)
	a.ADDQ(imm(8), out)
	a.ADDQ(imm(blockSize), pos)
	a.CMPQ(pos, to)
	a.JLT(loop)
	results(nonzero)
	u.ret()
}
