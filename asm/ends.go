package main

// maxEndsProbes is the most probes that endsKernel takes. With more, false
// candidates are too few to matter or too many for it.
const maxEndsProbes = 4

// endsKernel emits packed compare that rejects false candidates without a return
// to Go. ends holds the pattern's first and last four bytes, each followed by the
// bits of it that matter; tail is the offset of the last four. The kernel returns at
// the first candidate that has both, or once it has rejected "maxRejected" others.
// k is as for packedNext. The range must be whole pairs of blocks.
func endsKernel(u unit) {
	u.function("packedEnds", "func(offsets *[8]int, values *[16]byte, k int, text *byte, from, to int, ends *[4]uint32, tail, maxRejected int) (pos int, mask uint64, left int)")
	k := param("k")
	masked := label("masked")
	a.CMPQ(k, imm(maxProbes))
	a.JGT(masked)
	cases(k, 1, maxEndsProbes, func(k int) { u.scanCheckingEnds(loadProbes(u, k)) })
	place(masked)
	cases(k, maxProbes+1, maxProbes+maxEndsProbes, func(k int) { u.scanCheckingEnds(loadProbes(u, k)) })
}

func (u unit) scanCheckingEnds(f blockTest) {
	bySource(func(s source) { u.scanCheckingEndsFrom(s, f) })
}

func (u unit) scanCheckingEndsFrom(s source, f blockTest) {
	pos, to, maxRejected := param("from"), param("to"), param("maxRejected")
	loop, resume, found, each, done := label("loop"), label("resume"), label("found"), label("each"), label("done")
	placeHot(loop)
	s.prefetchPair(f, pos, 1)
	u.jumpIfInPair(f, pos, 0, found)
	place(resume)
	a.SUBQ(imm(-2*blockSize), pos)
	a.CMPQ(pos, to)
	a.JLT(loop)
	results(address(at(to, -blockSize)), zero(), maxRejected)
	u.ret()

	// Which of the two blocks has the candidate cannot be predicted, so no branch depends on it.
	place(found)
	mask := u.candidates(f, pos)
	block := address(at(pos, blockSize))
	later := u.candidates(f, block)
	none := zero()
	a.TESTQ(mask, mask)
	a.CMOVQNE(pos, block)
	a.CMOVQEQ(later, mask)
	a.CMOVQEQ(none, later)

	place(each)
	start, ends := u.lowestBit(mask), param("ends")
	a.ADDQ(block, start)
	a.ADDQ(param("text"), start)
	differences := func(i int) gp {
		word := a.GP64()
		a.MOVL(at(start, 0), word.As32())
		a.XORL(at(ends, 8*i), word.As32())
		a.ANDL(at(ends, 8*i+4), word.As32())
		return word
	}
	head := differences(0)
	a.ADDQ(param("tail"), start)
	a.ORL(differences(1).As32(), head.As32())
	a.JEQ(done)
	a.DECQ(maxRejected)
	a.JLT(done)
	u.dropLowestBit(mask)
	a.JNE(each)
	a.ADDQ(imm(blockSize), block)
	a.MOVQ(later, mask)
	a.MOVQ(zero(), later)
	a.TESTQ(mask, mask)
	a.JNE(each)
	a.JMP(resume)

	place(done)
	results(block, mask, maxRejected)
	u.ret()
}
