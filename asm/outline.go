package main

// The layout of kernel.Outline.
const (
	outlineValueAt    = 0  // the offset of Value, in bytes
	outlineCareAt     = 20 // of Care
	outlineProbesAt   = 40 // of Probes
	outlinePairsAt    = 44 // of Pairs
	outlineNumPairsAt = 48 // of NumPairs

	outlineLen      = 16 // the bytes that are compared at a start
	outlineProbes   = 4  // the length of Probes
	outlineMaxPairs = 2  // the length of Pairs
)

// outlineKernel emits the search for a kernel.Outline. It takes n starts, a positive multiple
// of blockSize, and reads text[:n+outlineLen-1]. It returns the first start that agrees with
// the outline or holds one of its pairs, -1 for none, or -2-pos if it has met more than
// budget false candidates and there is none before pos.
func outlineKernel(u unit) {
	u.function("outline", "func(text *byte, n int, o *byte, budget int) int")
	text, o := param("text"), param("o")
	numPairs := byteAt(at(o, outlineNumPairsAt))
	cases(numPairs, 0, outlineMaxPairs, func(pairs int) { scanOutline(u, text, o, pairs) })
}

// scanOutline is the kernel for one number of pairs.
func scanOutline(u unit, text, o gp, numPairs int) {
	var offsets [outlineProbes]gp
	var values, cares [outlineProbes]vec
	for i := range offsets {
		offsets[i] = byteAt(at(o, outlineProbesAt+i))
		a.ANDQ(imm(outlineLen-1), offsets[i])
		values[i] = u.broadcast(indexed(o, offsets[i], 1, outlineValueAt))
		cares[i] = u.broadcast(indexed(o, offsets[i], 1, outlineCareAt))
	}
	pairs := make([][2]vec, numPairs)
	for i := range pairs {
		pairs[i] = [2]vec{u.broadcast(at(o, outlinePairsAt+2*i)), u.broadcast(at(o, outlinePairsAt+2*i+1))}
	}
	here, end, budget := clone(text), param("n"), param("budget")
	a.ADDQ(text, end)
	answer := func(value gp) {
		results(value)
		u.ret()
	}

	loop, resume, found := label("loop"), label("resume"), label("candidates")
	placeHot(loop)
	cache.prefetch(at(here, cache.distance))
	probed := func(i int) vec { return u.combine(and, indexed(here, offsets[i], 1, 0), cares[i]) }
	passed := u.firstEqual(probed(0), values[0])
	for i := 1; i < outlineProbes; i++ {
		passed = u.andEqual(passed, probed(i), values[i])
	}
	for _, pair := range pairs {
		passed = u.either(passed, u.andEqual(u.firstEqual(at(here, 0), pair[0]), at(here, 1), pair[1]))
	}
	mask := u.bits(passed)
	a.TESTQ(mask, mask)
	a.JNE(found)
	place(resume)
	a.ADDQ(imm(u.width), here)
	a.CMPQ(here, end)
	a.JCS(loop)
	answer(constant(^uint64(0)))

	hit, spent := label("hit"), label("spent")
	place(found)
	start := u.lowestBit(mask)
	a.ADDQ(here, start)
	difference := func(offset int) gp {
		word := clone(at(start, offset))
		a.ANDQ(at(o, outlineCareAt+offset), word)
		a.XORQ(at(o, outlineValueAt+offset), word)
		return word
	}
	a.ORQ(difference(0), difference(8))
	a.JEQ(hit)
	for i := range pairs {
		have, want := a.GP32(), a.GP32()
		a.MOVWLZX(at(start, 0), have)
		a.MOVWLZX(at(o, outlinePairsAt+2*i), want)
		a.CMPL(have, want)
		a.JEQ(hit)
	}
	a.DECQ(budget)
	a.JLT(spent)
	u.dropLowestBit(mask)
	a.JNE(found)
	a.JMP(resume)

	place(hit)
	a.SUBQ(text, start)
	answer(start)

	place(spent)
	gaveUp := address(at(text, -2))
	a.SUBQ(start, gaveUp)
	answer(gaveUp)
}

// byteAt loads the byte at m.
func byteAt(m mem) gp {
	r := a.GP64()
	a.MOVBLZX(m, r.As32())
	return r
}
