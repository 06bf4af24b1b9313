package main

// maxTeddyTables is the length of the array in kernel.Teddy.
const maxTeddyTables = 8

// teddyKernel emits Teddy: a position is a candidate when some one of eight
// buckets admits each of the bytes from there on. Each table gives the buckets
// that admit a nibble. Forms 1 to 8 look up the low nibbles of that many bytes;
// forms 9 to 12 both nibbles of 1 to 4.
func teddyKernel(u unit) {
	function("teddy"+u.tier, "func(tables *[8][16]byte, form int, text *byte, from, to int, masks *[64]uint64) uint64")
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

func (t teddy) test(pos gp, offset int) verdict {
	var buckets vec
	narrow := func(table, nibbles vec) {
		if admitted := t.lookup(table, nibbles); buckets == nil {
			buckets = admitted
		} else {
			t.update(and, buckets, admitted)
		}
	}
	for i := 0; i < len(t.tables); i++ {
		if !t.both {
			narrow(t.tables[i], t.combine(and, t.text(pos, offset+i), t.low))
			continue
		}
		lo, hi := t.nibbles(t.load(t.text(pos, offset+i/2)), t.low)
		narrow(t.tables[i], lo)
		i++
		narrow(t.tables[i], hi)
	}
	return t.unequal(buckets, t.none)
}

func (t teddy) text(pos gp, offset int) mem { return indexed(t.base, pos, 1, offset) }
