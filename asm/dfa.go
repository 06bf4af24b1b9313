package main

import "github.com/mmcloughlin/avo/operand"

// This file emits the inner loops of a DFA. They use no vectors, and are in assembly only
// because the Go compiler cannot keep all of their state in registers. kernel/dfa.go has their
// contracts.

// The layout of kernel.DFAScan, in bytes.
const (
	scanWordsAt       = 0
	scanClassesAt     = 24
	scanKindsAt       = 32
	scanPosAt         = 40
	scanStateAt       = 48
	scanLegAt         = 56
	scanLastAt        = 64
	scanIdleAtAt      = 72
	scanEndAt         = 80
	scanAcceptedAt    = 88
	scanFilledAt      = 96
	scanMatchLinkAt   = 104
	scanMatchFilledAt = 112
	scanIdleEndAt     = 120
	scanRowSizeAt     = 128
	scanLinksAt       = 136
	scanDirectsAt     = 144
)

// The layout of kernel.Classes, in bytes.
const (
	classesBlocksAt = 512
	classesRowsAt   = 520
)

// The flags of a transition, and of its direct word.
const (
	dfaUnknown   = 1 << 31
	dfaDead      = 1 << 30
	dfaAccepts   = 1 << 29
	dfaFromFirst = 1 << 28
	dfaStateMask = dfaFromFirst - 1

	directSaves = 1 << 16
	notDirect   = 1 << 17
)

const dfaInputs = "s *byte, text *byte, n int, out *int"

func dfaKernels() {
	dfaSpansKernel()
	dfaDirectKernel()
	dfaNotesKernel()
}

// A dfaLoop emits what the three loops share.
type dfaLoop struct {
	scan, words, classes, text gp
	pos, to, state             gp
	// These are set by fetch: the position after the character, the address of its class in
	// the first row, and the transition.
	after, column, next gp

	loop, wide, decoded, legEnded, stopped operand.LabelRef
}

func newDFALoop() *dfaLoop {
	d := &dfaLoop{
		scan: param("s"), text: param("text"), to: a.GP64(), after: a.GP64(), column: a.GP64(), next: a.GP64(),
		loop: label("loop"), wide: label("wide"), decoded: label("decoded"), legEnded: label("legEnded"), stopped: label("stopped"),
	}
	d.words, d.classes = clone(d.field(scanWordsAt)), clone(d.field(scanClassesAt))
	d.pos, d.state = clone(d.field(scanPosAt)), clone(d.field(scanStateAt))
	d.beginLeg()
	return d
}

func (d *dfaLoop) field(offset int) mem { return at(d.scan, offset) }

func (d *dfaLoop) beginLeg() {
	n := param("n")
	a.MOVQ(d.field(scanLegAt), d.to)
	a.ADDQ(d.pos, d.to)
	a.CMPQ(d.to, n)
	a.CMOVQGT(n, d.to)
}

// fetch loads the transition for the next character, unless the leg has ended.
func (d *dfaLoop) fetch() {
	a.CMPQ(d.pos, d.to)
	a.JGE(d.legEnded)
	a.MOVBLZX(indexed(d.text, d.pos, 1, 0), d.next.As32())
	a.MOVWLZX(indexed(d.classes, d.next, 2, 0), d.column.As32())
	a.LEAQ(at(d.pos, 1), d.after)
	a.CMPL(d.column.As32(), operand.U32(0xffff))
	a.JEQ(d.wide)
	place(d.decoded)
	// Only the load waits for the state.
	a.LEAQ(indexed(d.words, d.column, 4, 0), d.column)
	a.MOVL(indexed(d.column, d.state, 4, 0), d.next.As32())
}

// sideWord loads the transition's link or its direct word.
func (d *dfaLoop) sideWord(offsetField int) gp {
	word := clone(d.field(offsetField))
	a.ADDQ(d.state, word)
	a.MOVL(indexed(d.column, word, 4, 0), word.As32())
	return word
}

func (d *dfaLoop) take() {
	a.MOVL(d.next.As32(), d.state.As32())
	a.MOVQ(d.after, d.pos)
	a.JMP(d.loop)
}

func (d *dfaLoop) jumpIfFlags(flags uint32, to operand.LabelRef) {
	a.TESTL(operand.U32(flags), d.next.As32())
	a.JNE(to)
}

