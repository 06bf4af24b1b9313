package main

// quickBudget is how many comparisons of false candidates the quick kernel
// makes before it hands the search back.
const quickBudget = 96

// quickKernels emits the search that needs no preparation: packed compare on
// bytes at fixed places in the needle, verified in place. It wants
// 2 <= m <= n and n >= 16, and returns the first match, -1 for none, or
// -2-pos if it gave up with no match before pos.
//
// The masked form ignores, in every byte, the bits that ignore has in each of its.
func quickKernels(u unit) {
	quickKernel(u, "quick", "", false)
	quickKernel(u, "quickMasked", ", ignore uint64", true)
}

func quickKernel(u unit, name, more string, masked bool) {
	u.function(name, "func(text *byte, n int, needle *byte, m int"+more+") int")
	q := quick{masked: masked, text: param("text"), needle: param("needle"), m: param("m"), last: param("n")}
	a.SUBQ(q.m, q.last)

	// A few vectors of positions are tested with no branch between them.
	upTo := func(positions, width int, test func(quick, unit, int) gp) {
		more := label("more")
		a.CMPQ(q.last, imm(positions))
		a.JGE(more)
		q.byLength(u.narrowed(width), test)
		place(more)
	}
	if u.masks {
		upTo(32, 32, quick.partOfVector)
		upTo(64, 64, quick.partOfVector)
	} else {
		upTo(15, 16, quick.underOneVector)
		for width := 16; width <= u.width; width *= 2 {
			upTo(2*width, width, quick.twoVectors)
		}
	}
	q.manyVectors(u)
}

type quick struct {
	text, needle, m gp
	last            gp // the last position at which the needle fits
	masked          bool
	ignored         vec
	tiny            bool // verify may meet a needle of two or three bytes
}

// on prepares q for code that runs on u.
func (q quick) on(u unit) quick {
	if q.masked {
		q.ignored = u.spread(param("ignore"))
	}
	return q
}

// have is the text at m, as an operand to compare.
func (q quick) have(u unit, m mem) op {
	if q.masked {
		return u.combine(or, m, q.ignored)
	}
	return m
}

// blurred sets the ignored bits of v.
func (q quick) blurred(u unit, v vec) vec {
	if q.masked {
		u.update(or, v, q.ignored)
	}
	return v
}

// want is a vector of the needle's byte at m.
func (q quick) want(u unit, m mem) vec { return q.blurred(u, u.broadcast(m)) }

// byLength answers with the candidates that test finds. It has test probe as
// many bytes at each end of the needle as cover a short one, or else four.
func (q quick) byLength(u unit, test func(q quick, u unit, each int) gp) {
	q = q.on(u)
	long := label("long")
	a.CMPQ(q.m, imm(4))
	a.JGT(long)
	q.answerFirst(u, test(q, u, 2))

	place(long)
	found := label("candidates")
	mask := test(q, u, 4)
	a.TESTQ(mask, mask)
	a.JNE(found)
	q.answer(u, constant(^uint64(0)))
	place(found)
	q.verify(u, q.text, mask, constant(quickBudget), false)
	q.answer(u, constant(^uint64(0)))
}

// underOneVector tests under 16 positions. It loads the first and the last 16
// bytes of the text once, and shifts each probe's differences into place. What
// is shifted in passes; with two probes at each end, the other end covers it.
func (q quick) underOneVector(u unit, each int) gp {
	head := q.blurred(u, u.load(at(q.text, 0)))
	tail := q.blurred(u, u.load(indexed(address(indexed(q.text, q.last, 1, 0)), q.m, 1, -16)))
	var headDiff, tailDiff vec
	for i := range each {
		h := u.update(xor, q.want(u, at(q.needle, i)), head)
		t := u.update(xor, q.want(u, indexed(q.needle, q.m, 1, -1-i)), tail)
		if i == 0 {
			headDiff, tailDiff = h, t
			continue
		}
		u.update(or, headDiff, u.update(shiftLaneDown, h, count(i)))
		u.update(or, tailDiff, u.update(shiftLaneUp, t, count(i)))
	}
	none := u.zeroes()
	mask := u.bits(u.equal(tailDiff, none))
	// Bit 15 of the tail stands for position q.last.
	u.shiftLeft(mask, q.last)
	a.SHRQ(count(15), mask)
	a.ANDQ(u.bits(u.equal(headDiff, none)), mask)
	return mask
}

