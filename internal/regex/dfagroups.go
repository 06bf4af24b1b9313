package regex

import (
	"slices"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/tier"
)

// A DFA's state lists threads, but not their groups. To find those, each transition has a link
// to a record of where its threads came from: for each, its parent in the state before, and the
// slots that it saved on the way. A scan notes the links that it takes. When it has a match, it
// follows that thread's parents back to its start, and collects the saves. So the text is read
// once, and no slot is copied for a thread that loses.
//
// While an anchored scan has a single thread, that one wins or none does. So it needs no notes, and
// saves straight into the slots. Each transition has a direct word for that, which names the slots.
//
// Dubé and Feeley, "Efficiently building a parse tree from a regular expression", 2000.

// A link is twice the offset of its record, plus linkChanges unless each thread comes from the
// thread of the same number and saves nothing. Most links are of that kind, and need no note.
const linkChanges = 1

// The fields of a record.
const (
	countField   = 0                       // how many threads follow
	matchField   = 1                       // the origin of the thread that accepted, if one did
	threadsField = matchField + originSize // the origin of each thread of the next state
)

// The fields of an origin.
const (
	parentField   = iota // the parent's number, or -1 for a thread that has just started
	savesField           // where the list of slots begins
	savesEndField        // and where it ends
	originSize
)

// dummySlot stands for no save in a direct word. It is the end of the match, which is filled in last.
const dummySlot = 1

// A trail is the notes of one scan.
type trail struct {
	// A note is a position, and the link taken there. When they run short of room for the longest
	// leg, they are summed up.
	notes [8 * kernel.MaxLeg]int

	// earlier has a row of slots for each thread that there was before the first note.
	earlier, spare []int
}

// groups goes on with an attempt, and fills slots as Machine.Find does.
func (s *scan) groups(text []byte, anchored bool, slots []int, room *scratchHolder) result {
	s.Filled, s.MatchLink, s.MatchFilled = 0, 0, 0
	from := s.Pos
	if anchored && s.direct(text, slots) {
		return s.over()
	}
	t := &room.get().trail
	if s.Pos > from {
		t.earlier = append(t.earlier[:0], slots...)
	}
	for {
		t.makeRoom(s, slots)
		next := s.Notes(tier.Default, text, t.notes[:])
		switch {
		case s.IdleAt > s.Last:
			s.settle()
			return result{idled, s.IdleAt}
		case next == 0 && s.Pos < len(text):
			s.skipLoop(text)
			continue
		}
		class, size := s.dfa.alphabet.at(text, s.Pos)
		next = t.step(s, class, slots, room)
		if next == unknown {
			return result{gaveUp, s.IdleAt}
		}
		if next&dead != 0 || size == 0 {
			t.finish(s, slots)
			return s.over()
		}
		s.Pos += size
	}
}

// direct goes on with an anchored attempt for as long as it needs no notes, and reports whether that
// has settled it. If not, and it has moved, slots are those of the one thread.
func (s *scan) direct(text []byte, slots []int) (settled bool) {
	class, _ := s.dfa.alphabet.at(text, s.Pos)
	if next := s.load(class); next == unknown || next&accepts != 0 || s.Words[s.State+int(class)+s.Directs] >= kernel.NotDirect {
		return false
	}
	unset(slots)
	slots[0], s.Leg = s.Pos, max(s.Leg, directLeg)
	next := s.Direct(tier.Default, text, slots)
	for next == 0 && s.Pos < len(text) {
		s.skipLoop(text)
		next = s.Direct(tier.Default, text, slots)
	}
	if next == unknown {
		return false
	}
	class, _ = s.dfa.alphabet.at(text, s.Pos)
	next = s.load(class)
	if next == unknown {
		return false
	}
	if next&accepts != 0 {
		s.End, s.MatchLink = s.Pos, int(s.Words[s.State+int(class)+s.Links])
	}
	if s.End >= 0 {
		s.applySaves(s.MatchLink/2+matchField, s.End, slots)
		slots[1] = s.End
	}
	return true
}

// applySaves puts pos in each slot that an origin lists, unless that has a later position.
func (s *scan) applySaves(origin, pos int, slots []int) {
	for _, slot := range s.Words[s.Words[origin+savesField]:s.Words[origin+savesEndField]] {
		if uint(slot) < uint(len(slots)) {
			slots[slot] = max(slots[slot], pos)
		}
	}
}

// step takes one transition, building it if need be, and returns it. It returns unknown if the DFA
// has to pause instead. It leaves s.Pos alone.
func (t *trail) step(s *scan, class uint32, slots []int, room *scratchHolder) uint32 {
	next := s.load(class)
	if next == unknown {
		old := s.table
		next = s.transition(class, room)
		if next == unknown {
			return unknown
		}
		if current := s.table; current.states != old.states {
			s.use(old) // which the notes point into
			t.sumUp(s, slots)
			s.use(current)
		}
	}
	s.Note(next, int(s.Words[s.State+int(class)+s.Links]), t.notes[:])
	return next
}

// finish fills slots from the match, if there is one and they are not filled from it already.
func (t *trail) finish(s *scan, slots []int) {
	if s.MatchLink != 0 {
		t.follow(s, s.MatchLink/2+matchField, s.End, s.MatchFilled, slots)
		slots[1], s.MatchLink = s.End, 0
	}
}

// follow fills slots for the thread that has the given origin at pos, where the notes ended at "filled".
func (t *trail) follow(s *scan, origin, pos, filled int, slots []int) {
	unset(slots)
	for {
		s.applySaves(origin, pos, slots)
		parent := int(int32(s.Words[origin+parentField]))
		if parent < 0 {
			slots[0] = pos
			return
		}
		if filled == 0 {
			for slot, saved := range t.earlier[parent*len(slots):][:len(slots)] {
				slots[slot] = max(slots[slot], saved)
			}
			return
		}
		filled -= 2
		pos, origin = t.notes[filled], t.notes[filled+1]/2+threadsField+originSize*parent
	}
}

// makeRoom sees to it that there is room for the notes of a leg and one more step.
func (t *trail) makeRoom(s *scan, slots []int) {
	if s.Filled >= len(t.notes)-2*(kernel.MaxLeg+1) {
		t.sumUp(s, slots)
	}
}

// sumUp replaces the notes by the slots of each thread that there now is, and fills slots from the
// match so far.
func (t *trail) sumUp(s *scan, slots []int) {
	t.finish(s, slots)
	if s.Filled == 0 {
		return
	}
	last := s.Filled - 2
	pos, record := t.notes[last], t.notes[last+1]/2
	size := int(s.Words[record+countField]) * len(slots)
	t.spare = slices.Grow(t.spare[:0], size)[:size]
	origin := record + threadsField
	for row := range slices.Chunk(t.spare, len(slots)) {
		t.follow(s, origin, pos, last, row)
		origin += originSize
	}
	t.earlier, t.spare, s.Filled = t.spare, t.earlier, 0
}