// decode finds the class of a character that is not ASCII, whose first byte is in d.next. It
// leaves one of four bytes to Go.
func (d *dfaLoop) decode() {
	lead, invalid, lookUp, three := d.next, label("invalid"), label("lookUp"), label("three")
	// continuation appends the six bits of the byte at d.after to lead.
	continuation := func() {
		a.CMPQ(d.after, param("n"))
		a.JGE(invalid)
		a.MOVBLZX(indexed(d.text, d.after, 1, 0), d.column.As32())
		a.SUBL(operand.U32(0x80), d.column.As32())
		a.CMPL(d.column.As32(), count(0x40))
		a.JCC(invalid)
		a.SHLL(count(6), lead.As32())
		a.ORL(d.column.As32(), lead.As32())
		a.INCQ(d.after)
	}
	place(d.wide)
	a.CMPL(lead.As32(), operand.U32(0xe0))
	a.JCC(three)
	a.CMPL(lead.As32(), operand.U32(0xc2))
	a.JCS(invalid)
	a.ANDL(count(0x1f), lead.As32())
	continuation()

	place(lookUp)
	a.MOVL(lead.As32(), d.column.As32())
	a.SHRL(count(6), d.column.As32())
	a.ANDL(count(0x3f), lead.As32())
	a.MOVWLZX(indexed(clone(at(d.classes, classesBlocksAt)), d.column, 2, 0), d.column.As32())
	a.SHLL(count(7), d.column.As32())
	a.ADDQ(at(d.classes, classesRowsAt), d.column)
	a.MOVWLZX(indexed(d.column, lead, 2, 0), d.column.As32())
	a.JMP(d.decoded)

	place(three)
	four := label("four")
	a.CMPL(lead.As32(), operand.U32(0xf0))
	a.JCC(four)
	a.ANDL(count(0x0f), lead.As32())
	continuation()
	continuation()
	a.CMPL(lead.As32(), operand.U32(0x800))
	a.JCS(invalid)
	a.LEAL(at(lead, -0xd800), d.column.As32())
	a.CMPL(d.column.As32(), operand.U32(0x800))
	a.JCC(lookUp)

	place(invalid)
	a.MOVL(operand.U32(0xfffd), lead.As32())
	a.LEAQ(at(d.pos, 1), d.after)
	a.JMP(lookUp)

	place(four)
	a.CMPL(lead.As32(), operand.U32(0xf4))
	a.JHI(invalid)
	a.MOVL(operand.U32(dfaUnknown), d.next.As32())
	a.JMP(d.stopped)
}

// finish emits the decoder and the ways out. save stores what the loop alone keeps in registers.
func (d *dfaLoop) finish(save func()) {
	d.decode()
	place(d.legEnded)
	a.XORL(d.next.As32(), d.next.As32())
	place(d.stopped)
	a.MOVQ(d.pos, d.field(scanPosAt))
	a.MOVQ(d.state, d.field(scanStateAt))
	save()
	results(d.next)
	a.RET()
}

// trackIdle begins a turn of the loop: it notes whether the state is idle, and ends the leg if that
// is past the last start. It leaves no branch on the state, which changes at random.
func (d *dfaLoop) trackIdle(idleAt gp, whenIdle func()) {
	a.CMPQ(d.state, d.field(scanIdleEndAt))
	a.CMOVQLT(d.pos, idleAt)
	whenIdle()
	a.CMPQ(idleAt, d.field(scanLastAt))
	a.JGT(d.legEnded)
}

