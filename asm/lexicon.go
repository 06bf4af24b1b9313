package main

import "github.com/mmcloughlin/avo/operand"

// The offsets of the fields of kernel.Lexicon, in bytes.
const (
	lexiconBucketsAt     = 0
	lexiconLastsAt       = 24
	lexiconTagsAt        = 48
	lexiconFrontsAt      = 72
	lexiconBacksAt       = 96
	lexiconBucketShiftAt = 120
	lexiconCaseBitAt     = 128
	lexiconRefusedAt     = 136
	lexiconSpareBitsAt   = 144
)

// These are package kernel's constants of the same names, which it explains.
const (
	termHalf      = 16
	maxFinds      = 512
	unknownTerm   = 1
	pairBits      = 13
	keyMultiplier = 0x9e3779b97f4a7c15
	tagMultiplier = 0x2c1b3c6d
	findsPerBlock = 68
)

// findBytes is the size of a kernel.Find: 16 bits of start, and 16 of term.
const findBytes = 4

// lexiconKernel emits kernel.Lexicon.Look, for a batch with at least one candidate. It reads
// two halves of a term at each. It makes three passes over finds, so that none has a branch that
// the text decides for each candidate. x and finds point to the first fields of a
// kernel.Lexicon and of an array of kernel.Find.
func lexiconKernel(u unit) {
	u = unit{tier: u.tier, width: min(u.width, 32), vex: u.vex} // few buckets would fill a wider vector
	u.function("lexicon", "func(x *[]uint16, text *byte, masks *[64]uint64, nonzero uint64, finds *uint16) (n, tries int, left uint64)")
	end, tries := u.listStarts(), a.AllocLocal(8)
	a.MOVQ(findsBefore(end), tries)
	u.lookUpTerms(end, tries)
	a.Store(clone(tries), a.Return("tries"))
	dropEmptyFinds(end)
	u.ret()
}

// listStarts stores the candidates' starts in finds, and returns the address of their end.
// It stores four at a time, whether the block has so many or not.
func (u unit) listStarts() gp {
	masks, nonzero, end := param("masks"), param("nonzero"), param("finds")
	full := address(at(end, findBytes*(maxFinds-findsPerBlock)))
	blocks, four, done := label("blocks"), label("four"), label("listed")
	placeHot(blocks)
	base := u.lowestBit(nonzero)
	mask, out, candidates := clone(indexed(masks, base, 8, 0)), clone(end), a.GP64()
	a.SHLQ(count(6), base)
	a.POPCNTQ(mask, candidates)
	a.LEAQ(indexed(end, candidates, findBytes, 0), end)
	place(four)
	for i := range 4 {
		start := u.lowestBit(mask)
		a.ADDL(base.As32(), start.As32())
		a.MOVL(start.As32(), at(out, findBytes*i))
		u.dropLowestBit(mask)
	}
	a.LEAQ(at(out, 4*findBytes), out)
	a.JNE(four)
	u.dropLowestBit(nonzero)
	a.JEQ(done)
	a.CMPQ(end, full)
	a.JLS(blocks)

	place(done)
	a.Store(nonzero, a.Return("left"))
	return end
}

// findsBefore returns how many finds lie before an address.
func findsBefore(end gp) gp {
	n := clone(end)
	a.SUBQ(param("finds"), n)
	a.SHRQ(count(2), n)
	return n
}

// A lowerer puts ASCII letters in lower case, if its caseBit has that bit.
type lowerer struct {
	unit
	caseBit, minusA, lastLetter, none vec
}

// lowered returns the 16 bytes at m, in every section of a vector.
func (l lowerer) lowered(m mem) vec {
	text := l.table(m)
	isCapital := l.equal(l.update(subtractBytesToZero, l.apply(addBytes, text, l.minusA), l.lastLetter), l.none)
	return l.update(or, text, l.update(and, isCapital.v, l.caseBit))
}

