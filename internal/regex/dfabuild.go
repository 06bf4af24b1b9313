package regex

import (
	"cmp"
	"encoding/binary"
	"slices"
	"sync/atomic"

	"github.com/hayrake/hayrake/internal/kernel"
)

// This file builds a DFA's states and transitions. All of it runs under dfa.building.

// A table holds a DFA's rows, and the records that they point to. Searches read it while it is
// being added to. So a word is written only before anything points to it, or else atomically.
// When a table is full, a larger copy takes its place, and it is never written to again.
type table struct {
	words []uint32
	// states is the same for a table and its copies, in which all offsets keep their meaning.
	states *states
}

func (t *table) load(i uint32) uint32 { return atomic.LoadUint32(&t.words[i]) }

// states is what only building needs to know of a table.
type states struct {
	keys  []string
	byKey map[string]uint32
	used  uint32 // words of the table
	// keyBytes estimates the memory of keys and byKey, and charged is the memory of the whole
	// that the budget was last told of.
	keyBytes, charged int
}

// A state's key is a byte of flags, and then four bytes for each thread's instruction, in order
// of preference.
const (
	kindMask     = 3 // the kind of the character before
	seeds        = 4 // a thread starts at the next character
	keepsSeeding = 8 // and at each after that, until there is a match

	// A fence comes between threads that started at different places. The first ends those that
	// started when the DFA left its idle state. Only longest matching needs the others.
	fence = ^uint32(0)
)

const (
	// keyOverhead is the bytes that a key takes in the list and the map, besides its own.
	keyOverhead = 56
	// firstRows is the rows that a new table has room for, besides those to start in.
	firstRows = 8
	// tinyRows is the most rows under the force TinyCache, besides those to start in.
	tinyRows = 6
)

// currentTable returns the table in the cache, after putting a new one there if need be.
func (d *dfa) currentTable() *table {
	d.cache.used.Store(true)
	if t := d.cache.table.Load(); t != nil && !d.full(t) {
		return t
	}
	b := builder{dfa: d, table: &table{make([]uint32, 2*d.idleEnd+firstRows*d.rowSize), &states{byKey: map[string]uint32{}}}}
	for _, flags := range [...]byte{seeds | keepsSeeding, seeds} {
		for kind := range byte(d.idleEnd / d.rowSize) {
			key := []byte{flags | kind}
			if d.purpose == findsPrefix && flags == seeds {
				for pc := range d.program.insts {
					key = binary.LittleEndian.AppendUint32(key, uint32(pc))
				}
			}
			b.intern(key)
		}
	}
	b.publish()
	return b.table
}

// full reports whether the DFA must start afresh before it builds anything more.
func (d *dfa) full(t *table) bool {
	if d.force == TinyCache {
		return t.states.used > 2*d.idleEnd+tinyRows*d.rowSize
	}
	// A table has room for half as much again as it holds, and one transition's records may be large.
	return t.states.used > stateMask/4 || int64(4*int(t.states.used)+t.states.keyBytes) > theBudget.limit.Load()/3
}

// A builder adds to a table, and moves to a copy when that is full.
type builder struct {
	*dfa
	table *table
	nfa   *nfa
	key   *[]byte
}

// transition builds the transition from a state of t on a class. It returns the table that
// now has it, and the state's offset there. If that table's states are not t's, no other offset
// from t holds in it.
func (d *dfa) transition(t *table, state, class uint32, s *scratch) (*table, uint32) {
	d.building.Lock()
	defer d.building.Unlock()
	b := builder{d, d.currentTable(), &s.builder, &s.key}
	if b.table.states != t.states {
		s.key = append(s.key[:0], d.keyOf(t, state)...)
		state = b.intern(s.key)
	}
	b.build(state, class)
	b.publish()
	return b.table, state
}

func (d *dfa) keyOf(t *table, state uint32) string {
	return t.states.keys[t.words[state+d.width+keyField]]
}

// publish hands the table to the cache, if the budget has not been told of all that it takes.
func (b *builder) publish() {
	s := b.table.states
	if size := 4*len(b.table.words) + s.keyBytes; size > s.charged || b.cache.table.Load() != b.table {
		s.charged = size + s.keyBytes/4
		theBudget.store(b.cache, b.table, s.charged)
	}
}

// allocate returns the offset of n unused words.
func (b *builder) allocate(n int) uint32 {
	s := b.table.states
	if need := int(s.used) + n; need > len(b.table.words) {
		words := make([]uint32, max(need, len(b.table.words)*3/2))
		copy(words, b.table.words)
		b.table = &table{words, s}
	}
	s.used += uint32(n)
	return s.used - uint32(n)
}

// intern returns the state that has the given key.
func (b *builder) intern(key []byte) uint32 {
	s := b.table.states
	if state, ok := s.byKey[string(key)]; ok {
		return state
	}
	state, own := b.allocate(int(b.rowSize)), string(key)
	row := b.table.words[state:]
	for class := range b.width {
		row[class] = unknown
	}
	row[b.width+keyField] = uint32(len(s.keys))
	s.byKey[own], s.keys = state, append(s.keys, own)
	s.keyBytes += len(key) + keyOverhead
	return state
}

// sharedSeedsFrom is the instructions in a program from which it pays to work out only once where
// a new thread goes on each class. A large choice has thousands of ways to try.
const sharedSeedsFrom = 64

