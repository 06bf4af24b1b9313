package regex

import (
	"encoding/binary"
	"regexp/syntax"
	"slices"
)

// A dfa is a lazy DFA: each state is a list of the NFA's threads, and is built
// when the text first leads to it. It belongs to one search at a time.
//
// Assertions need the next character, so a state holds threads before they have
// followed any empty move, and a match shows on the transition after its end.
type dfa struct {
	program  *program
	alphabet *alphabet
	longest  bool
	anchored bool

	// A state is the offset of its row. A row has a transition for each class, and
	// then one for the edge of the text. The first rows are the idle states, which
	// have no threads: one for each kind of character that came before.
	table   []uint32
	width   uint32
	idleEnd uint32
	keys    []string
	states  map[string]uint32

	// The cache is emptied when it has used up its room.
	used, room int
	read       int // bytes since then
	wasted     int // how many times in a row it has filled after few of them

	alive bool // the last scan backwards stopped with threads left

	seen, queued marks
	stack        []uint32
	key          []byte
}

// The flags of a transition.
const (
	unknown = 1 << 31
	dead    = 1 << 30 // no thread is left, and none will start
	matched = 1 << 29 // a match ends before the character
	// fromIdle says that the match began where the DFA was last idle, which saves
	// searching backwards for its start.
	fromIdle  = 1 << 28
	stateMask = fromIdle - 1
)

// A key is a byte of flags, and then the threads in order of preference.
const (
	kindMask = 3
	seeding  = 4 // a new thread starts at each character

	// A fence parts threads that began at different places. The first one ends those
	// that began when the DFA left idle; only longest matching needs the others.
	fence = ^uint32(0)
)

// kinds has a character of each kind that assertions tell apart.
var kinds = [...]rune{' ', 'a', '\n', edge}

func (d *dfa) init(p *program, a *alphabet, longest, anchored bool, room int) {
	*d = dfa{program: p, alphabet: a, longest: longest, anchored: anchored, room: room, width: uint32(len(a.samples) + 1), states: map[string]uint32{}}
	d.empty()
}

func (d *dfa) empty() {
	clear(d.states)
	clear(d.keys)
	d.table, d.keys, d.used, d.read = d.table[:0], d.keys[:0], 0, 0
	for kind := range byte(len(kinds)) {
		d.intern([]byte{seeding | kind})
	}
	d.idleEnd = uint32(len(d.table))
}

func (d *dfa) kind(r rune) uint32 {
	switch asserts := d.program.asserts; {
	case asserts == 0:
	case r == edge:
		return 3
	case r == '\n' && asserts&syntax.EmptyBeginLine != 0:
		return 2
	case asserts&(syntax.EmptyWordBoundary|syntax.EmptyNoWordBoundary) != 0 && syntax.IsWordChar(r):
		return 1
	}
	return 0
}

// idle returns the state to start in after the character r.
func (d *dfa) idle(r rune) uint32 { return d.kind(r) * d.width }

func (d *dfa) intern(key []byte) uint32 {
	if state, ok := d.states[string(key)]; ok {
		return state
	}
	const overhead = 64 // of a key in the list and in the map
	state, own := uint32(len(d.table)), string(key)
	d.table = slices.Grow(d.table, int(d.width))
	for range d.width {
		d.table = append(d.table, unknown)
	}
	d.states[own], d.keys, d.used = state, append(d.keys, own), d.used+4*int(d.width)+len(key)+overhead
	return state
}

// transition returns the transition from state on class, building it if need be.
// That may empty the cache, and no other state is valid afterwards. It returns
// unknown if the cache is thrashing, so that the NFA would be faster.
func (d *dfa) transition(state, class uint32) uint32 {
	if next := d.table[state+class]; next != unknown {
		return next
	}
	key := d.keys[state/d.width]
	if d.used > d.room {
		// Building a state costs what the NFA spends on a few characters.
		const bytesPerState = 8
		d.wasted++
		if d.read >= bytesPerState*len(d.keys) {
			d.wasted = 0
		}
		d.empty()
		if d.wasted > 1 {
			return unknown
		}
		state = d.intern([]byte(key))
	}
	r := edge
	if int(class) < len(d.alphabet.samples) {
		r = d.alphabet.samples[class]
	}
	next := d.step(key, r)
	if len(d.key) == 1 && d.key[0]&seeding == 0 {
		next |= dead
	} else {
		next |= d.intern(d.key)
	}
	d.table[state+class] = next
	return next
}

// step leaves in d.key the state that follows key on r, and returns the flags of
// any match on the way.
func (d *dfa) step(key string, r rune) (flags uint32) {
	context := syntax.EmptyOpContext(kinds[key[0]&kindMask], r)
	d.seen.reset(len(d.program.insts))
	d.queued.reset(len(d.program.insts))
	d.key = append(d.key[:0], byte(d.kind(r)))

	// A fence is only written when a thread follows it.
	first, fenced, owed := uint32(fromIdle), false, false
	run := func(pc uint32) {
		if d.follow(pc, context, r, func() {
			if owed && (d.longest || !fenced) {
				d.key = binary.LittleEndian.AppendUint32(d.key, fence)
			}
			fenced, owed = fenced || owed, false
		}) {
			flags = matched | first
		}
	}
	for rest := key[1:]; rest != "" && (flags == 0 || d.longest); rest = rest[4:] {
		pc := binary.LittleEndian.Uint32([]byte(rest[:4]))
		if pc != fence {
			run(pc)
			continue
		}
		first, owed = 0, true
		if flags != 0 {
			break
		}
	}
	if flags != 0 || key[0]&seeding == 0 {
		return flags
	}
	if len(key) > 1 {
		first, owed = 0, true
	}
	run(d.program.start)
	if flags == 0 && !d.anchored {
		d.key[0] |= seeding
	}
	return flags
}

// follow adds to d.key the threads that pc leads to on r, calling before ahead of
// each. It reports whether it came to a match, which ends it unless d.longest is set.
func (d *dfa) follow(pc uint32, context syntax.EmptyOp, r rune, before func()) (match bool) {
	for d.stack = append(d.stack[:0], pc); len(d.stack) > 0; {
		pc, d.stack = d.stack[len(d.stack)-1], d.stack[:len(d.stack)-1]
		if !d.seen.add(pc) {
			continue
		}
		switch inst := &d.program.insts[pc]; inst.op {
		case opSplit:
			d.stack = append(d.stack, inst.arg, inst.out)
		case opAssert, opSave:
			if inst.op == opSave || syntax.EmptyOp(inst.arg)&^context == 0 {
				d.stack = append(d.stack, inst.out)
			}
		case opChar:
			if inst.admits(r) && d.queued.add(inst.out) {
				before()
				d.key = binary.LittleEndian.AppendUint32(d.key, inst.out)
			}
		case opMatch:
			match = true
			if !d.longest {
				return true
			}
		case opFail:
		}
	}
	return match
}
