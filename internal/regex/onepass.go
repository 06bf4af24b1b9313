package regex

import (
	"math/bits"
	"unicode/utf8"
)

// maxMoves is the most entries in the table of a onePass.
const maxMoves = 1 << 14

// A onePass resolves groups for a program in which the next character always
// settles which way to go. The match is known to exist, so it need not even check
// assertions: there is no other way that it could have gone.
type onePass struct {
	alphabet *alphabet
	// Each state has a move for each class, and then one for accepting.
	moves []move
}

type move struct {
	saves uint64 // the slots that take the position
	next  uint32 // the first move of the next state
	set   bool
}

// newOnePass returns nil if the program has two ways to go somewhere, or is large.
func newOnePass(p *program, a *alphabet, slots int) *onePass {
	if slots > 64 {
		return nil
	}
	o, width := &onePass{alphabet: a}, len(a.samples)+1
	entries, rows := []uint32{p.start}, map[uint32]uint32{p.start: 0}
	rowOf := func(pc uint32) uint32 {
		if _, ok := rows[pc]; !ok {
			rows[pc], entries = uint32(len(entries)*width), append(entries, pc)
		}
		return rows[pc]
	}
	var seen marks
	var row []move
	var follow func(pc uint32, saves uint64, depth int) bool
	follow = func(pc uint32, saves uint64, depth int) bool {
		inst := &p.insts[pc]
		if inst.op != opFail && !seen.add(pc) || depth > 1000 {
			return false
		}
		switch inst.op {
		case opSplit:
			return follow(inst.out, saves, depth+1) && follow(inst.arg, saves, depth+1)
		case opSave:
			return follow(inst.out, saves|1<<inst.arg, depth+1)
		case opAssert:
			return follow(inst.out, saves, depth+1)
		case opMatch:
			row[width-1].saves = saves
		case opChar:
			for class, sample := range a.samples {
				if inst.admits(sample) {
					if row[class].set {
						return false
					}
					row[class] = move{saves, rowOf(inst.out), true}
				}
			}
		case opFail:
		}
		return true
	}
	for i := 0; len(o.moves) < len(entries)*width; i++ {
		seen.reset(len(p.insts))
		row = make([]move, width)
		if len(entries)*width > maxMoves || !follow(entries[i], 0, 0) {
			return nil
		}
		o.moves = append(o.moves, row...)
	}
	return o
}

// resolve fills in the groups of the match that slots[0] and slots[1] span.
func (o *onePass) resolve(text []byte, slots []int) {
	var state uint32
	for pos, end := slots[0], slots[1]; ; {
		class, size := uint32(len(o.alphabet.samples)), 0
		if pos < end {
			if c := text[pos]; c < utf8.RuneSelf {
				class, size = uint32(o.alphabet.ascii[c]), 1
			} else {
				class, size = o.alphabet.at(text[pos:])
			}
		}
		m := &o.moves[state+class]
		for saves := m.saves; saves != 0; saves &= saves - 1 {
			slots[bits.TrailingZeros64(saves)] = pos
		}
		if size == 0 {
			return
		}
		state, pos = m.next, pos+size
	}
}
