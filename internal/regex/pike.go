package regex

import (
	"io"
	"regexp/syntax"
	"unicode/utf8"
)

// An input is a text, or else a reader.
type input struct {
	text   []byte
	reader io.RuneReader
	// If pause is not zero, a search stops at the first place from there on where it
	// has no threads, and sets pausedAt to it.
	pause, pausedAt int
}

// at returns the character at pos and its size. A reader is asked once for each.
func (in *input) at(pos int) (rune, int) {
	if in.reader != nil {
		if r, size, err := in.reader.ReadRune(); err == nil {
			return r, size
		}
	} else if pos < len(in.text) {
		return utf8.DecodeRune(in.text[pos:])
	}
	return edge, 0
}

// A pike simulates the NFA, with its threads in order of preference and the groups
// of each. It takes any expression and any text, in O(nm) steps.
//
// Thompson, "Regular expression search algorithm", 1968.
type pike struct {
	program *program
	atStart bool // no match starts later than the text

	now, next threads
	seen      marks
	stack     []job
	seed      []int
}

// threads holds instructions that read or accept, and for each a row of slots.
type threads struct {
	pcs   []uint32
	slots []int
}

// A job is an instruction to go on from, or if restore is set a slot to put back.
type job struct {
	pc      uint32
	restore bool
	value   int
}

// search finds a match from pos on, for slots as in Machine.Find. If end is not
// negative, the match is known to span from pos to there.
func (p *pike) search(in *input, pos, end int, longest bool, slots []int) (found bool) {
	width := len(slots)
	p.seed = append(p.seed[:0], slots...)
	r, size := in.at(pos)
	context := syntax.EmptyOpContext(neighbour(in.text, pos-1), r)
	p.begin()
	for seeding := true; ; seeding = seeding && !found && end < 0 && !p.atStart {
		if seeding {
			if in.pause > 0 && pos >= in.pause && len(p.next.pcs) == 0 {
				in.pausedAt = pos
				return false
			}
			for i := range p.seed {
				p.seed[i] = -1
			}
			copy(p.seed, []int{pos})
			p.add(p.program.start, pos, context, p.seed)
		} else if len(p.next.pcs) == 0 {
			return found
		}
		following, followingSize := edge, 0
		if size > 0 {
			following, followingSize = in.at(pos + size)
		}
		context = syntax.EmptyOpContext(r, following)
		p.begin()
		for i, pc := range p.now.pcs {
			own, inst := p.now.slots[i*width:][:width], &p.program.insts[pc]
			if found && own[0] > slots[0] {
				break
			}
			if inst.op == opChar {
				if inst.admits(r) {
					p.add(inst.out, pos+size, context, own)
				}
				continue
			}
			if width == 0 {
				return true
			}
			if !longest || !found || pos > slots[1] {
				copy(slots, own)
				slots[1] = pos
			}
			found = true
			if !longest {
				break
			}
		}
		if size == 0 || pos == end {
			return found
		}
		pos, r, size = pos+size, following, followingSize
	}
}

// begin makes the threads added so far the current ones, and starts a new list.
func (p *pike) begin() {
	p.now, p.next = p.next, threads{p.now.pcs[:0], p.now.slots[:0]}
	p.seen.reset(len(p.program.insts))
}

// add adds the threads that pc leads to. It leaves slots as it finds them.
func (p *pike) add(pc uint32, pos int, context syntax.EmptyOp, slots []int) {
	for stack := p.stack[:0]; ; {
		for follow := true; follow && p.seen.add(pc); {
			inst := &p.program.insts[pc]
			switch inst.op {
			case opSplit:
				stack = append(stack, job{pc: inst.arg})
			case opSave:
				if int(inst.arg) < len(slots) {
					stack = append(stack, job{inst.arg, true, slots[inst.arg]})
					slots[inst.arg] = pos
				}
			case opAssert:
				follow = syntax.EmptyOp(inst.arg)&^context == 0
			case opChar, opMatch:
				p.next.pcs, p.next.slots = append(p.next.pcs, pc), append(p.next.slots, slots...)
				follow = false
			case opFail:
				follow = false
			}
			pc = inst.out
		}
		var j job
		j, stack = unwind(stack, slots)
		if j.restore {
			p.stack = stack
			return
		}
		pc = j.pc
	}
}

// unwind puts slots back until it comes to an instruction. If there is none left,
// the job that it returns has restore set.
func unwind(stack []job, slots []int) (job, []job) {
	for n := len(stack) - 1; n >= 0; n-- {
		j := stack[n]
		if !j.restore {
			return j, stack[:n]
		}
		slots[j.pc] = j.value
	}
	return job{restore: true}, stack[:0]
}
