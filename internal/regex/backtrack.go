package regex

import (
	"regexp/syntax"
	"slices"
	"unicode/utf8"
)

// These bound a backtracker's memory. Past either it leaves the search to the NFA.
const (
	// maxVisited is the most bits that it keeps of where it has been.
	maxVisited = 1 << 20
	// maxJobs is the most jobs on its stack. The bits do not bound those, since many saves can
	// follow one split.
	maxJobs = 1 << 16
)

// Where any match will do, the NFA stops at the one that ends first, while the backtracker follows a
// greedy repeat to its end. So in a long text the backtracker leaves long repeats to the NFA.
// These are estimates. "regexp" in bench/thresholds.sh shows their effect.
const (
	// longForAnyMatch is the bytes of text, times the instructions, from which that applies.
	longForAnyMatch = 1 << 18
	// jobsForAnyMatch stands for maxJobs then.
	jobsForAnyMatch = 128
)

// A backtracker finds a match and its groups by trying paths in order of preference. It takes
// each split at each position only once, and gives up if it falls far behind the NFA all the same,
// so it too needs O(nm) steps. They are cheaper than those of the NFA, and it needs no tables.
type backtracker struct {
	program *program
	longest bool
	text    []byte

	// visited has a bit for each split at each position from base on. It grows as it is needed.
	visited []uint64
	base    int
	// from is the attempt's first start, and reached the furthest position that any path has come to.
	from, reached int
	// steps counts the instructions run.
	steps int
	// It gives up past stepLimit steps, or with jobLimit jobs waiting.
	stepLimit, jobLimit int

	jobs []job
	// path holds the slots of the path being tried.
	path []int
}

// A job is a path to try from pc at the position "value", or else a slot to put back.
type job struct {
	pcOrSlot uint32
	restores bool
	value    int
}

// search makes an attempt, and fills slots as Machine.Find does. Its outcome is gaveUp, at a
// start before which there is no match, if it would need too much memory or time, or more than stepLimit steps.
func (b *backtracker) search(p *program, longest bool, text []byte, a attempt, slots []int, stepLimit int) result {
	b.stepLimit, b.jobLimit = stepLimit, min(maxJobs, stepLimit)
	if len(slots) == 0 && len(text)-a.from > longForAnyMatch/len(p.insts) {
		b.jobLimit = jobsForAnyMatch
	}
	b.program, b.longest, b.text, b.from, b.reached, b.steps = p, longest, text, a.from, -1, 0
	b.path = slices.Grow(b.path[:0], len(slots))[:len(slots)]
	unset(b.path)
	for start := a.from; ; {
		if !a.anchored {
			start = p.nextStart(text, start)
		}
		// What failed from one start fails from the next, so the bits are kept while they apply.
		if start > b.reached {
			if start > a.last {
				return result{idled, start}
			}
			b.base, b.visited = start, b.visited[:0]
		}
		switch outcome := b.try(start, slots); {
		case outcome == gaveUp:
			return result{gaveUp, start}
		case outcome == matched || a.anchored || start == len(text):
			return result{outcome, b.reached}
		}
		_, size := utf8.DecodeRune(text[start:])
		start += size
	}
}

// try looks for a match that begins at start.
func (b *backtracker) try(start int, slots []int) outcome {
	b.jobs = append(b.jobs[:0], job{pcOrSlot: b.program.start, value: start})
	end := -1
	for len(b.jobs) > 0 {
		j := b.jobs[len(b.jobs)-1]
		b.jobs = b.jobs[:len(b.jobs)-1]
		if j.restores {
			b.path[j.pcOrSlot] = j.value
			continue
		}
		outcome, pos := b.follow(j.pcOrSlot, j.value)
		b.reached = max(b.reached, pos)
		switch {
		case outcome == gaveUp || b.steps > b.stepLimit || b.behindNFA():
			return gaveUp
		case outcome == failed || pos <= end:
			continue
		case len(slots) > 0:
			copy(slots, b.path)
			slots[0], slots[1] = start, pos
		}
		if !b.longest || len(slots) == 0 || pos == len(b.text) {
			return matched
		}
		end = pos
	}
	if end < 0 {
		return failed
	}
	return matched
}

// behindNFA reports whether the steps so far are more than twice as many as the NFA could have taken.
// That happens where many splits lead to one long stretch that has none, as in a{0,500}a{500}b: no bit
// records that the stretch has been tried.
func (b *backtracker) behindNFA() bool {
	return int64(b.steps) > 2*int64(len(b.program.insts))*int64(b.reached-b.from+1)
}

// follow takes the preferred path from pc at pos until it fails or matches, and returns where that
// is. It leaves the other paths as jobs.
func (b *backtracker) follow(pc uint32, pos int) (outcome, int) {
	p, text := b.program, b.text
	for {
		in := &p.insts[pc]
		pc = in.out
		b.steps++
		if in.reads() {
			if uint(pos) >= uint(len(text)) {
				return failed, pos
			}
			// ASCII is decided here, with no call.
			switch c := uint32(text[pos]); {
			case c >= utf8.RuneSelf || in.op == opFold:
				r, size := utf8.DecodeRune(text[pos:])
				if !p.admits(in, r) {
					return failed, pos
				}
				pos += size
			case in.op == opRune && c == in.arg, in.op == opSet && p.sets[in.arg].ascii[c/64%2]>>(c%64)&1 != 0:
				pos++
			default:
				return failed, pos
			}
			continue
		}
		switch in.op {
		case opSplit:
			bit := uint64(pos-b.base)*uint64(p.splits) + uint64(in.split)
			if bit/64 >= uint64(len(b.visited)) && !b.extend(bit) || len(b.jobs) >= b.jobLimit {
				return gaveUp, pos
			}
			word := &b.visited[bit/64]
			if *word>>(bit%64)&1 != 0 {
				return failed, pos
			}
			*word |= 1 << (bit % 64)
			b.jobs = append(b.jobs, job{pcOrSlot: in.arg, value: pos})
		case opSave:
			if int(in.arg) < len(b.path) {
				b.jobs = append(b.jobs, job{in.arg, true, b.path[in.arg]})
				b.path[in.arg] = pos
			}
		case opAssert:
			if in.arg != 0 && syntax.EmptyOp(in.arg)&^syntax.EmptyOpContext(neighbour(text, pos-1), neighbour(text, pos)) != 0 {
				return failed, pos
			}
		case opMatch:
			return matched, pos
		default:
			return failed, pos
		}
	}
}

// extend makes room for the given bit, unless it lies past the limit.
func (b *backtracker) extend(bit uint64) bool {
	if bit >= maxVisited {
		return false
	}
	const spareWords = 8 // so that few splits have to call this
	used, words := len(b.visited), int(bit/64)+spareWords
	b.visited = slices.Grow(b.visited, words-used)[:words]
	clear(b.visited[used:])
	return true
}
