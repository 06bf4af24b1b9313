package kernel

import (
	"math/bits"

	"github.com/hayrake/hayrake/internal/mem"
)

// A bit stream has one bit for each byte of a window of text. The window is reversed, so
// bit 0 belongs to its last byte, and shifting a stream up moves back through the text.

const (
	// StreamBits is the most bytes in a window.
	StreamBits = 4096
	// MaxStreams is how many streams a program may use at once.
	MaxStreams = 24
	// MaxShift is the most bits by which one step shifts a stream.
	MaxShift = 64

	streamWords = StreamBits / 64
)

// A Stream is a bit stream, with bit i in word i/64.
type Stream [streamWords]uint64

// A StepKind is an operation on bit streams.
type StepKind uint8

// The kinds of step. A and B are the step's operands. Where bits come in from below bit 0,
// they are ones.
const (
	// RangeClass has the bytes that lie in one range once some bits of them are set.
	RangeClass StepKind = iota
	// TableClass has the bytes that are not in a ByteSet.
	TableClass
	// Advance is (A << Shift) & B.
	Advance
	// MayAdvance is A | (A << Shift) & B.
	MayAdvance
	// Star is A, and each bit of B that a run of B connects to a bit of A below it.
	Star
	// LookBack is A >> 1. The window's highest bit comes out undefined.
	LookBack
	// Or is A | B.
	Or
	// Xor is A ^ B.
	Xor
)

// A Step makes one stream, from the text or from others. The assembly relies on its layout.
type Step struct {
	kind  StepKind
	shift uint8
	// keep is 1 if a class applies to the byte that stands for the end of the text, too.
	keep uint8
	// inverted is 1 if a class has just the bytes that it otherwise would not.
	inverted uint8
	// These are offsets in bytes from the first stream.
	target, a, b uint16
	_            [6]byte
	// For RangeClass the first four bytes are the bits to set, the negated start of the
	// range, 128 plus the distance from there to its end, and the start.
	tables ByteSet
}

// NewRangeStep returns the step for the bytes c that have c|ignore from first to last. The
// range may have up to 128 bytes. That is not checked, and the tiers disagree on a longer one.
func NewRangeStep(first, last, ignore byte) Step {
	return Step{kind: RangeClass, tables: ByteSet{{ignore, -first, 128 + (last - first), first}}}
}

// NewTableStep returns the step for the bytes that are not in others.
func NewTableStep(others ByteSet) Step { return Step{kind: TableClass, tables: others} }

// NewStep returns a step that is no class.
func NewStep(kind StepKind, shift int) Step {
	if kind <= TableClass || kind > Xor || shift < 0 || shift > MaxShift {
		panic("hayrake: no such step")
	}
	return Step{kind: kind, shift: uint8(shift)}
}

// Kind returns the step's operation.
func (s Step) Kind() StepKind { return s.kind }

// WithEnd returns the class with the end of the text taken for a newline. Otherwise the end
// is in no class.
func (s Step) WithEnd() Step {
	s.keep = 1
	return s
}

// Inverted returns the class of all the other bytes.
func (s Step) Inverted() Step {
	s.inverted ^= 1
	return s
}

// On returns the step with the numbers of its streams filled in. The target may be one of
// the operands.
func (s Step) On(target, a, b int) Step {
	if uint(target) >= MaxStreams || uint(a) >= MaxStreams || uint(b) >= MaxStreams {
		panic("hayrake: no such stream")
	}
	const size = 8 * streamWords
	s.target, s.a, s.b = uint16(size*target), uint16(size*a), uint16(size*b)
	return s
}

// A Window holds a piece of text, reversed, and the streams made from it.
type Window struct {
	// Each array has room to be aligned to a cache line, and for LookBack's extra word.
	text  [StreamBits + 64]byte
	words [MaxStreams*streamWords + 16]uint64

	// These say where in the arrays the aligned parts begin.
	textAt, wordsAt int

	size     int  // bytes of text
	holdsEnd bool // bit 0 stands for the end of the text
}

// Align moves the text and the streams to the starts of cache lines, which makes the steps faster.
// What the window held is lost.
func (w *Window) Align() {
	w.textAt, w.wordsAt = -mem.Misalignment(w.text[:], 0)&63, -mem.Misalignment(mem.WordBytes(w.words[:]), 0)&63/8
}

func (w *Window) reversed() *[StreamBits]byte { return (*[StreamBits]byte)(w.text[w.textAt&63:]) }

func (w *Window) streams() *[MaxStreams*streamWords + 1]uint64 {
	return (*[MaxStreams*streamWords + 1]uint64)(w.words[w.wordsAt&7:])
}

// Stream returns the stream with the given number.
func (w *Window) Stream(i int) *Stream { return (*Stream)(w.words[w.wordsAt+i*streamWords:]) }

// reversingOrder is the shuffle that reverses 16 bytes.
var reversingOrder = [16]byte{15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0}

// Load makes text[from:to] the window, and reports whether all of that is ASCII. The range
// may begin before the text, and end one byte past it. Such bytes read as newlines.
func (w *Window) Load(l Level, text []byte, from, to int) (ascii bool) {
	w.size, w.holdsEnd = to-from, to > len(text)
	target := w.reversed()[:w.size]
	if w.holdsEnd {
		target[0], target, to = '\n', target[1:], to-1
	}
	for ; from < 0; from++ {
		target[len(target)-1], target = '\n', target[:len(target)-1]
	}
	source := text[from:to:len(text)] // not into its spare capacity
	if l != Generic && len(source) >= len(reversingOrder) {
		return reverseBytes(&target[0], &source[0], len(source), &reversingOrder, l.code()) == 0
	}
	return reverseGo(target, source)
}

// Run runs the steps, of which there is at least one, in order. The bits of a stream that
// lie past the window come out undefined.
func (w *Window) Run(l Level, steps []Step) {
	words, keep := (w.size+63)/64, uint64(flag(!w.holdsEnd))
	if l.Complete() && words > 0 {
		runSteps(mem.Address(&steps[0]), len(steps), &w.streams()[0], &w.reversed()[0], words, keep, l.code())
		return
	}
	streams := w.streams()
	for i := range steps {
		s := &steps[i]
		target, a, b := streams[s.target/8:][:words], streams[s.a/8:][:words+1], streams[s.b/8:][:words]
		if s.kind > TableClass {
			s.combineGo(target, a, b)
		} else if words > 0 {
			s.class(l, target, w.reversed()[:64*words])
			target[0] &= ^uint64(1) | keep | uint64(s.keep)
		}
	}
}

// Below returns the highest bit of s from "highest" down to "lowest" that differs from the
// bits of blank, which are all alike. If there is none it returns less than lowest.
func (s *Stream) Below(highest, lowest int, blank uint64) int {
	w := uint(highest) / 64 % streamWords
	word := (s[w] ^ blank) & (^uint64(0) >> (^uint(highest) % 64))
	for word == 0 && int(w*64) > lowest {
		w--
		word = s[w%streamWords] ^ blank
	}
	return int(w*64) + bits.Len64(word) - 1
}
