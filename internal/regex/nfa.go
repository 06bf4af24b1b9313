package regex

import (
	"regexp/syntax"
	"slices"
)

// An nfa simulates a program, one character at a time, with its threads in order of
// preference. It takes any expression and any text, in O(nm) steps. The DFAs use its step
// to build their transitions.
//
// Assertions need the next character. So between steps a thread waits just after the
// character that it read, and a match shows in the step after its end.
//
// Thompson, "Regular expression search algorithm", 1968.
type nfa struct {
	program *program
	longest bool
	// slots is how many slots are wanted. Saves to the others are not recorded.
	slots int

	threads, next []thread
	// match is the best thread that has accepted, and matchEnd where it did, or -1.
	match    thread
	matchEnd int

	// saves holds the threads' histories. It is compacted when it reaches compactAt.
	saves, spare []save
	compactAt    int

	// steps estimates what the search has cost, in steps of the backtracker.
	steps int

	// visited has the instructions that this step has come to, and queued those in next.
	visited, queued pcSet
	branches        []branch
	row             []int // scratch, for compacting
}

// A thread is one way through the program. Threads share the past that they have in
// common, so that a step copies no slots.
type thread struct {
	pc uint32
	// history is the index of the thread's latest save, or negative if it has made none.
	history int32
	start   int
}

// noHistory is the history of a thread that has just started.
const noHistory = -1

// A save records that a thread put a position in a slot.
type save struct {
	slot     uint32
	previous int32 // the history before it
	pos      int
}

// A branch is a way on that a step has still to try.
type branch struct {
	pc      uint32
	history int32
}

// leastSaves is how many saves are kept before any compacting. It is a bound on memory, and
// is not tuned.
const leastSaves = 4096

func (n *nfa) reset(p *program, longest bool, slots int) {
	n.program, n.longest, n.slots, n.steps = p, longest, slots, 0
	n.threads, n.saves, n.matchEnd, n.compactAt = n.threads[:0], n.saves[:0], -1, leastSaves
}

// step moves the threads over r, which lies at pos and after the character "before". With
// seed set, a new thread starts there, unless there is a match already.
func (n *nfa) step(before, r rune, pos int, seed bool) {
	var context syntax.EmptyOp
	if n.program.asserts != 0 {
		context = syntax.EmptyOpContext(before, r)
	}
	n.visited.reset(len(n.program.insts))
	n.queued.reset(len(n.program.insts))
	n.next = n.next[:0]
	for _, t := range n.threads {
		// A match beats the threads after it. Under longest, it beats those that started later.
		if n.matchEnd == pos && (!n.longest || t.start > n.match.start) {
			break
		}
		n.follow(t, context, r, pos)
	}
	if seed && n.matchEnd < 0 {
		n.follow(thread{n.program.start, noHistory, pos}, context, r, pos)
	}
	n.threads, n.next = n.next, n.threads
}

// follow takes every way on from t that reads r, in order of preference.
func (n *nfa) follow(t thread, context syntax.EmptyOp, r rune, pos int) {
	p, branches := n.program, n.branches[:0]
	for {
	path:
		for in := &p.insts[t.pc]; n.visited.add(t.pc); in = &p.insts[t.pc] {
			t.pc = in.out
			if in.reads() {
				if p.admits(in, r) && n.queued.add(t.pc) {
					n.next = append(n.next, t)
				}
				break
			}
			switch in.op {
			case opSplit:
				branches = append(branches, branch{in.arg, t.history})
			case opSave:
				if int(in.arg) < n.slots {
					n.saves = append(n.saves, save{in.arg, t.history, pos})
					t.history = int32(len(n.saves) - 1)
				}
			case opMatch:
				n.match, n.matchEnd = t, pos
				if !n.longest {
					branches = branches[:0]
				}
				break path
			default:
				if in.op == opFail || syntax.EmptyOp(in.arg)&^context != 0 {
					break path
				}
			}
		}
		if len(branches) == 0 {
			n.branches = branches
			return
		}
		last := branches[len(branches)-1]
		t.pc, t.history, branches = last.pc, last.history, branches[:len(branches)-1]
	}
}

