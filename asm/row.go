package main

// rowKernel emits the search of a text of 8 to 24 bytes, for 2 <= m <= n. Such texts come in rows of varying
// length, so no branch depends on that. It returns the first match, or -1.
func rowKernel(u unit) {
	u = u.narrowed(16)
	u.function("row", "func(text *byte, n int, needle *byte, m int) int")
	q := quick{text: param("text"), needle: param("needle"), m: param("m"), last: param("n")}

	// word returns the text from a byte on. Where fewer than eight are left, it loads the last eight and
	// shifts them down. What comes in is cut off with the starts at which the needle does not fit.
	lastWord := address(at(q.last, -8))
	word := func(from int) gp {
		offset, excess := constant(uint64(from)), constant(uint64(from))
		a.CMPQ(offset, lastWord)
		a.CMOVQGT(lastWord, offset)
		a.SUBQ(offset, excess)
		a.SHLQ(count(3), excess)
		w := clone(indexed(q.text, offset, 1, 0))
		u.shiftRight(w, excess)
		return w
	}
	low, high := u.vector(), u.vector()
	if u.vex {
		a.VMOVQ(at(q.text, 0), low)
		a.VPINSRQ(count(1), word(8), low, low)
		a.VMOVQ(word(16), high)
	} else {
		a.MOVQ(at(q.text, 0), low)
		a.PINSRQ(count(1), word(8), low)
		a.MOVQ(word(16), high)
	}

	// passing returns the starts at which the text has the needle's byte at an offset.
	passing := func(offset gp) gp {
		address := q.needle
		if offset != nil {
			address = clone(q.needle)
			a.ADDQ(offset, address)
		}
		wanted := u.broadcast(at(address, 0))
		mask, more := u.signs(u.apply(equalBytes, low, wanted)), u.signs(u.apply(equalBytes, high, wanted))
		a.SHLQ(count(16), more)
		a.ORQ(more, mask)
		if offset != nil {
			u.shiftRight(mask, offset)
		}
		return mask
	}
	middle := clone(q.m)
	a.SHRQ(count(1), middle)
	mask := passing(nil)
	a.ANDQ(passing(middle), mask)
	a.ANDQ(passing(address(at(q.m, -1))), mask)

	a.SUBQ(q.m, q.last)
	fits := constant(2)
	u.shiftLeft(fits, q.last)
	a.DECQ(fits)
	found := label("candidates")
	a.ANDQ(fits, mask)
	a.JNE(found)
	q.answer(u, constant(^uint64(0)))

	place(found)
	q.answerIfCovered(u, q.text, mask)
	q.verify(u, q.text, mask, constant(quickBudget), false) // more than all its starts can spend
	q.answer(u, constant(^uint64(0)))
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
