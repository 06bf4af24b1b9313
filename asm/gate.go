package main

// gateGroup is the bytes that the gate tests together while it skips. It is only a bound:
// a larger group saves few instructions.
const gateGroup = 4 * blockSize

// gateKernel emits kernel.Gate.Next. It returns the batch, and a bit for each of its blocks
// that passes, the last block's lowest. Form 0 looks each byte's nibbles up in the first two
// tables. Form 1 tests for a range by bounds, and form 2 does so with no bits to ignore.
func gateKernel(u unit) {
	u.function("gate", "func(tables *[8][16]byte, bounds *[3]byte, form int, text *byte, from, to int) (batch int, passed uint64)")
	cases(param("form"), 0, 2, func(form int) {
		if form == 0 {
			u.scanGate(u.nibbleGate())
		} else {
			u.scanGate(u.rangeGate(form == 1))
		}
	})
}

// A gateTest emits the test of n bytes at an address. Its result is nonzero if any passes.
type gateTest func(here gp, n int) gp

func (u unit) nibbleGate() gateTest {
	tables := param("tables")
	lows, highs, low, none := u.table(at(tables, 0)), u.table(at(tables, 16)), u.filled(0x0f), u.zeroes()
	return func(here gp, n int) gp {
		buckets := u.lookupBoth(lows, highs, u.load(at(here, 0)), low)
		for offset := u.width; offset < n; offset += u.width {
			u.update(or, buckets, u.lookupBoth(lows, highs, u.load(at(here, offset)), low))
		}
		return u.bits(u.unequal(buckets, none))
	}
}

// rangeGate moves the range up to the highest values of a byte, so that only the greatest
// bytes need testing.
func (u unit) rangeGate(ignores bool) gateTest {
	bounds := param("bounds")
	ignore, raise, lower := u.broadcast(at(bounds, 0)), u.broadcast(at(bounds, 1)), u.broadcast(at(bounds, 2))
	raised := func(text op) vec {
		if ignores {
			text = u.combine(or, text, ignore)
		}
		return u.combine(addBytes, text, raise)
	}
	return func(here gp, n int) gp {
		greatest := raised(at(here, 0))
		for offset := u.width; offset < n; offset += u.width {
			u.update(greaterBytes, greatest, raised(at(here, offset)))
		}
		return u.signs(u.update(subtractBytesToZero, greatest, lower))
	}
}

// scanGate skips groups until one passes or is the last, and then tests a batch block by block.
func (u unit) scanGate(test gateTest) {
	here, end := param("text"), param("to")
	a.ADDQ(here, end)
	a.ADDQ(param("from"), here)
	groups, found, blocks := label("groups"), label("found"), label("blocks")

	lastGroup := address(at(end, -gateGroup))
	a.CMPQ(here, lastGroup)
	a.JCC(found)
	placeHot(groups)
	for offset := 0; offset < gateGroup; offset += blockSize {
		a.PREFETCHT0(at(here, prefetchDistance+offset))
	}
	passing := test(here, gateGroup)
	a.TESTQ(passing, passing)
	a.JNE(found)
	a.ADDQ(imm(gateGroup), here)
	a.CMPQ(here, lastGroup)
	a.JCS(groups)

	place(found)
	batch, batchEnd, passed := clone(here), address(at(here, batchBytes)), zero()
	a.SUBQ(param("text"), batch)
	a.CMPQ(batchEnd, end)
	a.CMOVQHI(end, batchEnd)
	placeHot(blocks)
	a.PREFETCHT0(at(here, prefetchDistance))
	a.NEGQ(test(here, blockSize))
	a.ADCQ(passed, passed)
	a.ADDQ(imm(blockSize), here)
	a.CMPQ(here, batchEnd)
	a.JCS(blocks)
	results(batch, passed)
	u.ret()
}
