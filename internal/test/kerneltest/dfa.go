package kerneltest

import (
	"math/rand/v2"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/test/guard"
)

// The shape of the random DFAs. A row has its transitions, their links, and their direct words.
const (
	columns   = 11
	rowSize   = 3 * columns
	rows      = 7
	idleRows  = 2
	slotCount = 200 // over 128, so that a slot's number has its top bit set
	dummySlot = 1
)

func randomClasses(random *rand.Rand) *kernel.Classes {
	c := &kernel.Classes{Blocks: new([1024]uint16), Rows: make([][64]uint16, 40)}
	for b := range c.ByByte {
		c.ByByte[b] = kernel.Multibyte
		if b < utf8.RuneSelf {
			c.ByByte[b] = uint16(random.IntN(columns))
		}
	}
	for i := range c.Blocks {
		c.Blocks[i] = uint16(random.IntN(len(c.Rows)))
	}
	for i := range 64 * len(c.Rows) {
		c.Rows[i/64][i%64] = uint16(random.IntN(columns))
	}
	return c
}

// randomTable returns a table in which about one transition in "rarity" has flags.
func randomTable(random *rand.Rand, rarity int) []uint32 {
	const accepts, fromFirst, dead = kernel.Accepts, kernel.Accepts | kernel.FromFirst, kernel.Dead
	words := make([]uint32, rows*rowSize)
	for i := range rows * columns {
		next, direct := uint32(random.IntN(rows)*rowSize), uint32(dummySlot<<8|dummySlot)
		if random.IntN(rarity) == 0 {
			next |= pick(random, []uint32{accepts, fromFirst, fromFirst, dead, dead, dead | accepts, dead | fromFirst})
		}
		if random.IntN(8*rarity) == 0 {
			next = kernel.Unknown
		}
		if random.IntN(8*rarity) == 0 {
			direct = kernel.NotDirect
		} else if random.IntN(3) == 0 {
			// With both slots zero, the word is the least that has the flag.
			direct = kernel.DirectSaves | uint32(pick(random, []int{0, random.IntN(slotCount)<<8 | random.IntN(slotCount)}))
		}
		at := i/columns*rowSize + i%columns
		words[at], words[at+columns], words[at+2*columns] = next, random.Uint32()>>1, direct
	}
	return words
}

// oddCharacters lie on both sides of each boundary of UTF-8.
var oddCharacters = []string{
	"\x7f", "\u0080", "\u07ff", "\u0800", "\ud7ff", "\ue000", "\ufffd", "\uffff", "\U00010000", "\U0010ffff",
	"\x80", "\xbf", "\xc0\x80", "\xc1\xbf", "\xc2\x7f", "\xc2\xc0", "\xe0\x9f\xbf", "\xed\xa0\x80", "\xed\xbf\xbf",
	"\xe1\x7f\x80", "\xe1\xc0\x80", "\xe1\x80\x7f", "\xe1\x80\xc0", "\xf0", "\xf4", "\xf5\x80\x80\x80", "\xff",
}

// randomCharacters returns n bytes. The end may cut the last character short.
func randomCharacters(random *rand.Rand, n int) (text []byte) {
	for len(text) < n {
		switch random.IntN(5) {
		case 0:
			text = append(text, pick(random, oddCharacters)...)
		case 1:
			text = utf8.AppendRune(text, random.Int32N(0x800))
		case 2:
			text = utf8.AppendRune(text, random.Int32N(0x10000))
		default:
			text = append(text, byte(random.IntN(utf8.RuneSelf)))
		}
	}
	return text[:n]
}

// A transition is what the table says of one character in one state.
type transition struct {
	next, direct uint32
	link, size   int
}