// partOfVector tests up to a vector of positions, with loads that leave out the rest.
func (q quick) partOfVector(u unit, each int) gp {
	within := u.upTo(q.last)
	ends := [2]byteMask{within, within}
	for i := range each {
		for j, probe := range [2][2]mem{
			{at(q.text, i), at(q.needle, i)},
			{indexed(q.text, q.m, 1, -1-i), indexed(q.needle, q.m, 1, -1-i)},
		} {
			ends[j] = u.andEqual(ends[j], q.blurred(u, u.loadWhere(within, probe[0])), q.want(u, probe[1]))
		}
	}
	mask := u.bits(ends[0])
	a.ANDQ(u.bits(ends[1]), mask)
	return mask
}

// twoVectors tests the first and the last vector of positions.
func (q quick) twoVectors(u unit, each int) gp {
	gap := address(at(q.last, 1-u.width))
	starts := [2]gp{q.text, address(indexed(q.text, gap, 1, 0))}
	var all [2]byteMask
	for i := range each {
		head, tail := q.want(u, at(q.needle, i)), q.want(u, indexed(q.needle, q.m, 1, -1-i))
		for j, start := range starts {
			if i == 0 {
				all[j] = u.equal(q.have(u, at(start, 0)), head)
			} else {
				all[j] = u.andEqual(all[j], q.have(u, at(start, i)), head)
			}
			all[j] = u.andEqual(all[j], q.have(u, indexed(start, q.m, 1, -1-i)), tail)
		}
	}
	mask := u.bits(all[1])
	u.shiftLeft(mask, gap)
	a.ORQ(u.bits(all[0]), mask)
	return mask
}

// manyVectors tests four bytes spread over the needle, and four more where those
// pass. Together they cover a needle of up to eight.
func (q quick) manyVectors(u unit) {
	q = q.on(u)
	middle, quarter := clone(q.m), clone(q.m)
	a.SHRQ(count(1), middle)
	// An odd offset beside the even first one sees both bytes of two-byte scripts.
	a.SHRQ(count(2), quarter)
	a.ORQ(imm(1), quarter)
	first := q.want(u, at(q.needle, 0))
	second := q.want(u, indexed(q.needle, quarter, 1, 0))
	third := q.want(u, indexed(q.needle, middle, 1, 0))
	fourth := q.want(u, indexed(q.needle, q.m, 1, -1))

	here, end := clone(q.text), address(indexed(q.text, q.last, 1, 1-u.width))
	budget := constant(quickBudget)
	loop, resume, found, settled := label("loop"), label("resume"), label("candidates"), label("settled")
	placeHot(loop)
	all := u.firstEqual(q.have(u, at(here, 0)), first)
	all = u.andEqual(all, q.have(u, indexed(here, quarter, 1, 0)), second)
	all = u.andEqual(all, q.have(u, indexed(here, middle, 1, 0)), third)
	all = u.andEqual(all, q.have(u, indexed(here, q.m, 1, -1)), fourth)
	mask := u.bits(all)
	a.TESTQ(mask, mask)
	a.JNE(found)
	place(resume)
	a.ADDQ(imm(u.width), here)
	a.CMPQ(here, end)
	a.JLS(loop)

	// The last vector overlaps the one before, unless that one ended the text.
	a.SUBQ(imm(u.width), here)
	a.CMPQ(here, end)
	a.MOVQ(end, here)
	a.JNE(loop)
	q.answer(u, constant(^uint64(0)))

	place(found)
	a.CMPQ(q.m, imm(4))
	a.JLE(settled)
	for i := 1; i <= 2; i++ {
		all = u.andEqual(all, q.have(u, at(here, i)), q.want(u, at(q.needle, i)))
		all = u.andEqual(all, q.have(u, indexed(here, q.m, 1, -1-i)), q.want(u, indexed(q.needle, q.m, 1, -1-i)))
	}
	a.ANDQ(u.bits(all), mask)
	a.JEQ(resume)
	place(settled)
	q.verify(u, here, mask, budget, true)
	a.JMP(resume)
}