// build makes the transition from state on class, unless it is there, and returns it.
func (b *builder) build(state, class uint32) uint32 {
	if next := b.table.words[state+class]; next != unknown {
		return next
	}
	key, n, r := b.keyOf(b.table, state), b.nfa, b.alphabet.member(class)
	kind := uint32(key[0] & kindMask)
	seed, fromIdle := key[0]&seeds != 0, uint32(dead)
	if seed && len(key) > 1 && b.purpose == findsEnd && len(b.program.insts) >= sharedSeedsFrom {
		seed, fromIdle = false, b.build(kind*b.rowSize, class)
	}

	// Each thread's start is its number among the fences, which makes 0 the first. The step's
	// position is the number for a new thread.
	slots := 0
	if b.purpose == findsGroups {
		slots = int(^uint32(0) >> 1)
	}
	n.reset(b.program, b.longest, slots)
	newStart := n.readKey(key)
	if b.purpose == findsPrefix {
		newStart = 0
	}
	n.step(kinds[kind], r, newStart, seed)
	if n.matchEnd < 0 {
		b.addSeeded(fromIdle, newStart)
	}

	b.charge(len(n.threads))

	var next uint32
	flags := byte(b.kind(r))
	switch {
	case n.matchEnd >= 0 && n.match.start == 0:
		next = accepts | fromFirst
	case n.matchEnd >= 0:
		next = accepts
	case key[0]&keepsSeeding != 0:
		flags |= seeds | keepsSeeding
	}
	if len(n.threads) == 0 && flags&seeds == 0 {
		next |= dead
	} else {
		next |= b.intern(b.writeKey(flags))
	}
	if b.purpose == findsGroups {
		link := b.addLink()
		b.table.words[state+class+b.links], b.table.words[state+class+b.directs] = link, b.nfa.directWord()
	}
	if next&^(accepts|fromFirst) == state {
		atomic.StoreUint32(&b.table.words[state+b.width+loopField], 0) // the self-loop has grown
	}
	atomic.StoreUint32(&b.table.words[state+class], next)
	return next
}

// addSeeded adds to the NFA what a new thread comes to in this step, given the transition that
// an idle state has for it.
func (b *builder) addSeeded(fromIdle uint32, start int) {
	n := b.nfa
	if fromIdle&accepts != 0 {
		n.match, n.matchEnd = thread{start: start}, start
	}
	if fromIdle&dead != 0 {
		return
	}
	for rest := b.keyOf(b.table, fromIdle&stateMask)[1:]; rest != ""; rest = rest[4:] {
		if pc := firstWord(rest); n.queued.add(pc) {
			n.threads = append(n.threads, thread{pc, noHistory, start})
		}
	}
}

func firstWord(s string) uint32 { return binary.LittleEndian.Uint32([]byte(s[:4])) }

// readKey gives the NFA the threads of a key, and returns a start that comes after all of theirs.
// The history of thread i is parentHistory(i).
func (n *nfa) readKey(key string) (laterStart int) {
	start := 0
	for rest := key[1:]; rest != ""; rest = rest[4:] {
		if pc := firstWord(rest); pc == fence {
			start++
		} else {
			n.threads = append(n.threads, thread{pc, parentHistory(len(n.threads)), start})
		}
	}
	return start + min(len(n.threads), 1)
}

// parentHistory turns the number of a thread into a history with no saves that names it, and
// such a history back into the number. noHistory gives -1.
func parentHistory[T int | int32](i T) int32 { return int32(-2 - i) }

// writeKey returns the key of the NFA's threads.
func (b *builder) writeKey(flags byte) []byte {
	threads := b.nfa.threads
	if b.purpose >= findsStart {
		// All threads have one start and none is preferred, so one order serves.
		slices.SortFunc(threads, func(x, y thread) int { return cmp.Compare(x.pc, y.pc) })
	}
	key, start := (*b.key)[:0], 0
	key = append(key, flags)
	for _, t := range threads {
		if t.start != start && (b.longest || start == 0 && b.purpose == findsEnd) {
			key = binary.LittleEndian.AppendUint32(key, fence)
		}
		key, start = binary.LittleEndian.AppendUint32(key, t.pc), t.start
	}
	*b.key = key
	return key
}

// directWord returns that of the step just taken.
func (n *nfa) directWord() uint32 {
	if len(n.threads) != 1 {
		return kernel.NotDirect
	}
	word, history := uint32(dummySlot<<8|dummySlot), n.threads[0].history
	for count := 0; history >= 0; count++ {
		save := n.saves[history]
		if count == 2 || save.slot > 0xff {
			return kernel.NotDirect
		}
		word, history = word<<8&0xffff|save.slot|kernel.DirectSaves, save.previous
	}
	return word
}

// addLink records where each thread of the step just taken came from, and returns the link.
// dfagroups.go describes the record.
func (b *builder) addLink() uint32 {
	n := b.nfa
	changes := uint32(0)
	for i, t := range n.threads {
		if t.history != parentHistory(i) {
			changes = linkChanges
		}
	}
	if changes == 0 && n.matchEnd < 0 {
		return 0
	}
	threads := n.threads[:len(n.threads)*int(changes)]
	record := b.allocate(threadsField + originSize*len(threads))
	b.table.words[record+countField] = uint32(len(threads))
	if n.matchEnd >= 0 {
		b.writeOrigin(record+matchField, n.match.history)
	}
	for i, t := range threads {
		b.writeOrigin(record+threadsField+uint32(originSize*i), t.history)
	}
	return record<<1 | changes
}

// writeOrigin writes a thread's parent, and the slots that it has saved since.
func (b *builder) writeOrigin(at uint32, history int32) {
	saves, count := b.nfa.saves, 0
	root := history
	for ; root >= 0; root = saves[root].previous {
		count++
	}
	list := b.allocate(count)
	words := b.table.words
	words[at+parentField], words[at+savesField], words[at+savesEndField] = uint32(parentHistory(root)), list, list+uint32(count)
	for ; history >= 0; history = saves[history].previous {
		words[list] = saves[history].slot
		list++
	}
}
