package kernel

import "github.com/hayrake/hayrake/internal/mem"

// This file holds the inner loops of a DFA over characters, whose table package regex builds.
// The loops check the bounds of the text and of their output. They trust the table: each
// transition must lead to a whole row, and each slot that it names must exist.

// A transition is the offset of the next state's row in the table, with these flags.
const (
	Unknown   = 1 << 31 // not built yet
	Dead      = 1 << 30 // no thread is left, and none will start
	Accepts   = 1 << 29 // a match ends before the character
	FromFirst = 1 << 28 // that match began where the DFA was last idle, or where it started; only with Accepts
	StateMask = FromFirst - 1
)

// The direct word of a transition has two slots to save the position to, a byte each, and
// these flags.
const (
	DirectSaves = 1 << 16 // some slot is not a dummy
	NotDirect   = 1 << 17 // the word cannot describe the transition
)

// Multibyte stands, in Classes.ByByte, for a byte that may be part of a longer character.
const Multibyte = 0xffff

// Classes gives the column of the table for each character below U+10000. An invalid byte is
// U+FFFD. The assembly relies on the layout.
type Classes struct {
	// ByByte gives the column of a byte that is a character by itself, and otherwise Multibyte.
	ByByte [256]uint16
	// The column of r is Rows[Blocks[r/64]][r%64].
	Blocks *[1024]uint16
	Rows   [][64]uint16
}

// Of returns the column of a character from U+0080 to U+FFFF.
func (c *Classes) Of(r rune) uint32 { return uint32(c.Rows[c.Blocks[r/64]][r%64]) }

// MaxLeg is the most that DFAScan.Leg may be.
const MaxLeg = 512

// A DFAScan is the state of a DFA on its way through a text. The assembly relies on the layout.
//
// Each loop takes transitions for a leg of the text, and returns zero at its end. It may stop
// sooner, before a transition, and return that. Where it returns Unknown the transition may exist
// all the same: no loop takes a character of four bytes.
type DFAScan struct {
	// Words is the table. Other goroutines may be adding to it.
	Words   []uint32
	Classes *Classes
	// Kinds gives, for the byte before a start, the number of the row to start in.
	Kinds *[256]uint8

	Pos, State int
	// Leg is the bytes of a leg.
	Leg int
	// Last is the last start to try. A leg also ends when the DFA is idle past there.
	Last int
	// IdleAt is where the DFA was last idle, or where it began: no match starts before there.
	IdleAt int
	// End is that of the best match so far, or -1. Spans keeps its transition in Accepted.
	End, Accepted int
	// Filled is how many ints of the output are in use.
	Filled int
	// Direct and Notes keep the link of that transition, and Notes what Filled was then.
	MatchLink, MatchFilled int

	// The states before IdleEnd are idle: they have no threads. A row has RowSize words.
	IdleEnd, RowSize int
	// A transition's link, and its direct word, lie these many words after it.
	Links, Directs int
}

// inAssembly reports whether a loop is to run in assembly. The race detector cannot see the loads by
// which that follows another goroutine's transitions, and would report each later read of their rows.
func (s *DFAScan) inAssembly(l Level, text []byte) bool {
	return l.Complete() && !raceDetector && uint(s.Pos) < uint(len(text))
}

// Spans runs to the end of a match. It stops at a transition that is Unknown or Dead, or with
// earliest set at one that Accepts, and takes note of a match on that one too.
//
// While spans has room past s.Filled, it stores there each match that is final, not empty and
// FromFirst, and goes on from the match's end with a new leg.
func (s *DFAScan) Spans(l Level, text []byte, spans []int, earliest bool) uint32 {
	if s.Filled|s.IdleAt < 0 || s.End > len(text) {
		panic("hayrake: scan is outside its text or its output")
	}
	stop := uint32(Dead | Accepts*flag(earliest))
	if s.inAssembly(l, text) {
		return uint32(dfaSpans(mem.Address(s), &text[0], len(text), mem.FirstOf(spans), len(spans)-1, uint64(stop)))
	}
	return s.spansGo(text, spans, stop)
}

// Direct runs a DFA that has one thread, and saves positions straight into slots. It stops at a
// transition that is Unknown or Dead. It returns Unknown for one that is NotDirect, and for one that
// would save once there is a match.
func (s *DFAScan) Direct(l Level, text []byte, slots []int) uint32 {
	if s.inAssembly(l, text) {
		return uint32(dfaDirect(mem.Address(s), &text[0], len(text), &slots[0]))
	}
	return s.directGo(text, slots)
}

// Notes runs a DFA, and appends to notes the position and the link of each transition whose link is
// odd. It drops the notes whenever the DFA is idle. It stops at a transition that is Unknown or Dead.
// notes must have room for a leg.
func (s *DFAScan) Notes(l Level, text []byte, notes []int) uint32 {
	_ = notes[s.Filled:][2*s.Leg-1]
	if s.inAssembly(l, text) {
		return uint32(dfaNotes(mem.Address(s), &text[0], len(text), &notes[0]))
	}
	return s.notesGo(text, notes)
}