func dfaSpansKernel() {
	function("dfaSpans", "func("+dfaInputs+", room int, stop uint64) uint64")
	d := newDFALoop()
	idleAt, flagged, stops := clone(d.field(scanIdleAtAt)), label("flagged"), label("stops")
	placeHot(d.loop)
	d.trackIdle(idleAt, func() {})
	d.fetch()
	a.CMPL(d.next.As32(), operand.U32(dfaStateMask))
	a.JHI(flagged)
	d.take()

	place(flagged)
	a.TESTL(d.next.As32(), d.next.As32())
	a.JLT(d.stopped) // unknown
	a.TESTL(operand.U32(dfaAccepts), d.next.As32())
	a.JEQ(stops)
	a.MOVQ(d.pos, d.field(scanEndAt))
	a.MOVQ(d.next, d.field(scanAcceptedAt))
	a.TESTQ(param("stop"), d.next)
	a.JNE(stops)
	a.ANDL(operand.U32(dfaStateMask), d.next.As32())
	d.take()

	// The match is final. If its start is known and there is room, store it and begin again.
	place(stops)
	end, filled := clone(d.field(scanEndAt)), clone(d.field(scanFilledAt))
	a.CMPQ(filled, param("room"))
	a.JGE(d.stopped)
	a.CMPQ(end, idleAt)
	a.JLE(d.stopped)
	a.TESTQ(operand.I32(dfaFromFirst), d.field(scanAcceptedAt))
	a.JEQ(d.stopped)
	out := param("out")
	a.MOVQ(idleAt, indexed(out, filled, 8, 0))
	a.MOVQ(end, indexed(out, filled, 8, 8))
	a.ADDQ(imm(2), d.field(scanFilledAt))
	a.MOVQ(operand.I32(-1), d.field(scanEndAt))
	a.MOVQ(end, d.pos)
	a.MOVBLZX(indexed(d.text, end, 1, -1), d.state.As32())
	a.MOVBLZX(indexed(clone(d.field(scanKindsAt)), d.state, 1, 0), d.state.As32())
	a.IMULQ(d.field(scanRowSizeAt), d.state)
	d.beginLeg()
	a.JMP(d.loop)

	d.finish(func() { a.MOVQ(idleAt, d.field(scanIdleAtAt)) })
}

func dfaDirectKernel() {
	function("dfaDirect", "func("+dfaInputs+") uint64")
	d := newDFALoop()
	slots, flagged, declined := param("out"), label("flagged"), label("declined")
	// A direct word from "limit" up stops the loop. Once there is a match, so does any save.
	limit := constant(notDirect)
	a.CMPQ(d.field(scanEndAt), imm(0))
	a.CMOVQGE(constant(directSaves), limit)
	placeHot(d.loop)
	d.fetch()
	a.CMPL(d.next.As32(), operand.U32(dfaStateMask))
	a.JHI(flagged)
	saves := d.sideWord(scanDirectsAt)
	a.CMPQ(saves, limit)
	a.JGE(declined)
	slot := a.GP64()
	for range 2 {
		a.MOVBLZX(saves.As8(), slot.As32())
		a.MOVQ(d.pos, indexed(slots, slot, 8, 0))
		a.SHRL(count(8), saves.As32())
	}
	d.take()

	place(flagged)
	d.jumpIfFlags(dfaUnknown|dfaDead, d.stopped)
	a.MOVQ(constant(directSaves), limit)
	a.CMPQ(d.sideWord(scanDirectsAt), limit)
	a.JGE(declined)
	a.MOVQ(d.pos, d.field(scanEndAt))
	a.MOVQ(d.sideWord(scanLinksAt), d.field(scanMatchLinkAt))
	a.ANDL(operand.U32(dfaStateMask), d.next.As32())
	d.take()

	place(declined)
	a.MOVL(operand.U32(dfaUnknown), d.next.As32())
	a.JMP(d.stopped)

	d.finish(func() {})
}

func dfaNotesKernel() {
	function("dfaNotes", "func("+dfaInputs+") uint64")
	d := newDFALoop()
	idleAt, filled, notes := clone(d.field(scanIdleAtAt)), clone(d.field(scanFilledAt)), param("out")
	flagged, note := label("flagged"), label("note")
	placeHot(d.loop)
	d.trackIdle(idleAt, func() { a.CMOVQLT(zero(), filled) })
	d.fetch()
	d.jumpIfFlags(dfaUnknown|dfaDead, d.stopped)
	link := d.sideWord(scanLinksAt)
	d.jumpIfFlags(dfaAccepts, flagged)

	// Every link is stored, but the next one overwrites it unless it changes something.
	place(note)
	a.MOVQ(d.pos, indexed(notes, filled, 8, 0))
	a.MOVQ(link, indexed(notes, filled, 8, 8))
	a.ANDL(count(1), link.As32())
	a.LEAQ(indexed(filled, link, 2, 0), filled)
	d.take()

	place(flagged)
	a.MOVQ(d.pos, d.field(scanEndAt))
	a.MOVQ(link, d.field(scanMatchLinkAt))
	a.MOVQ(filled, d.field(scanMatchFilledAt))
	a.ANDL(operand.U32(dfaStateMask), d.next.As32())
	a.JMP(note)

	d.finish(func() {
		a.MOVQ(idleAt, d.field(scanIdleAtAt))
		a.MOVQ(filled, d.field(scanFilledAt))
	})
}
