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

// A backtracker finds a match and its groups by trying paths in order of preference. It takes
// each split at each position once, which bounds its time by the bits it keeps.
type backtracker struct {
	visited []uint64
	stack   []job
}

// resolve fills in the groups of the match that slots[0] and slots[1] span. It
// reports false if that is too long for it.
func (b *backtracker) resolve(p *program, text []byte, slots []int) bool {
	start, end := slots[0], slots[1]
	if !b.prepare(p, end-start, maxVisited) {
		return false
	}
	found, _ := b.try(p, text, span{start, end}, start, true, slots)
	return found
}

// search finds the preferred match from pos on, for slots as in Machine.Find. On a
// short text that is faster than the NFA; ok is false if the text is not short.
func (b *backtracker) search(p *program, text []byte, pos int, slots []int) (found, ok bool) {
	// Each search clears its bits, however soon it finds a match.
	if !b.prepare(p, len(text)-pos, maxVisited/64) {
		return false, false
	}
	for i := range slots {
		slots[i] = -1
	}
	// What failed from one start fails from the next, so the bits are kept.
	for start := pos; ; {
		found, ok = b.try(p, text, span{pos, len(text)}, start, false, slots)
		if found || !ok || start == len(text) {
			return found, ok
		}
		_, size := utf8.DecodeRune(text[start:])
		start += size
	}
}

// prepare clears the bits for n bytes of text, unless they are more than limit.
func (b *backtracker) prepare(p *program, n, limit int) bool {
	if n >= limit/max(p.splits, 1) {
		return false
	}
	words := (n+1)*p.splits/64 + 1
	b.visited = slices.Grow(b.visited[:0], words)[:words]
	clear(b.visited)
	return true
}

// try looks within a span for a match from start on; with toEnd set, only for one
// that ends the span. ok is false if the stack grew too deep to tell.
func (b *backtracker) try(p *program, text []byte, within span, start int, toEnd bool, slots []int) (found, ok bool) {
	end := within.end
	insts, stack, visited := p.insts, b.stack[:0], b.visited
	for pc, pos := p.start, start; ; {
		inst, ok := &insts[pc], true
		pc = inst.out
		switch inst.op {
		case opChar:
			ok = pos < end
			if ok {
				r, size := utf8.DecodeRune(text[pos:])
				ok, pos = inst.admits(r), pos+size
			}
		case opSplit:
			bit := uint((pos-within.start)*p.splits) + uint(inst.split)
			ok = visited[bit/64]>>(bit%64)&1 == 0
			if ok {
				visited[bit/64] |= 1 << (bit % 64)
				stack = append(stack, job{pc: inst.arg, value: pos})
			}
		case opSave:
			if len(stack) >= maxJobs {
				b.stack = stack
				return false, false
			}
			if int(inst.arg) < len(slots) {
				stack = append(stack, job{inst.arg, true, slots[inst.arg]})
				slots[inst.arg] = pos
			}
		case opAssert:
			ok = syntax.EmptyOp(inst.arg)&^syntax.EmptyOpContext(neighbour(text, pos-1), neighbour(text, pos)) == 0
		case opMatch:
			ok = false
			if pos == end || !toEnd {
				b.stack = stack
				copy(slots, []int{start, pos})
				return true, true
			}
		case opFail:
			ok = false
		}
		if !ok {
			var j job
			j, stack = unwind(stack, slots)
			if j.restore {
				b.stack = stack
				return false, true
			}
			pc, pos = j.pc, j.value
		}
	}
}