// stepsPerThread is what a thread costs for each character, in steps of the backtracker.
// It is an estimate. "regexp" in bench/thresholds.sh shows its effect.
const stepsPerThread = 3

// advance is step for a search, and reports whether that is to go on.
func (n *nfa) advance(before, r rune, pos int, seed bool) bool {
	n.step(before, r, pos, seed)
	n.steps = min(n.steps+stepsPerThread*(1+len(n.threads)), maxSteps)
	if len(n.saves) >= n.compactAt {
		n.compact()
	}
	if n.matchEnd >= 0 {
		return n.slots > 0 && len(n.threads) > 0
	}
	return true
}

// search makes an attempt, and fills slots as Machine.Find does. It gives up past stepLimit steps.
func (n *nfa) search(text []byte, a attempt, slots []int, stepLimit int) result {
	for pos := a.from; n.steps <= stepLimit; {
		if len(n.threads) == 0 {
			if a.anchored && pos > a.from {
				return result{failed, pos}
			}
			if !a.anchored {
				pos = n.program.nextStart(text, pos)
			}
			if pos > a.last {
				return result{idled, pos}
			}
		}
		r, size := charAt(text, pos)
		if !n.advance(neighbour(text, pos-1), r, pos, !a.anchored || pos == a.from) || size == 0 {
			return result{n.finish(slots), pos}
		}
		pos += size
	}
	return result{gaveUp, a.from}
}

// finish fills slots from the match, if there is one.
func (n *nfa) finish(slots []int) outcome {
	if n.matchEnd < 0 {
		return failed
	}
	if len(slots) > 0 {
		n.replay(n.match.history, slots)
		slots[0], slots[1] = n.match.start, n.matchEnd
	}
	return matched
}

// replay sets each slot to the latest position that a history has for it, or to -1.
func (n *nfa) replay(history int32, slots []int) {
	unset(slots)
	for ; history >= 0; history = n.saves[history].previous {
		s := &n.saves[history]
		slots[s.slot] = max(slots[s.slot], s.pos)
	}
}

// record appends to saves a history that gives the slots of the groups, and returns it.
func record(saves []save, slots []int) (_ []save, history int32) {
	history = noHistory
	for slot := 2; slot < len(slots); slot++ {
		if slots[slot] >= 0 {
			saves, history = append(saves, save{uint32(slot), history, slots[slot]}), int32(len(saves))
		}
	}
	return saves, history
}

// compact drops the saves of threads that have died, and those that later ones override.
func (n *nfa) compact() {
	n.row, n.spare = slices.Grow(n.row[:0], n.slots)[:n.slots], n.spare[:0]
	keep := func(t *thread) {
		n.replay(t.history, n.row)
		n.spare, t.history = record(n.spare, n.row)
	}
	for i := range n.threads {
		keep(&n.threads[i])
	}
	if n.matchEnd >= 0 {
		keep(&n.match)
	}
	n.saves, n.spare = n.spare, n.saves
	n.compactAt = max(leastSaves, 2*len(n.saves))
}

// unsetSlots is copied from, which is faster than a loop.
var unsetSlots = slices.Repeat([]int{-1}, 256)

// unset sets every slot to -1.
func unset(slots []int) {
	for len(slots) > 0 {
		slots = slots[copy(slots, unsetSlots):]
	}
}

// A pcSet is a set of instructions that is emptied in constant time.
type pcSet struct {
	// An instruction is in the set if its stamp is the current one.
	stamps  []uint32
	current uint32
}

func (s *pcSet) reset(size int) {
	s.current++
	if s.current == 0 || len(s.stamps) < size {
		s.stamps, s.current = make([]uint32, size), 1
	}
}

// add reports whether pc is new.
func (s *pcSet) add(pc uint32) bool {
	isNew := s.stamps[pc] != s.current
	s.stamps[pc] = s.current
	return isNew
}
