package main

// byteSetKernel emits the search for the first byte from "from" up to "to" whose two
// nibbles' entries have a bit in common. It returns "to" if there is none. "to" must be at
// least 32, since the last vector ends there and may begin before "from".
func byteSetKernel(u unit) {
	u = u.narrowed(min(u.width, 32))
	u.function("indexByteSet", "func(tables *[2][16]byte, text *byte, from, to int) int")
	tables, text, pos, to := param("tables"), param("text"), param("from"), param("to")
	lows, highs, low, none := u.table(at(tables, 0)), u.table(at(tables, 16)), u.filled(0x0f), u.zeroes()
	members := func(start gp) gp {
		return u.bits(u.unequal(u.lookupBoth(lows, highs, u.load(indexed(text, start, 1, 0)), low), none))
	}
	last := address(at(to, -u.width))
	loop, tail, found := label("loop"), label("tail"), label("found")
	a.CMPQ(pos, last)
	a.JGE(tail)
	placeHot(loop)
	mask := members(pos)
	a.TESTQ(mask, mask)
	a.JNE(found)
	a.ADDQ(imm(u.width), pos)
	a.CMPQ(pos, last)
	a.JLT(loop)

	// A bit just past the last vector stands for "to".
	place(tail)
	a.MOVQ(members(last), mask)
	a.ORQ(constant(1<<u.width), mask)
	seen := clone(pos)
	a.SUBQ(last, seen)
	u.shiftRight(mask, seen)

	place(found)
	a.ADDQ(u.lowestBit(mask), pos)
	results(pos)
	u.ret()
}
