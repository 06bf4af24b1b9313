package main

// maxProbes is the length of the arrays in kernel.Probes.
const maxProbes = 8

// packedKernels emits packed compare: a position is a candidate when the text
// holds values[i] at offsets[i] from it, for each of the first k probes.
func packedKernels(u unit) {
	const inputs = "offsets *[8]int, values *[8]byte, k int, text *byte, from, to int"
	for _, form := range []struct {
		name, signature string
		scan            func(filter)
	}{
		{"packedNext", "func(" + inputs + ") (pos int, mask uint64)", u.scanForwards},
		{"packedPrev", "func(" + inputs + ") (pos int, mask uint64)", u.scanBackwards},
		{"packedCount", "func(" + inputs + ") int", u.scanCounting},
		{"packedBatch", "func(" + inputs + ", masks *[64]uint64) uint64", u.scanBatch},
	} {
		function(form.name+u.tier, form.signature)
		cases(param("k"), 1, maxProbes, func(k int) { form.scan(loadProbes(u, k)) })
	}
}

// probes is a packed compare held in registers.
type probes struct {
	unit
	base  []gp // the text's address plus each probe's offset
	value []vec
}

func loadProbes(u unit, k int) probes {
	p := probes{unit: u}
	offsets, values, text := param("offsets"), param("values"), param("text")
	for i := range k {
		shifted := clone(at(offsets, 8*i))
		a.ADDQ(text, shifted)
		p.base = append(p.base, shifted)
		p.value = append(p.value, u.broadcast(at(values, i)))
	}
	return p
}

func (p probes) test(pos gp, offset int) verdict {
	all := p.equal(indexed(p.base[0], pos, 1, offset), p.value[0])
	for i := 1; i < len(p.base); i++ {
		all = p.andEqual(all, indexed(p.base[i], pos, 1, offset), p.value[i])
	}
	return all
}

func (p probes) text(pos gp, offset int) mem { return indexed(p.base[0], pos, 1, offset) }