func transitionAt(s *kernel.DFAScan, text []byte) transition {
	r, size := utf8.DecodeRune(text[s.Pos:])
	var column uint16
	switch lead := text[s.Pos]; {
	case lead < utf8.RuneSelf:
		column = s.Classes.ByByte[lead]
	case 0xf0 <= lead && lead <= 0xf4:
		return transition{next: kernel.Unknown}
	default:
		column = s.Classes.Rows[s.Classes.Blocks[r>>6]][r&63]
	}
	words := s.Words[s.State+int(column):]
	return transition{next: words[0], direct: words[s.Directs], link: int(words[s.Links]), size: size}
}

func (tr transition) is(flags uint32) bool { return tr.next&flags != 0 }

func (tr transition) take(s *kernel.DFAScan) {
	s.Pos, s.State = s.Pos+tr.size, int(tr.next&kernel.StateMask)
}

func naiveSpans(s *kernel.DFAScan, text []byte, spans []int, earliest bool) uint32 {
	for legStart := s.Pos; ; {
		if s.State < s.IdleEnd {
			s.IdleAt = s.Pos
		}
		if s.Pos >= len(text) || s.Pos-legStart >= s.Leg || s.IdleAt > s.Last {
			return 0
		}
		tr := transitionAt(s, text)
		if tr.is(kernel.Accepts) {
			s.End, s.Accepted = s.Pos, int(tr.next)
		}
		final := tr.is(kernel.Dead) || earliest && tr.is(kernel.Accepts)
		switch {
		case final && s.End > s.IdleAt && s.Accepted&kernel.FromFirst != 0 && len(spans)-s.Filled >= 2:
			s.Filled += copy(spans[s.Filled:], []int{s.IdleAt, s.End})
			legStart = s.End
			s.Pos, s.State, s.End = legStart, int(s.Kinds[text[legStart-1]])*s.RowSize, -1
		case final || tr.is(kernel.Unknown):
			return tr.next
		default:
			tr.take(s)
		}
	}
}

func naiveDirect(s *kernel.DFAScan, text []byte, slots []int) uint32 {
	for legStart := s.Pos; s.Pos < len(text) && s.Pos-legStart < s.Leg; {
		tr := transitionAt(s, text)
		matched := s.End >= 0 || tr.is(kernel.Accepts)
		switch {
		case tr.is(kernel.Unknown | kernel.Dead):
			return tr.next
		case tr.direct&kernel.NotDirect != 0, tr.direct&kernel.DirectSaves != 0 && matched:
			return kernel.Unknown
		case tr.is(kernel.Accepts):
			s.End, s.MatchLink = s.Pos, tr.link
		default:
			slots[tr.direct&0xff], slots[tr.direct>>8&0xff] = s.Pos, s.Pos
		}
		tr.take(s)
	}
	return 0
}

func naiveNotes(s *kernel.DFAScan, text []byte, notes []int) uint32 {
	for legStart := s.Pos; ; {
		if s.State < s.IdleEnd {
			s.IdleAt, s.Filled = s.Pos, 0
		}
		if s.Pos >= len(text) || s.Pos-legStart >= s.Leg || s.IdleAt > s.Last {
			return 0
		}
		tr := transitionAt(s, text)
		if tr.is(kernel.Unknown | kernel.Dead) {
			return tr.next
		}
		if tr.is(kernel.Accepts) {
			s.End, s.MatchLink, s.MatchFilled = s.Pos, tr.link, s.Filled
		}
		if tr.link%2 == 1 {
			s.Filled += copy(notes[s.Filled:], []int{s.Pos, tr.link})
		}
		tr.take(s)
	}
}

// A dfaLoop is one of the DFA's inner loops, with its oracle.
type dfaLoop struct {
	run, oracle func(s *kernel.DFAScan, text []byte, out []int) uint32
	// room returns the ints of output to give the loop.
	room func(s *kernel.DFAScan, random *rand.Rand) int
	// scribbles says that the loop may write anything past s.Filled.
	scribbles bool
}

// progress is the part of a DFAScan that a loop may change, and what the loop returned.
type progress struct {
	pos, state, idleAt, end, accepted, filled, matchLink, matchFilled int
	result                                                            uint32
}

