package main

// The size of kernel.Starts.
const gatherRoom = 192

// gatherKernel emits the test of a batch's candidates by the pattern's first and last eight bytes. No branch
// depends on its outcome, so a false candidate costs a few cycles. ends and tail are as for endsKernel, but
// in words of eight bytes. blocks has a bit for each mask to take, none of them zero. The kernel stores the
// starts that pass until a block might not fit, and returns how many passed and were tested, and the blocks left.
func gatherKernel(u unit) {
	u.function("gather", "func(text *byte, masks *[64]uint64, blocks uint64, ends *[4]uint64, tail int, starts *[192]uint16) (passed, tested int, left uint64)")
	heads, tails, masks, blocks, ends, starts := param("text"), param("tail"), param("masks"), param("blocks"), param("ends"), param("starts")
	a.ADDQ(heads, tails)
	passed, tested := zero(), zero()
	nextBlock, nextStart, done := label("block"), label("start"), label("done")
	placeHot(nextBlock)
	block := u.lowestBit(blocks)
	mask := clone(indexed(masks, block, 8, 0))
	a.SHLQ(count(6), block)
	place(nextStart)
	start := u.lowestBit(mask)
	a.ADDQ(block, start)
	differences := func(words gp, i int) gp {
		word := clone(indexed(words, start, 1, 0))
		a.XORQ(at(ends, 16*i), word)
		a.ANDQ(at(ends, 16*i+8), word)
		return word
	}
	differs := differences(heads, 0)
	a.ORQ(differences(tails, 1), differs)
	a.MOVW(start.As16(), indexed(starts, passed, 2, 0))
	a.CMPQ(differs, imm(1))
	a.ADCQ(imm(0), passed)
	a.INCQ(tested)
	u.dropLowestBit(mask)
	a.JNE(nextStart)
	u.dropLowestBit(blocks)
	a.JEQ(done)
	a.CMPQ(passed, imm(gatherRoom-blockSize))
	a.JLE(nextBlock)
	place(done)
	results(passed, tested, blocks)
	a.RET()
}
