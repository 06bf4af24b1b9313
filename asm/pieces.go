package main

// The layout of a search for pieces. kernel/pieces.go explains it.
const (
	// maxPieceErrors is the most errors whose states fit in sixteen registers.
	maxPieceErrors = 4
	// laneStride is the bytes of a class stream from one 64-bit lane to the next.
	laneStride = 6
)

// pieceKernel emits Wu and Manber's automaton for one piece of a pattern, run along the text. A zero
// bit is a live state. rows has the offset in "streams" of each position's class stream, which has
// zeros for the class's bytes. The kernel ANDs the last state of each lane into "ends", for whole
// vectors of lanes. form is the number of errors, plus maxPieceErrors+1 if they are all substitutions.
// spread is the permutation that puts each lane's bytes in place.
func pieceKernel(u unit) {
	u.function("piece", "func(rows *uint16, length, form int, streams *uint64, ends *uint64, lanes int, spread *[64]byte)")
	cases(param("form"), 0, 2*maxPieceErrors+1, func(form int) {
		errors, gaps := form%(maxPieceErrors+1), form <= maxPieceErrors
		streams, ends, lanes, spread := param("streams"), param("ends"), param("lanes"), u.load(at(param("spread"), 0))
		eachVector, eachRow := label("eachVector"), label("eachRow")

		// states[d] is live where the positions so far end with up to d errors. moved[d] is the
		// same, one byte on. Before the first position, all are live.
		place(eachVector)
		var states, moved []vec
		for range errors + 1 {
			states, moved = append(states, u.zeroes()), append(moved, u.zeroes())
		}
		row := param("rows")
		pastRows := address(indexed(row, param("length"), 2, 0))
		placeHot(eachRow)
		offset := a.GP64()
		a.MOVWLZX(at(row, 0), offset.As32())
		class := u.spreadLanes(indexed(streams, offset, 1, 0), spread)
		var withOneFewer vec // what one more error makes of the states with d-1
		for d := range errors + 1 {
			// A substitution moves on in both; a deletion only in the pattern.
			var next vec
			if d < errors && gaps {
				next = u.apply(and, moved[d], states[d])
			} else if d < errors {
				next = u.apply(or, moved[d], moved[d])
			}
			switch {
			case d == 0:
				u.assign(states[d], or, moved[d], class)
			case u.masks:
				u.move(u.logic(moved[d], or, class, and, withOneFewer), states[d])
			default:
				u.update(and, u.assign(states[d], or, moved[d], class), withOneFewer)
			}
			u.assign(moved[d], addQwords, states[d], states[d])
			// An insertion moves on only in the text.
			if d < errors && gaps {
				u.update(and, next, moved[d])
			}
			withOneFewer = next
		}
		a.ADDQ(imm(2), row)
		a.CMPQ(row, pastRows)
		a.JNE(eachRow)

		u.store(u.update(and, states[errors], at(ends, 0)), at(ends, 0))
		a.ADDQ(imm(u.width), ends)
		a.ADDQ(imm(u.width/8*laneStride), streams)
		a.SUBQ(imm(u.width/8), lanes)
		a.JGT(eachVector)
		u.ret()
	})
}

// assign puts the result of an operation in target, which is not y.
func (u unit) assign(target vec, o operation, x, y vec) vec {
	if u.vex {
		u.emit(o, y, x, target)
		return target
	}
	u.move(x, target)
	return u.update(o, target, y)
}

// spreadLanes loads eight bytes into each lane, from places that lie laneStride apart.
func (u unit) spreadLanes(from mem, spread vec) vec {
	if u.width == 64 {
		v := u.vector()
		a.VPERMW(from, spread, v)
		return v
	}
	return u.update(shuffle, u.sections([]mem{from, from.Offset(2 * laneStride)}[:u.width/16]), spread)
}