func progressOf(s *kernel.DFAScan, result uint32) progress {
	return progress{s.Pos, s.State, s.IdleAt, s.End, s.Accepted, s.Filled, s.MatchLink, s.MatchFilled, result}
}

// check takes random DFAs through random texts, and compares the loop with its oracle after each
// call. The text, the table and the output all touch unreadable pages.
func (loop dfaLoop) check(t *testing.T, lengths []int) {
	random := newRandom()
	texts, tables, outputs := guard.New(t, regionSize), guard.New(t, regionSize), guard.New(t, regionSize)
	classes, kinds := randomClasses(random), (*[256]uint8)(randomBytes(random, 256, idleRows-1))
	for _, n := range lengths {
		for _, rarity := range []int{2, 10, 1000} {
			for _, side := range sides {
				text := place(texts, side, randomCharacters(random, n))
				s := kernel.DFAScan{
					Words: place(tables, side, randomTable(random, rarity)), Classes: classes, Kinds: kinds,
					Leg: pick(random, []int{1, 2, 7, 64, kernel.MaxLeg}), Last: pick(random, []int{n, n, n, n / 2}), End: -1,
					IdleEnd: pick(random, []int{0, idleRows, idleRows}) * rowSize, RowSize: rowSize, Links: columns, Directs: 2 * columns,
				}
				for s.Pos <= n && s.IdleAt <= s.Last {
					s.Filled = 2 * random.IntN(3)
					wantOut := make([]int, loop.room(&s, random))
					out, before, model := place(outputs, side, wantOut), progressOf(&s, 0), s
					got := progressOf(&s, loop.run(&s, text, out))
					want := progressOf(&model, loop.oracle(&model, text, wantOut))
					if loop.scribbles {
						out, wantOut = out[:model.Filled], wantOut[:model.Filled]
					}
					if got != want || !slices.Equal(out, wantOut) {
						t.Fatalf("%q, with legs of %d, from %+v:\ngot  %+v, %d\nwant %+v, %d", text, s.Leg, before, got, out, want, wantOut)
					}
					if got.result != 0 || before.pos == n {
						// Go on past the stop, in any state, and at times with no match.
						s.Pos, s.State, s.End = s.Pos+1, random.IntN(rows)*rowSize, pick(random, []int{s.End, -1})
					}
				}
			}
		}
	}
}

// Spans checks DFAScan.Spans, for the preferred match and for the earliest.
func Spans(t *testing.T, l kernel.Level, lengths []int) {
	for _, earliest := range []bool{false, true} {
		dfaLoop{
			run:    func(s *kernel.DFAScan, text []byte, out []int) uint32 { return s.Spans(l, text, out, earliest) },
			oracle: func(s *kernel.DFAScan, text []byte, out []int) uint32 { return naiveSpans(s, text, out, earliest) },
			room:   func(_ *kernel.DFAScan, random *rand.Rand) int { return random.IntN(12) },
		}.check(t, lengths)
	}
}

// Direct checks DFAScan.Direct.
func Direct(t *testing.T, l kernel.Level, lengths []int) {
	dfaLoop{
		run:    func(s *kernel.DFAScan, text []byte, out []int) uint32 { return s.Direct(l, text, out) },
		oracle: naiveDirect,
		room:   func(*kernel.DFAScan, *rand.Rand) int { return slotCount },
	}.check(t, lengths)
}

// Notes checks DFAScan.Notes, with the least room that it takes.
func Notes(t *testing.T, l kernel.Level, lengths []int) {
	dfaLoop{
		run:       func(s *kernel.DFAScan, text []byte, out []int) uint32 { return s.Notes(l, text, out) },
		oracle:    naiveNotes,
		room:      func(s *kernel.DFAScan, _ *rand.Rand) int { return s.Filled + 2*s.Leg },
		scribbles: true,
	}.check(t, lengths)
}
