package main

// letterBits is how many low bits of a byte say which letter it is, in either case.
const letterBits = 5

// lettersKernel emits the making of 33 streams at once, "stride" bytes apart. Stream c has zeros for the
// bytes whose low five bits are c, and the last one for the bytes that are not ASCII. It reads 64 bytes of
// text for each word, and reads and writes whole vectors of the streams.
//
// Gathering one bit of each byte costs as much as a class stream does, while combining whole streams
// costs little. So it gathers six bits, and works all the classes out from those.
func lettersKernel(u unit) {
	u.function("letters", "func(text *byte, words int, streams *uint64, stride int)")
	text, first, stride, size := param("text"), param("streams"), param("stride"), param("words")
	a.SHLQ(count(3), size)
	// The bits go to the first five streams, which are overwritten afterwards, and to the last.
	planes := []gp{first}
	for range letterBits - 1 {
		planes = append(planes, address(indexed(planes[len(planes)-1], stride, 1, 0)))
	}
	last := clone(stride)
	a.SHLQ(count(letterBits), last)
	a.ADDQ(first, last)

	u.overStream(size, 8, func(offset gp) {
		a.PREFETCHT0(indexed(text, offset, 8, prefetchDistance))
		for part := 0; part < blockSize; part += u.width {
			v := u.load(indexed(text, offset, 8, part))
			u.storeBits(u.signs(v), indexed(last, offset, 1, part/8))
			u.update(shiftQwordsLeft, v, count(7-letterBits))
			for bit := letterBits - 1; bit >= 0; bit-- {
				u.storeBits(u.signs(u.update(addQwords, v, v)), indexed(planes[bit], offset, 1, part/8))
			}
		}
	})

	ones := u.filled(0xff)
	u.overStream(size, u.width, func(offset gp) {
		// differs returns the streams of the bytes whose given bit is not 0, and is not 1.
		differs := func(bit int) [2]vec {
			set := u.load(indexed(planes[bit], offset, 1, 0))
			return [2]vec{set, u.apply(xor, set, ones)}
		}
		bit0, bit1 := differs(0), differs(1)
		var low [4]vec
		for c := range low {
			low[c] = u.apply(or, bit0[c&1], bit1[c>>1])
		}
		bit2, bit3, bit4 := differs(2), differs(3), differs(4)
		out := address(indexed(first, offset, 1, 0))
		for c := range 8 {
			high := u.update(or, u.apply(or, bit2[c&1], bit3[c>>1&1]), bit4[c>>2])
			for _, rest := range low {
				u.store(u.apply(or, high, rest), at(out, 0))
				a.ADDQ(stride, out)
			}
		}
		u.store(u.combine(xor, at(out, 0), ones), at(out, 0))
	})
	u.ret()
}
