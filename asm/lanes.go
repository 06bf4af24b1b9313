package main

import "math/bits"

// maxLanePositions is how many states of the automaton fit in a byte.
const maxLanePositions = 8

// lanesKernels emits Shift-And run across the lanes. Each byte of a vector holds
// the automaton's state after one byte of the text, so a step advances a whole
// vector. text points to the first of the w positions that the tables describe.
//
// Moving bytes between the 128-bit halves of a vector is slow, so each half takes
// a part of the range of its own: a stream. Four streams would cost more to load and
// store than they save, so 64-byte vectors take one.
func lanesKernels(u unit) {
	const inputs = "tables *[2][16]byte, w int, text *byte, from, to int"
	u.function("lanesCount", "func("+inputs+") int")
	cases(param("w"), 1, maxLanePositions, func(w int) {
		total := zero()
		startLanes(u, w).run(func(ends gp) {
			a.POPCNTQ(ends, ends)
			a.ADDQ(ends, total)
		})
		results(total)
		u.ret()
	})

	// lanesBatch has the results of scanBatch.
	u.function("lanesBatch", "func("+inputs+", masks *[64]uint64) uint64")
	cases(param("w"), 1, maxLanePositions, func(w int) {
		l, out := startLanes(u, w), param("masks")
		var apart []gp // how far each stream's masks lie from the first's
		for _, offset := range l.offsets {
			apart = append(apart, clone(offset))
			a.SHRQ(count(3), apart[len(apart)-1])
		}
		l.run(func(ends gp) {
			if u.width == blockSize {
				a.MOVQ(ends, at(out, 0))
				a.ADDQ(imm(8), out)
				return
			}
			a.MOVW(ends.As16(), at(out, 0))
			for _, offset := range apart {
				a.SHRQ(count(16), ends)
				a.MOVW(ends.As16(), indexed(out, offset, 1, 0))
			}
			a.ADDQ(imm(2), out)
		})
		results(nonzeroMasks())
		u.ret()
	})
}

// nonzeroMasks returns a bit for each block's mask, the last block's lowest.
func nonzeroMasks() gp {
	masks, left, nonzero := param("masks"), param("to"), zero()
	a.SUBQ(param("from"), left)
	loop := label("summary")
	place(loop)
	a.NEGQ(clone(at(masks, 0)))
	a.ADCQ(nonzero, nonzero)
	a.ADDQ(imm(8), masks)
	a.SUBQ(imm(blockSize), left)
	a.JGT(loop)
	return nonzero
}

type lanes struct {
	unit
	w           int
	span        int  // bytes of each stream in a vector
	here, end   gp   // of the first stream
	offsets     []gp // of the other streams
	lo, hi, low vec
	previous    []vec // the last vector's input to each doubling step
}

func startLanes(u unit, w int) lanes {
	tables := param("tables")
	l := lanes{unit: u, w: w, here: param("text"), lo: u.table(at(tables, 0)), hi: u.table(at(tables, 16)), low: u.filled(0x0f)}
	from, length := param("from"), param("to")
	a.ADDQ(from, l.here)
	a.SUBQ(from, length)
	streams := u.width%64/32 + 1
	l.span = u.width / streams
	a.SHRQ(count(bits.TrailingZeros(uint(streams))), length)
	l.end = address(indexed(l.here, length, 1, 0))
	for i := 1; i < streams; i++ {
		l.offsets = append(l.offsets, a.GP64())
		a.IMUL3Q(imm(i), length, l.offsets[i-1])
	}
	for range bits.Len(uint(w - 1)) {
		l.previous = append(l.previous, u.zeroes())
	}
	if w > 1 {
		// Feed in the w-1 bytes before the first end, as the top of a 16-byte section.
		l.advance(u.update(shiftLaneUp, u.sections(l.streams(0)), count(16-(w-1))))
	}
	return l
}

func (l lanes) streams(offset int) []mem {
	all := []mem{at(l.here, offset)}
	for _, o := range l.offsets {
		all = append(all, indexed(l.here, o, 1, offset))
	}
	return all
}

// run gives use the bits of one vector at a time.
func (l lanes) run(use func(ends gp)) {
	loop := label("loop")
	placeHot(loop)
	for _, ahead := range l.streams(batchBytes) {
		a.PREFETCHT0(ahead)
	}
	step := blockSize / (l.width / l.span)
	for offset := 0; offset < step; offset += l.span {
		text := l.streams(offset + l.w - 1)
		if l.span == l.width {
			use(l.signs(l.advance(l.load(text[0]))))
		} else {
			use(l.signs(l.advance(l.sections(text))))
		}
	}
	a.ADDQ(imm(step), l.here)
	a.CMPQ(l.here, l.end)
	a.JCS(loop)
}

// advance looks up each byte's mask of positions, the last position in the top
// bit. Then steps of 1, 2 and 4 bytes gather into that bit whether the bytes
// before matched the positions before. The other bits are of no use afterwards,
// so it does no harm that a shift of words spills into them.
func (l lanes) advance(text vec) vec {
	lo, hi := l.nibbles(text, l.low)
	state := l.update(and, l.lookup(l.lo, lo), l.lookup(l.hi, hi))
	for i, previous := range l.previous {
		lanesBefore := previous
		if l.span > 16 {
			lanesBefore = l.vectorBelow(previous, state, 2)
		}
		before := l.update(shiftWordsLeft, l.apply(alignBytes(16-1<<i), state, lanesBefore), count(1<<i))
		l.move(state, previous)
		l.update(and, state, before)
	}
	return state
}
