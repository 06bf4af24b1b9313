package main

import "math/bits"

// maxLanePositions is how many states of the automaton fit in a byte.
const maxLanePositions = 8

// lanesKernels emits Shift-And run across the lanes. Each byte of a vector holds
// the automaton's state after one byte of the text, so a step advances a whole
// vector. text points to the first of the w positions that the tables describe.
func lanesKernels(u unit) {
	const inputs = "tables *[2][16]byte, w int, text *byte, from, to int"
	for _, form := range []struct {
		name, signature string
		scan            func(filter)
	}{
		{"lanesCount", "func(" + inputs + ") int", u.scanCounting},
		{"lanesBatch", "func(" + inputs + ", masks *[64]uint64) uint64", u.scanBatch},
	} {
		function(form.name+u.tier, form.signature)
		cases(param("w"), 1, maxLanePositions, func(w int) { form.scan(startLanes(u, w)) })
	}
}

// lanes carries state from one vector to the next, so it must test them in order.
type lanes struct {
	unit
	w           int
	base        gp
	lo, hi, low vec
	previous    []vec // the last vector's input to each doubling step
}

func startLanes(u unit, w int) lanes {
	tables := param("tables")
	l := lanes{unit: u, w: w, base: param("text"), lo: u.table(at(tables, 0)), hi: u.table(at(tables, 16)), low: u.filled(0x0f)}
	for range bits.Len(uint(w - 1)) {
		l.previous = append(l.previous, u.zeroes())
	}
	if w > 1 {
		// Feed in the w-1 bytes before the first end, as the top of a vector.
		first := u.table(indexed(l.base, param("from"), 1, 0))
		l.advance(u.update(shiftLaneUp, first, count(16-(w-1))))
	}
	return l
}

// advance looks up each byte's mask of positions, the last position in the top
// bit. Then steps of 1, 2 and 4 bytes gather into that bit whether the bytes
// before matched the positions before. The other bits are of no use afterwards,
// so it does no harm that a shift of words spills into them.
func (l lanes) advance(text vec) vec {
	lo, hi := l.nibbles(text, l.low)
	state := l.update(and, l.lookup(l.lo, lo), l.lookup(l.hi, hi))
	for i, previous := range l.previous {
		before := l.update(shiftWordsLeft, l.delayed(previous, state, 1<<i), count(1<<i))
		l.move(state, previous)
		l.update(and, state, before)
	}
	return state
}

func (l lanes) test(pos gp, offset int) verdict {
	return l.topBits(l.advance(l.load(l.text(pos, offset))))
}

func (l lanes) text(pos gp, offset int) mem { return indexed(l.base, pos, 1, offset+l.w-1) }
