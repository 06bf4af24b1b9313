package main

// shortTeddyBytes is the most bytes that kernel.ShortTeddy tests at a position.
const shortTeddyBytes = 4

// shortTeddyKernel emits Teddy for a short text, of at least 16 bytes. It only says whether
// some position is a candidate, or some byte is in the set "alone". It takes the text in pieces of 16 bytes that overlap by
// enough to hold every run of k, four pieces at a time. A piece that would pass the end is
// moved back, so the only branch on the length is that of the loop.
func shortTeddyKernel(u unit) {
	u = u.narrowed(min(u.width, 32))
	u.function("shortTeddy", "func(tables *[8][16]byte, alone *[2][16]byte, k int, text *byte, n int) uint64")
	cases(param("k"), 1, shortTeddyBytes, func(k int) {
		address := param("tables")
		var tables []vec
		for i := range 2 * k {
			tables = append(tables, u.table(at(address, 16*i)))
		}
		low, passed := u.filled(0x0f), u.zeroes()
		alone := param("alone")
		next, last := param("text"), param("n")
		a.LEAQ(indexed(next, last, 1, -16), last)

		var piece gp
		loop := label("loop")
		place(loop)
		for range 4 * 16 / u.width {
			var lanes []mem
			for range u.width / 16 {
				piece = clone(next)
				a.CMPQ(piece, last)
				a.CMOVQHI(last, piece)
				a.ADDQ(imm(17-k), next)
				lanes = append(lanes, at(piece, 0))
			}
			lo, hi := u.nibbles(u.sections(lanes), low)
			// The registers do not hold these tables too.
			u.update(or, passed, u.update(and, u.lookup(u.table(at(alone, 0)), lo), u.lookup(u.table(at(alone, 16)), hi)))
			u.update(or, passed, u.allOf(k, func(i int) vec {
				buckets := u.update(and, u.lookup(tables[2*i], lo), u.lookup(tables[2*i+1], hi))
				if i > 0 {
					u.update(shiftLaneDown, buckets, count(i))
				}
				return buckets
			}))
		}
		a.CMPQ(piece, last)
		a.JNE(loop)
		results(u.bits(u.unequal(passed, u.zeroes())))
		u.ret()
	})
}