// lookUpTerms stores the term of each find before end, and adds to tries for each term that
// it compares in vain.
func (u unit) lookUpTerms(end gp, tries mem) {
	x, text, find := param("x"), param("text"), param("finds")
	lasts, scatter := clone(at(x, lexiconLastsAt)), u.spread(constant(tagMultiplier))
	l := lowerer{u, u.broadcast(at(x, lexiconCaseBitAt)), u.filled(0x100 - 'A'), u.filled('Z' - 'A'), u.zeroes()}
	textAt := func(offset int) vec {
		start := a.GP64()
		a.MOVWLZX(at(find, 0), start.As32())
		return l.lowered(indexed(text, start, 1, offset))
	}
	loop, search, found, differs, next, done := label("loop"), label("search"), label("found"), label("differs"), label("next"), label("done")

	placeHot(loop)
	front := textAt(0)
	first, bucketEnd := u.bucketOf(x, front)
	prefixTags := u.apply(multiplyDwords, front, scatter)
	for n := 1; n < termHalf; n *= 2 {
		u.update(addBytes, prefixTags, u.apply(shiftLaneUp, prefixTags, count(n)))
	}
	place(search)
	number, last := u.firstAgreeing(lasts, clone(at(x, lexiconTagsAt)), prefixTags, first, bucketEnd), a.GP64()
	a.MOVBQSX(indexed(lasts, number, 1, 0), last)
	common := u.commonPrefix(front, halfOf(at(x, lexiconFrontsAt), number))
	a.CMPQ(common, last)
	a.JLE(differs)

	place(found)
	unknown := constant(unknownTerm)
	a.TESTQ(u.signs(front), at(x, lexiconRefusedAt))
	a.CMOVQNE(unknown, number)
	a.MOVW(number.As16(), at(find, 2))
	a.ADDQ(imm(findBytes), find)
	a.CMPQ(find, end)
	a.JCS(loop)
	a.JMP(done)

	// A long term comes here even if its front is all there.
	place(differs)
	a.CMPQ(common, imm(termHalf))
	a.JNE(next)
	back, length := halfOf(at(x, lexiconBacksAt), number), a.GP64()
	a.MOVBLZX(back.Offset(termHalf-1), length.As32())
	a.CMPQ(u.commonPrefix(textAt(termHalf), back), length)
	a.JGE(found)
	place(next)
	a.INCQ(tries)
	a.LEAQ(at(number, 1), first)
	a.JMP(search)
	place(done)
}

// bucketOf returns the bounds of the bucket for the text that a vector holds.
func (u unit) bucketOf(x gp, text vec) (first, end gp) {
	key, spare := a.GP64(), a.GP64()
	if u.vex {
		a.VMOVQ(text.AsX(), key)
	} else {
		a.MOVQ(text, key)
	}
	a.MOVL(key.As32(), spare.As32())
	a.ANDL(operand.U32(1<<pairBits-1), spare.As32())
	a.MOVBLZX(indexed(x, spare, 1, lexiconSpareBitsAt), spare.As32())
	u.shiftLeft(key, spare)
	a.IMULQ(constant(keyMultiplier), key)
	u.shiftRight(key, clone(at(x, lexiconBucketShiftAt)))
	buckets := clone(at(x, lexiconBucketsAt))
	first, end = a.GP64(), a.GP64()
	a.MOVWLZX(indexed(buckets, key, 2, 0), first.As32())
	a.MOVWLZX(indexed(buckets, key, 2, 2), end.As32())
	return first, end
}

// firstAgreeing returns the first number from first up to end whose tag is that of the
// text's prefix of the same length, or zero if there is none. It consumes first.
func (u unit) firstAgreeing(lasts, tags gp, prefixTags vec, first, end gp) gp {
	more := label("more")
	place(more)
	lined := u.apply(shuffle, prefixTags, indexed(lasts, first, 1, 0))
	agreeing := u.signs(u.update(equalBytes, lined, indexed(tags, first, 1, 0)))
	a.ADDQ(imm(u.width), first)
	// If these tags are the bucket's last, the bit just past the vector is set.
	past := a.GP64()
	a.LEAQ(at(end, -1), past)
	a.SUBQ(first, past)
	a.SHRQ(count(63), past)
	a.SHLQ(count(u.width), past)
	a.ORQ(past, agreeing)
	a.JEQ(more)

	number, none := address(indexed(first, u.lowestBit(agreeing), 1, -u.width)), zero()
	a.CMPQ(number, end)
	a.CMOVQCC(none, number)
	return number
}

// halfOf addresses a term's half, in the slice that lies at halves.
func halfOf(halves mem, number gp) mem {
	half := clone(number)
	a.SHLQ(count(4), half)
	a.ADDQ(halves, half)
	return at(half, 0)
}

// commonPrefix returns how many of its first 16 bytes text shares with those at m.
func (u unit) commonPrefix(text vec, m mem) gp {
	narrow := u.narrowed(termHalf)
	differing := narrow.signs(narrow.update(equalBytes, narrow.load(m), text.AsX()))
	a.NOTQ(differing)
	return u.lowestBit(differing)
}

// dropEmptyFinds packs together the finds before end that have a term.
func dropEmptyFinds(end gp) {
	from, finds, n := param("finds"), param("finds"), zero()
	loop := label("pack")
	placeHot(loop)
	start, number := a.GP32(), a.GP32()
	// Each half is loaded as it was stored, so that the load need not wait for the cache.
	a.MOVWLZX(at(from, 0), start)
	a.MOVWLZX(at(from, 2), number)
	a.MOVW(start.As16(), indexed(finds, n, findBytes, 0))
	a.MOVW(number.As16(), indexed(finds, n, findBytes, 2))
	a.CMPL(number, count(1))
	a.SBBQ(imm(-1), n)
	a.ADDQ(imm(findBytes), from)
	a.CMPQ(from, end)
	a.JCS(loop)
	a.Store(n, a.Return("n"))
}
