package regex

import (
	"sync/atomic"
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/charset"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/tier"
)

// A DFA waits for a load at every byte. But while it stays in one state, as in [^"]* or when it
// is idle, a kernel can look for the first byte that leads elsewhere. So a scan goes in legs,
// and between two it checks for such a self-loop.
//
// The record of a state's self-loop is its transition, and then a kernel.ByteSet of the bytes
// that are not known to take that transition.

const loopRecordSize = 1 + 32/4

// These are estimates, in bytes. "regexp" in bench/thresholds.sh shows their effect. While no
// self-loop is worth it, legs double up to kernel.MaxLeg.
const (
	// firstLeg is longer than most words, so that few searches for one stop to check.
	firstLeg = 16
	// directLeg is the least for a scan that saves directly. Such a scan mostly splits a line into
	// fields, which are too short to skip.
	directLeg = 96
	// legAfterLoop follows a self-loop that was worth it, since more tend to come.
	legAfterLoop = 4
	// loopWorthIt is the length of self-loop that repays the check and the call.
	loopWorthIt = 12
)

// skipLoop moves the scan over the self-loop that the text at hand begins, if any, and sets the
// length of the next leg. It stops before the loop's last character, so that the scan itself takes
// note of any match there.
func (s *scan) skipLoop(text []byte) {
	d, state := s.dfa, uint32(s.State)
	s.Leg = min(s.Leg+s.Leg/2, kernel.MaxLeg)
	class, _ := d.alphabet.at(text, s.Pos)
	next := s.load(class)
	if next&^(accepts|fromFirst) != state || len(text)-s.Pos < loopWorthIt {
		return
	}
	record := s.load(d.width + loopField)
	if record == 0 {
		var t *table
		t, record = d.addLoop(s.table, state, next)
		s.use(t)
	}
	if record == 0 || s.Words[record] != next {
		return
	}
	to := min(len(text), mem.After(s.Pos, kernel.Chunk))
	if s.State < s.IdleEnd {
		to = min(to, mem.After(s.Last, 1))
	}
	to = loopExits(s.table, record).Index(tier.Default, text, s.Pos, max(to, s.Pos))
	if to-s.Pos >= loopWorthIt {
		s.Leg = legAfterLoop
	}
	if to > s.Pos && text[to-1] < utf8.RuneSelf {
		s.Pos = to - 1
	} else {
		s.Pos = fold.Boundary(text, max(to-utf8.UTFMax, s.Pos))
	}
}

// A skippedLoop is a self-loop that a scan has gone through in search of a better match than it had.
type skippedLoop struct {
	// The scan was in this state, of this table, at each character from "from" to "to".
	states          *states
	state, from, to int
	// matchEnd is the end of the match that it had.
	matchEnd int
}

// overAfter is over, for a scan that has gone through a loop. If no better match came of that, the
// loop is a dead end. Without that knowledge, listing the matches of a*b|a would be quadratic.
func (s *scan) overAfter(loop *skippedLoop) result {
	if loop.states != nil && loop.matchEnd == s.End {
		s.deadEnd = *loop
	}
	return s.over()
}

// inDeadEnd reports whether the scan is where an earlier one was, which found no match from there on.
func (s *scan) inDeadEnd() bool {
	end := &s.deadEnd
	return end.states == s.table.states && end.state == s.State && end.from <= s.Pos && s.Pos <= end.to
}

func loopExits(t *table, record uint32) *kernel.ByteSet {
	return mem.Tables[kernel.ByteSet](t.words[record+1 : record+loopRecordSize])
}

// addLoop makes the record of a state's self-loop, and returns it with the table that has it.
// If t is out of date it returns t and zero.
func (d *dfa) addLoop(t *table, state, next uint32) (*table, uint32) {
	d.building.Lock()
	defer d.building.Unlock()
	b := builder{dfa: d, table: d.cache.table.Load()}
	if b.table == nil || b.table.states != t.states {
		return t, 0
	}
	row := b.table.words[state:]
	if record := row[d.width+loopField]; record != 0 {
		return b.table, record
	}
	leaves := func(class uint16) bool {
		return row[class] != next || d.purpose == findsGroups && row[d.links+uint32(class)]&linkChanges != 0
	}
	var exits engine.Class
	for c, class := range d.alphabet.ByByte[:utf8.RuneSelf] {
		if leaves(class) {
			exits.Add(byte(c))
		}
	}
	for _, class := range d.alphabet.wide {
		if leaves(class) {
			charset.AddBytes(&exits, utf8.RuneSelf, 0xff)
		}
	}
	record := b.allocate(loopRecordSize)
	b.table.words[record] = next
	*loopExits(b.table, record), _ = kernel.NewByteSet((*[4]uint64)(&exits))
	atomic.StoreUint32(&b.table.words[state+d.width+loopField], record)
	b.publish()
	return b.table, record
}
