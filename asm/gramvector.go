package main

// Rows of kernel.GramVector.tables, 16 bytes each.
const (
	rowWeights = 0 // eight 16-bit multipliers
	rowPick    = 1 // shuffle that gathers the two hash bytes of each dword
	rowBanks   = 2 // four nibble tables for each eight needle grams
)

// gramVectorKernel emits q-gram sampling with the hash and the lookup both in
// vector registers. The samples are the text cut into pieces of q bytes, q
// being 8 or 16, so they are loaded whole vectors at a time. The kernel returns
// the first turn from "from" on that holds a sample whose hash some needle gram
// has, or "to"; the distance between the two must be whole turns.
func gramVectorKernel(u unit) {
	u.function("gramVector", "func(tables *[10][16]byte, banks, fold int, text *byte, from, to int) int")
	cases(address(indexed(param("banks"), param("fold"), 2, -1)), 0, 3, func(form int) {
		g := gramVector{unit: u, q: 8 << (form % 2), tables: param("tables")}
		if form >= 2 {
			g.caseBit = u.filled(0x20)
		}
		g.weights, g.pick, g.low = u.table(g.row(rowWeights)), u.table(g.row(rowPick)), u.filled(0x0f)
		for i := range 4 {
			g.firstBank[i] = u.table(g.row(rowBanks + i))
		}
		bySource(g.scan)
	})
}

func (g gramVector) scan(s source) {
	gramTurn := max(32, g.width) // samples in a turn of the loop
	text, here, end := param("text"), param("from"), param("to")
	a.ADDQ(text, here)
	a.ADDQ(text, end)

	loop, done := label("loop"), label("done")
	placeHot(loop)
	for line := 0; line < gramTurn*g.q; line += 64 {
		s.prefetch(at(here, s.distance+line))
	}
	for sample := 0; sample < gramTurn; sample += g.width {
		g.jumpIfNonzero(g.known(g.hashBytes(at(here, sample*g.q))), done)
	}
	a.ADDQ(imm(gramTurn*g.q), here)
	a.CMPQ(here, end)
	a.JCS(loop)
	place(done)
	a.SUBQ(text, here)
	results(here)
	g.ret()
}

type gramVector struct {
	unit
	q                  int
	tables             gp
	weights, pick, low vec
	caseBit            vec // set in every byte before hashing, unless nil
	firstBank          [4]vec
}

func (g gramVector) row(i int) mem { return at(g.tables, 16*i) }

// sums returns a vector of dwords, each the weighted sum of the 16-bit words in
// span bytes of text. It reads span/4 vectors.
func (g gramVector) sums(text mem, span int) vec {
	if span == 4 && g.caseBit != nil {
		return g.update(multiplyPairs, g.combine(or, text, g.caseBit), g.weights)
	}
	if span == 4 {
		return g.combine(multiplyPairs, text, g.weights)
	}
	x := g.sums(text, span/2)
	y := g.sums(text.Offset(span/8*g.width), span/2)
	even := g.apply(evenDwords, x, y)
	return g.update(addDwords, g.update(oddDwords, x, y), even)
}

// hashBytes hashes as many samples as a vector has bytes. Lane i of the two
// results holds one sample's 16-bit hash; which sample does not matter.
func (g gramVector) hashBytes(text mem) (lo, hi vec) {
	var halves [2]vec
	for i := range halves {
		var quarters [2]vec
		for j := range quarters {
			quarters[j] = g.update(shuffle, g.sums(text.Offset((2*i+j)*g.q/4*g.width), g.q), g.pick)
		}
		halves[i] = g.update(zipLowDwords, quarters[0], quarters[1])
	}
	lo = g.apply(zipLowQwords, halves[0], halves[1])
	return lo, g.update(zipHighQwords, halves[0], halves[1])
}

// known is nonzero in the lanes whose hash is a needle gram's. Each gram owns
// one bit in a bank's tables, set at the four nibbles of its hash.
func (g gramVector) known(lo, hi vec) vec {
	var nibble [4]vec
	nibble[0], nibble[1] = g.nibbles(lo, g.low)
	nibble[2], nibble[3] = g.nibbles(hi, g.low)
	bank := func(table func(i int) vec) vec {
		return g.allOf(4, func(i int) vec { return g.lookup(table(i), nibble[i]) })
	}
	hits := bank(func(i int) vec { return g.firstBank[i] })
	if g.q == 16 {
		// The second bank does not fit in sixteen registers.
		g.update(or, hits, bank(func(i int) vec { return g.table(g.row(rowBanks + 4 + i)) }))
	}
	return hits
}
