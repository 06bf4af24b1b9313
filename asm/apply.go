package main

// An operation is one two-input vector instruction in each encoding.
type operation struct {
	sse func(src, dst op)
	vex func(src2, src1, dst op)
	// For bitwise logic: the name that 64-byte vectors need, and the truth table.
	wide  func(src2, src1, dst op)
	truth func(x, y uint8) uint8
}

func (u unit) emit(o operation, y, x, dst op) {
	if u.width == 64 && o.wide != nil {
		o.wide(y, x, dst)
	} else {
		o.vex(y, x, dst)
	}
}

// apply returns x o y and leaves both as they are. Either may be in memory.
func (u unit) apply(o operation, x, y op) vec {
	if m, ok := x.(mem); ok {
		return u.update(o, u.load(m), y)
	}
	v := u.vector()
	if u.vex {
		u.emit(o, y, x, v)
		return v
	}
	a.MOVO(x, v)
	return u.update(o, v, y)
}

// update sets x to x o y and returns it.
func (u unit) update(o operation, x vec, y op) vec {
	if u.vex {
		u.emit(o, y, x, x)
		return x
	}
	if m, ok := y.(mem); ok {
		y = u.load(m) // legacy SSE operands in memory must be aligned
	}
	o.sse(y, x)
	return x
}

// combine returns x o y for a commutative o. It keeps y, consumes x if that is
// a register, and folds the load into the instruction if it is not.
func (u unit) combine(o operation, x op, y vec) vec {
	if v, ok := x.(vec); ok {
		return u.update(o, v, y)
	}
	if u.vex {
		return u.apply(o, y, x)
	}
	return u.apply(o, x, y)
}

// logic sets x to (x first y) second z and returns it, in one instruction if it can.
func (u unit) logic(x vec, first operation, y vec, second operation, z op) vec {
	if !u.masks {
		return u.update(second, u.update(first, x, y), z)
	}
	a.VPTERNLOGD(count(int(second.truth(first.truth(0xf0, 0xcc), 0xaa))), z, y, x)
	return x
}

// orXor sets x to x | (y ^ z), on a unit with masks.
func (u unit) orXor(x, y vec, z op) { a.VPTERNLOGD(count(0xf0|(0xcc^0xaa)), z, y, x) }

// allOf returns the AND of n vectors, each made when it is needed, and consumes them.
func (u unit) allOf(n int, term func(i int) vec) vec {
	all := term(0)
	for i := 1; i < n; i++ {
		if u.masks && i+1 < n {
			u.logic(all, and, term(i), and, term(i+1))
			i++
		} else {
			u.update(and, all, term(i))
		}
	}
	return all
}
