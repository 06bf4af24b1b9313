package main

// shinglesKernel emits the prefilter for sets whose short patterns allow no stride.
// It hashes the gram of up to four bytes at every position, a vector at a time, and
// copies the table's byte for each to a buffer. A second pass over that buffer asks
// that the later grams of a pattern of the same length stand where they should;
// kernel.Shingles gives the meaning of the bits.
//
// hash holds the bits to ignore, the multiplier and the shift that leaves an index.
// The results are those of scanBatch.
func shinglesKernel(u unit) {
	u.function("shingles", "func(table *byte, hash *[3]uint32, text *byte, from, to int, masks *[64]uint64) uint64")
	a.Attributes(0) // the frame is too large to go unchecked
	indexes, entries := a.AllocLocal(8*blockSize), a.AllocLocal(batchBytes+16)

	var hash [3]gp
	for i := range hash {
		hash[i] = a.GP64()
		a.MOVL(at(param("hash"), 4*i), hash[i].As32())
	}
	ignore, multiplier, shift := u.spread(hash[0]), u.spread(hash[1]), u.shiftCount(hash[2])
	table, out, here, end := param("table"), address(entries), param("text"), param("to")
	a.ADDQ(here, end)
	a.ADDQ(param("from"), here)
	narrow := u.narrowed(16) // entries are joined in a vector, and stored together

	// A load holds every fourth gram, so each phase has its own run of indexes.
	hashBlock := func(block, to gp) {
		for offset := 0; offset < blockSize; offset += u.width {
			for phase := range 4 {
				grams := u.update(multiplyDwords, u.combine(or, at(block, offset+phase), ignore), multiplier)
				u.store(u.update(shiftDwordsRight, grams, shift), at(to, phase*blockSize+offset))
			}
		}
	}
	// The next block is hashed before this one is looked up, so that no load waits for its store.
	current, spare := address(indexes), address(indexes.Offset(4*blockSize))
	hashBlock(here, current)
	loop := label("loop")
	placeHot(loop)
	a.PREFETCHT0(at(here, prefetchDistance))
	next := address(at(here, blockSize))
	a.CMPQ(next, end)
	a.CMOVQCC(here, next)
	hashBlock(next, spare)
	for from := 0; from < blockSize; from += narrow.width {
		joined := narrow.zeroes()
		// Loads limit this loop, so each brings the indexes of two positions, four apart.
		for _, i := range []int{0, 1, 2, 3, 8, 9, 10, 11} {
			low, high := a.GP64(), clone(at(current, i%4*blockSize+from+i/4*4))
			a.MOVL(high.As32(), low.As32())
			a.SHRQ(count(32), high)
			narrow.insertByte(joined, i, indexed(table, low, 1, 0))
			narrow.insertByte(joined, i+4, indexed(table, high, 1, 0))
		}
		narrow.store(joined, at(out, from))
	}
	a.XCHGQ(current, spare)
	a.ADDQ(imm(blockSize), out)
	a.ADDQ(imm(blockSize), here)
	a.CMPQ(here, end)
	a.JCS(loop)

	// The last start looks four grams ahead.
	joined := narrow.zeroes()
	for position := range 4 {
		index := a.GP64()
		a.MOVL(at(here, position), index.As32())
		a.ORL(hash[0].As32(), index.As32())
		a.IMULL(hash[1].As32(), index.As32())
		u.shiftRight(index, hash[2])
		narrow.insertByte(joined, position, indexed(table, index, 1, 0))
	}
	narrow.store(joined, at(out, 0))

	s := shingles{unit: u, base: address(entries), none: u.zeroes()}
	a.SUBQ(param("from"), s.base)
	for i, bits := range []byte{0x10, 0x60, 0x01, 0x07} {
		s.bits[i] = u.filled(bits)
	}
	u.scanBatch(s)
}

type shingles struct {
	unit
	base gp
	bits [4]vec
	none vec
}

// test brings the bits of the later grams down over those of the first.
func (s shingles) test(pos gp, offset int) byteMask {
	second := s.logic(s.load(s.text(pos, offset+1)), and, s.bits[0], or, s.combine(and, s.text(pos, offset+2), s.bits[1]))
	s.update(or, s.update(shiftWordsRight, second, count(3)), s.bits[2])
	third := s.update(or, s.apply(shiftWordsRight, s.text(pos, offset+4), count(4)), s.bits[3])
	return s.unequal(s.logic(second, and, third, and, s.text(pos, offset)), s.none)
}

func (s shingles) text(pos gp, offset int) mem { return indexed(s.base, pos, 1, offset) }
