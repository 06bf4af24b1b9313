package regex

import (
	"regexp/syntax"
	"slices"
	"unicode/utf8"
)

const (
	// maxVisited is the most bits that a backtracker keeps.
	maxVisited = 1 << 21
	// maxJobs bounds its stack, which the bits do not: many saves can follow one split.
	maxJobs = 1 << 18
)

// A backtracker resolves groups by trying paths in order of preference. It takes
// each split at each position once, which bounds its time by the bits it keeps.
type backtracker struct {
	visited []uint64
	stack   []job
}

// resolve fills in the groups of the match that slots[0] and slots[1] span. It
// reports false if that is too long for it.
func (b *backtracker) resolve(p *program, text []byte, slots []int) bool {
	start, end := slots[0], slots[1]
	if end-start >= maxVisited/max(p.splits, 1) {
		return false
	}
	words := (end-start+1)*p.splits/64 + 1
	b.visited = slices.Grow(b.visited[:0], words)[:words]
	clear(b.visited)

	insts, stack, visited := p.insts, b.stack[:0], b.visited
	for pc, pos := p.start, start; ; {
		inst, ok := &insts[pc], true
		switch pc = inst.out; inst.op {
		case opChar:
			if ok = pos < end; ok {
				r, size := utf8.DecodeRune(text[pos:])
				ok, pos = inst.admits(r), pos+size
			}
		case opSplit:
			bit := uint((pos-start)*p.splits) + uint(inst.split)
			if ok = visited[bit/64]>>(bit%64)&1 == 0; ok {
				visited[bit/64] |= 1 << (bit % 64)
				stack = append(stack, job{pc: inst.arg, value: pos})
			}
		case opSave:
			if len(stack) >= maxJobs {
				b.stack = stack
				return false
			}
			stack = append(stack, job{inst.arg, true, slots[inst.arg]})
			slots[inst.arg] = pos
		case opAssert:
			ok = syntax.EmptyOp(inst.arg)&^syntax.EmptyOpContext(neighbour(text, pos-1), neighbour(text, pos)) == 0
		case opMatch:
			if ok = false; pos == end {
				b.stack = stack
				return true
			}
		case opFail:
			ok = false
		}
		if !ok {
			var j job
			if j, stack = unwind(stack, slots); j.restore {
				return false
			}
			pc, pos = j.pc, j.value
		}
	}
}
