package main

// maxTeddyTables is the length of the array in kernel.Teddy.
const maxTeddyTables = 8

// teddyKernel emits Teddy: a position is a candidate when some one of eight
// buckets admits each of the bytes from there on. Each table gives the buckets
// that admit a nibble. Forms 1 to 8 look up the low nibbles of that many bytes;
// forms 9 to 12 both nibbles of 1 to 4.
func teddyKernel(u unit) {
	u.function("teddy", "func(tables *[8][16]byte, form int, text *byte, from, to int, masks *[64]uint64) uint64")
	cases(param("form"), 1, maxTeddyTables+maxTeddyTables/2, func(form int) {
		t := teddy{unit: u, base: param("text"), low: u.filled(0x0f), none: u.zeroes(), both: form > maxTeddyTables}
		if t.both {
			form = 2 * (form - maxTeddyTables)
		}
		tables := param("tables")
		for i := range form {
			t.tables = append(t.tables, u.table(at(tables, 16*i)))
		}
		u.scanBatch(t)
	})
}

type teddy struct {
	unit
	base      gp
	tables    []vec
	both      bool
	low, none vec
}

func (t teddy) test(pos gp, offset int) byteMask {
	var high vec
	buckets := t.allOf(len(t.tables), func(i int) vec {
		switch {
		case !t.both:
			return t.lookup(t.tables[i], t.lowNibbles(t.text(pos, offset+i), t.low))
		case i%2 == 1:
			return t.lookup(t.tables[i], high)
		}
		var low vec
		low, high = t.nibbles(t.load(t.text(pos, offset+i/2)), t.low)
		return t.lookup(t.tables[i], low)
	})
	return t.unequal(buckets, t.none)
}

func (t teddy) text(pos gp, offset int) mem { return indexed(t.base, pos, 1, offset) }
