package main

import "github.com/mmcloughlin/avo/operand"

// The kinds of step, in the order of kernel.StepKind.
const (
	stepRange = iota
	stepTable
	stepAdvance
	stepMayAdvance
	stepStar
	stepLookBack
	stepOr
	stepXor
)

// The layout of kernel.Step, in bytes.
const (
	stepKindAt     = 0
	stepShiftAt    = 1
	stepKeepAt     = 2
	stepInvertedAt = 3
	stepTargetAt   = 4
	stepAAt        = 6
	stepBAt        = 8
	stepTablesAt   = 16
	stepSize       = 48
)

// stepsKernel emits the interpreter of steps on bit streams. It runs them on the first "words"
// words of each stream. It reads and writes whole vectors of the streams, and reads 64 bytes of the
// reversed text for each word. keep is 0 if the first of those only stands for the end of the text,
// and otherwise 1.
func stepsKernel(u unit) {
	u.function("runSteps", "func(steps *byte, n int, streams *uint64, reversed *byte, words int, keep uint64)")
	s := streamStep{unit: u, step: param("steps"), streams: param("streams"), bytes: param("words"), next: label("next")}
	a.SHLQ(count(3), s.bytes)
	left, loop := param("n"), label("step")
	place(loop)
	cases(s.byteField(stepKindAt), stepRange, stepXor, func(kind int) {
		switch kind {
		case stepRange:
			s.rangeClass()
		case stepTable:
			s.tableClass()
		case stepAdvance, stepMayAdvance:
			s.advance(kind == stepMayAdvance)
		case stepStar:
			s.star()
		case stepLookBack:
			s.lookBack()
		case stepOr:
			s.eachVector(func(x, y mem) vec { return s.apply(or, x, y) })
		case stepXor:
			s.eachVector(func(x, y mem) vec { return s.apply(xor, x, y) })
		}
		a.JMP(s.next)
	})
	place(s.next)
	a.ADDQ(imm(stepSize), s.step)
	a.DECQ(left)
	a.JNE(loop)
	u.ret()
}

// reverseKernel emits a copy of n bytes, at least 16, in the opposite order. order is the
// shuffle that reverses 16. The result is nonzero if some byte is not ASCII.
func reverseKernel(u unit) {
	u = u.narrowed(min(u.width, 32))
	u.function("reverseBytes", "func(target, source *byte, n int, order *[16]byte) uint64")
	if u.width > 16 {
		wide := label("wide")
		a.CMPQ(param("n"), imm(u.width))
		a.JGE(wide)
		u.narrowed(16).reverse()
		place(wide)
	}
	u.reverse()
}

// reverse reads forwards, as the hardware's prefetcher expects.
func (u unit) reverse() {
	order, all := u.table(at(param("order"), 0)), u.zeroes()
	source, target, n := param("source"), param("target"), param("n")
	lastSource := address(indexed(source, n, 1, -u.width))
	out := address(indexed(target, n, 1, -u.width))
	copyVector := func(from, to gp) {
		lanes := []mem{at(from, u.width-16), at(from, 0)}
		v := u.sections(lanes[:u.width/16])
		u.update(or, all, v)
		u.store(u.update(shuffle, v, order), at(to, 0))
	}
	loop := label("loop")
	placeHot(loop)
	a.PREFETCHT0(at(source, prefetchDistance))
	copyVector(source, out)
	a.ADDQ(imm(u.width), source)
	a.SUBQ(imm(u.width), out)
	a.CMPQ(source, lastSource)
	a.JCS(loop)
	copyVector(lastSource, target)
	results(u.signs(all))
	u.ret()
}

// A streamStep emits the work of one step.
type streamStep struct {
	unit
	step, streams gp
	bytes         gp // in the used part of a stream
	next          operand.LabelRef
}

func (s streamStep) byteField(offset int) gp {
	r := a.GP64()
	a.MOVBLZX(at(s.step, offset), r.As32())
	return r
}

// stream returns the address of the stream that the step names at offset.
func (s streamStep) stream(offset int) gp {
	r := a.GP64()
	a.MOVWLZX(at(s.step, offset), r.As32())
	a.ADDQ(s.streams, r)
	return r
}

// over loops through the used bytes of a stream, "size" at a time.
func (s streamStep) over(size int, body func(offset gp)) { s.overStream(s.bytes, size, body) }

func (unit) overStream(bytes gp, size int, body func(offset gp)) {
	offset, loop := zero(), label("loop")
	placeHot(loop)
	body(offset)
	a.ADDQ(imm(size), offset)
	a.CMPQ(offset, bytes)
	a.JLT(loop)
}

// storeBits stores a bit for each byte of a vector.
func (u unit) storeBits(bits gp, to mem) {
	switch u.width {
	case 16:
		a.MOVW(bits.As16(), to)
	case 32:
		a.MOVL(bits.As32(), to)
	default:
		a.MOVQ(bits, to)
	}
}

// class makes a stream from the members that it is told of in each vector of text.
func (s streamStep) class(members func(text mem) gp) {
	target, text := s.stream(stepTargetAt), param("reversed")
	flip := s.byteField(stepInvertedAt)
	a.NEGQ(flip)
	s.over(8, func(offset gp) {
		// Storing the bits of each vector apart is cheaper than joining them.
		for part := 0; part < blockSize; part += s.width {
			found, to := members(indexed(text, offset, 8, part)), indexed(target, offset, 1, part/8)
			a.XORQ(flip, found)
			s.storeBits(found, to)
		}
	})
	keep := s.byteField(stepKeepAt)
	a.ORQ(param("keep"), keep)
	a.ORQ(imm(-2), keep)
	a.ANDB(keep.As8(), at(target, 0))
}

