package regex

import (
	"io"
	"unicode"
	"unicode/utf8"
)

// A readerSearch searches the characters of a reader. It cannot go back, so it has no
// prefilter, and when the DFA pauses the NFA goes on from the DFA's threads.
type readerSearch struct {
	machine *Machine
	reader  io.RuneReader
	room    scratchHolder

	// r lies at pos, has the given size, and follows the character "before".
	before, r rune
	pos, size int
}

// FindReader is Find on the characters of r.
func (m *Machine) FindReader(r io.RuneReader, slots []int) bool {
	s := readerSearch{machine: m, reader: r, r: edge}
	s.read()
	found := s.find(slots)
	s.room.release()
	return found
}

// read moves on to the next character.
func (s *readerSearch) read() {
	s.before, s.pos = s.r, s.pos+s.size
	r, size, err := s.reader.ReadRune()
	switch {
	case err != nil:
		s.r, s.size = edge, 0
	case uint32(r) > unicode.MaxRune:
		s.r, s.size = unicode.MaxRune+1, size
	default:
		s.r, s.size = r, size
	}
}

func (s *readerSearch) find(slots []int) bool {
	m := s.machine
	var d *dfa
	if p := m.planFor(0); p != nil {
		d = p.forwardDFA(len(slots) > 0)
	}
	if d == nil || d.paused() {
		s.resetNFA(slots)
	} else if outcome := s.runDFA(d, slots); outcome != gaveUp {
		return outcome == matched
	}

	n, from := &s.room.get().nfa, s.pos
	for n.advance(s.before, s.r, s.pos, !m.atStart || s.pos == 0) && s.size > 0 && (!m.atStart || len(n.threads) > 0) {
		s.read()
		for len(n.threads) == 0 && uint32(s.r) < utf8.RuneSelf && !m.program.firstBytes.Has(byte(s.r)) {
			s.read()
		}
	}
	steps := callSteps + n.steps
	if d != nil {
		d.creditPause(steps, s.pos-from)
	}
	m.spend(steps)
	return n.finish(slots) == matched
}

func (s *readerSearch) resetNFA(slots []int) *nfa {
	n := &s.room.get().nfa
	n.reset(s.machine.program, s.machine.config.Longest, len(slots))
	return n
}

// runDFA searches until the DFA has an answer, or has to hand its threads to the NFA.
func (s *readerSearch) runDFA(d *dfa, slots []int) outcome {
	var scan scan
	scan.begin(d, edge, attempt{anchored: s.machine.atStart})
	var t *trail // not needed, nor used, without slots
	if len(slots) > 0 {
		t = &s.room.get().trail
	}
	for ; s.r <= unicode.MaxRune; s.read() {
		scan.Pos = s.pos
		class := d.alphabet.of(s.r)
		var next uint32
		if len(slots) > 0 {
			t.makeRoom(&scan, slots)
			next = t.step(&scan, class, slots, &s.room)
		} else {
			next = scan.load(class)
			if next == unknown {
				next = scan.transition(class, &s.room)
			}
		}
		if next == unknown {
			break
		}
		if next&accepts != 0 {
			scan.End = s.pos
		}
		if next&dead != 0 || s.size == 0 || scan.End >= 0 && len(slots) == 0 {
			t.finish(&scan, slots)
			return scan.over().outcome
		}
		scan.State = int(next & stateMask)
	}
	s.handOver(&scan, slots)
	return gaveUp
}

// handOver gives the NFA the threads of the scan's state, and its match so far.
func (s *readerSearch) handOver(scan *scan, slots []int) {
	d, n, t := scan.dfa, s.resetNFA(slots), &s.room.get().trail
	d.building.Lock()
	n.readKey(d.keyOf(scan.table, uint32(scan.State)))
	d.building.Unlock()
	if len(slots) == 0 {
		return
	}
	t.sumUp(scan, slots)
	for i := range n.threads {
		thread, own := &n.threads[i], t.earlier[i*len(slots):][:len(slots)]
		n.saves, thread.history = record(n.saves, own)
		thread.start = own[0]
	}
	if scan.End >= 0 {
		n.saves, n.match.history = record(n.saves, slots)
		n.match.start, n.matchEnd = slots[0], slots[1]
	}
}