// verify answers with the first candidate in mask that matches, and falls
// through if none does. The needle has four bytes or more, unless q.tiny is set, or exact
// says that the probes have covered one of up to eight.
func (q quick) verify(u unit, here, mask, budget gp, exact bool) {
	next, match, miss := label("next"), label("match"), label("miss")
	words, vectors, spent, out := label("words"), label("vectors"), label("spent"), label("out")
	place(next)
	start := u.lowestBit(mask)
	a.ADDQ(here, start)
	a.CMPQ(q.m, imm(8))
	a.JGT(words)
	tiny := label("tiny")
	if q.tiny {
		a.CMPQ(q.m, imm(4))
		a.JLT(tiny)
	}
	if !exact {
		for _, pair := range [][2]mem{
			{at(start, 0), at(q.needle, 0)},
			{indexed(start, q.m, 1, -4), indexed(q.needle, q.m, 1, -4)},
		} {
			word := a.GP32()
			a.MOVL(pair[0], word)
			a.XORL(pair[1], word)
			if q.masked {
				a.TESTL(careBits().As32(), word)
			}
			a.JNE(miss)
		}
	}
	place(match)
	a.SUBQ(q.text, start)
	q.answer(u, start)

	if q.tiny {
		place(tiny)
		for _, pair := range [][2]mem{
			{at(start, 0), at(q.needle, 0)},
			{indexed(start, q.m, 1, -2), indexed(q.needle, q.m, 1, -2)},
		} {
			word := a.GP32()
			a.MOVWLZX(pair[0], word)
			a.CMPW(word.As16(), pair[1])
			a.JNE(miss)
		}
		a.JMP(match)
	}

	// compare works from the needle's end in steps of size; the step at offset
	// zero overlaps the one before it.
	compare := func(size int, differ func(offset gp)) {
		loop := label("compare")
		offset := clone(q.m)
		place(loop)
		a.SUBQ(imm(size), offset)
		first := label("first")
		a.JLE(first)
		differ(offset)
		a.DECQ(budget)
		a.JMP(loop)
		place(first)
		differ(zero())
		a.JMP(match)
	}
	place(words)
	a.CMPQ(q.m, imm(max(u.width, 32)))
	a.JGE(vectors)
	compare(8, func(offset gp) {
		word := clone(indexed(start, offset, 1, 0))
		a.XORQ(indexed(q.needle, offset, 1, 0), word)
		if q.masked {
			a.TESTQ(careBits(), word)
		}
		a.JNE(miss)
	})
	place(vectors)
	compare(u.width, func(offset gp) {
		u.jumpIfAny(u.unequal(q.have(u, indexed(start, offset, 1, 0)), q.blurred(u, u.load(indexed(q.needle, offset, 1, 0)))), miss)
	})

	place(miss)
	a.DECQ(budget)
	a.JLT(spent)
	u.dropLowestBit(mask)
	a.JNE(next)
	a.JMP(out)

	place(spent)
	gaveUp := address(at(q.text, -2))
	a.SUBQ(start, gaveUp)
	q.answer(u, gaveUp)
	place(out)
}

func (q quick) answer(u unit, value gp) {
	results(value)
	u.ret()
}

// answerFirst answers with the lowest start in mask, or -1, with no branch.
func (q quick) answerFirst(u unit, mask gp) {
	first := u.lowestBit(mask)
	a.TESTQ(mask, mask)
	a.CMOVQEQ(constant(^uint64(0)), first)
	q.answer(u, first)
}

func careBits() gp {
	care := param("ignore")
	a.NOTQ(care)
	return care
}