// rangeClass leaves the top bit set where a byte lies in the range: a subtraction that
// stops at zero takes its distance from the range's start off 128 plus the range's length.
// A single byte needs only a comparison.
func (s streamStep) rangeClass() {
	const oneByte = 128 // the third byte of the tables, for a range of one
	general := label("general")
	a.CMPB(at(s.step, stepTablesAt), imm(0))
	a.JNE(general)
	a.CMPB(at(s.step, stepTablesAt+2), operand.U8(oneByte))
	a.JNE(general)
	only := s.broadcast(at(s.step, stepTablesAt+3))
	s.class(func(text mem) gp { return s.bits(s.equal(text, only)) })
	a.JMP(s.next)

	place(general)
	ignore, bias, limit := s.broadcast(at(s.step, stepTablesAt)), s.broadcast(at(s.step, stepTablesAt+1)), s.broadcast(at(s.step, stepTablesAt+2))
	s.class(func(text mem) gp {
		distance := s.update(addBytes, s.combine(or, text, ignore), bias)
		return s.signs(s.apply(subtractBytesToZero, limit, distance))
	})
}

// tableClass takes the bytes whose two nibbles' entries have no bit in common.
func (s streamStep) tableClass() {
	lows, highs := s.table(at(s.step, stepTablesAt)), s.table(at(s.step, stepTablesAt+16))
	low, none := s.filled(0x0f), s.zeroes()
	s.class(func(text mem) gp { return s.bits(s.equal(s.lookupBoth(lows, highs, s.load(text), low), none)) })
}

// eachVector stores what result makes of each vector of the step's two operands.
func (s streamStep) eachVector(result func(x, y mem) vec) {
	target, x, y := s.stream(stepTargetAt), s.stream(stepAAt), s.stream(stepBAt)
	s.over(s.width, func(offset gp) {
		s.store(result(indexed(x, offset, 1, 0), indexed(y, offset, 1, 0)), indexed(target, offset, 1, 0))
	})
}

// advance shifts A up, with ones coming in, and keeps the bits that B has. If optional is
// set it keeps A's own too.
func (s streamStep) advance(optional bool) {
	shift, rest := s.byteField(stepShiftAt), constant(64)
	a.SUBQ(shift, rest)
	left, right, counts := s.qwordShifts()
	up, down, previous := counts(shift), counts(rest), s.filled(0xff)
	s.eachVector(func(x, y mem) vec {
		current := s.load(x)
		carried := s.update(right, s.wordsBelow(previous, current), down)
		s.move(current, previous)
		advanced := s.logic(carried, or, s.apply(left, current, up), and, y)
		if optional {
			s.update(or, advanced, current)
		}
		return advanced
	})
}

// qwordShifts returns the shifts of 64-bit words by 0 to 64 bits, and the function that puts a
// count where they take it from. AVX-512 uses those with a count for each word. Bochs, which
// tests that tier, gets the other right shift wrong for a count of 64.
func (u unit) qwordShifts() (left, right operation, counts func(gp) op) {
	if !u.masks {
		return shiftQwordsLeft, shiftQwordsRight, u.shiftCount
	}
	left = operation{vex: func(s, t, d op) { a.VPSLLVQ(s, t, d) }}
	right = operation{vex: func(s, t, d op) { a.VPSRLVQ(s, t, d) }}
	return left, right, func(r gp) op {
		v := u.vector()
		a.VPBROADCASTQ(r, v)
		return v
	}
}

// lookBack shifts A down by one bit. It reads one word past the used part.
func (s streamStep) lookBack() {
	s.eachVector(func(x, _ mem) vec {
		return s.update(or, s.apply(shiftQwordsRight, x, count(1)), s.apply(shiftQwordsLeft, x.Offset(8), count(63)))
	})
}

// star extends each bit of A up through the run of B above it. Adding A to A|B sends a
// carry through just those runs, and clears them. The carry goes from word to word, which
// vectors cannot do, so this works on words.
func (s streamStep) star() {
	const words = 2 // added with no instruction between them that changes the carry
	target, x, y := s.stream(stepTargetAt), s.stream(stepAAt), s.stream(stepBAt)
	carry := constant(^uint64(0))
	s.over(8*words, func(offset gp) {
		var sums, runs [words]gp
		for i := range words {
			sums[i], runs[i] = clone(indexed(x, offset, 1, 8*i)), clone(indexed(y, offset, 1, 8*i))
			a.ORQ(sums[i], runs[i])
		}
		a.ADDQ(carry, carry)
		for i := range words {
			a.ADCQ(runs[i], sums[i])
		}
		a.SBBQ(carry, carry)
		for i := range words {
			s.notAnd(sums[i], runs[i])
			a.ORQ(indexed(x, offset, 1, 8*i), sums[i])
			a.MOVQ(sums[i], indexed(target, offset, 1, 8*i))
		}
	})
}

// notAnd sets x to ^x & y.
func (u unit) notAnd(x, y gp) {
	if u.vex {
		a.ANDNQ(y, x, x)
	} else {
		a.NOTQ(x)
		a.ANDQ(y, x)
	}
}

// lookupBoth returns the bits that the entries for the two nibbles of each byte of v have
// in common. It consumes v. low holds 0x0f bytes.
func (u unit) lookupBoth(lows, highs, v, low vec) vec {
	lo, hi := u.nibbles(v, low)
	return u.update(and, u.lookup(lows, lo), u.lookup(highs, hi))
}
