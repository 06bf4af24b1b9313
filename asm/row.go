package main

// rowKernel emits the search of a text of 8 to 24 bytes, for 2 <= m <= n. Such texts come in rows of varying
// length, so no branch depends on that. It returns the first match, or -1.
func rowKernel(u unit) {
	u = u.narrowed(min(u.width, 32))
	u.function("row", "func(text *byte, n int, needle *byte, m int) int")
	q := quick{text: param("text"), needle: param("needle"), m: param("m"), last: param("n")}
	row := loadRow(u, q.text, q.last)
	a.SUBQ(q.m, q.last)
	mask := constant(2)
	u.shiftLeft(mask, q.last)
	a.DECQ(mask)

	// probeEnds narrows mask by the needle's bytes that lie so far from either end.
	probeEnds := func(depths ...int) {
		for _, depth := range depths {
			head := u.equalBits(row, at(q.needle, depth))
			if depth > 0 {
				a.SHRQ(count(depth), head)
			}
			a.ANDQ(head, mask)
			offset := address(at(q.m, -1-depth))
			tail := u.equalBits(row, indexed(q.needle, offset, 1, 0))
			u.shiftRight(tail, offset)
			a.ANDQ(tail, mask)
		}
	}
	long, found, none := label("long"), label("candidates"), label("none")
	probeEnds(0, 1)
	a.CMPQ(q.m, imm(4))
	a.JGT(long)
	q.answerFirst(u, mask)

	place(long)
	a.TESTQ(mask, mask)
	a.JNE(found)
	place(none)
	q.answer(u, constant(^uint64(0)))

	place(found)
	probeEnds(2, 3)
	a.JEQ(none)
	q.verify(u, q.text, mask, constant(quickBudget), true) // more than all its starts can spend
	a.JMP(none)
}

// loadRow returns the n bytes of text, in as many vectors as hold 32. The bytes after them are arbitrary.
func loadRow(u unit, text, n gp) []vec {
	if u.masks {
		return []vec{u.loadWhere(u.upTo(address(at(n, -1))), at(text, 0))}
	}
	// word returns the text from a byte on. Where fewer than eight are left, it loads the last eight and
	// shifts them down.
	lastWord := address(at(n, -8))
	word := func(from int) gp {
		offset, excess := constant(uint64(from)), constant(uint64(from))
		a.CMPQ(offset, lastWord)
		a.CMOVQGT(lastWord, offset)
		a.SUBQ(offset, excess)
		a.SHLQ(count(3), excess)
		w := clone(indexed(text, offset, 1, 0))
		u.shiftRight(w, excess)
		return w
	}
	low, high := u.vector(), a.XMM()
	if !u.vex {
		a.MOVQ(at(text, 0), low)
		a.PINSRQ(count(1), word(8), low)
		a.MOVQ(word(16), high)
		return []vec{low, high}
	}
	a.VMOVQ(at(text, 0), low.AsX())
	a.VPINSRQ(count(1), word(8), low.AsX(), low.AsX())
	a.VMOVQ(word(16), high)
	a.VINSERTI128(count(1), high, low, low)
	return []vec{low}
}

// equalBits returns a bit for each byte of some vectors that equals the one at m.
func (u unit) equalBits(vectors []vec, m mem) gp {
	wanted := u.broadcast(m)
	if u.masks {
		return u.bits(u.equal(vectors[0], wanted))
	}
	mask := u.signs(u.apply(equalBytes, vectors[0], wanted))
	for i, v := range vectors[1:] {
		more := u.signs(u.apply(equalBytes, v, wanted))
		a.SHLQ(count((i+1)*u.width), more)
		a.ORQ(more, mask)
	}
	return mask
}
