package main

// The limits of kernel.Probes. A masked probe takes two registers.
const (
	maxProbes       = 8
	maxMaskedProbes = 6
)

// packedKernels emits packed compare: a position is a candidate when the text
// holds values[i] at offsets[i] from it, for each of the first k probes. For k
// over maxProbes, that many fewer are masked: the bits in values[8+i] are set in
// the text's byte before it is compared.
func packedKernels(u unit) {
	const inputs = "offsets *[8]int, values *[16]byte, k int, text *byte, from, to int"
	for _, form := range []struct {
		name, signature string
		scan            func(blockTest)
	}{
		{"packedNext", "func(" + inputs + ") (pos int, mask uint64)", u.scanForwards},
		{"packedPrev", "func(" + inputs + ") (pos int, mask uint64)", u.scanBackwards},
		{"packedCount", "func(" + inputs + ") int", u.scanCounting},
		{"packedBatch", "func(" + inputs + ", masks *[64]uint64) uint64", u.scanBatch},
	} {
		u.function(form.name, form.signature)
		cases(param("k"), 1, maxProbes+maxMaskedProbes, func(k int) { form.scan(loadProbes(u, k)) })
	}
}

// probes is a packed compare held in registers.
type probes struct {
	unit
	base   []gp // the text's address plus each probe's offset
	value  []vec
	ignore []vec
}

func loadProbes(u unit, k int) probes {
	p := probes{unit: u}
	offsets, values, text := param("offsets"), param("values"), param("text")
	if k > maxProbes {
		k -= maxProbes
		for i := range k {
			p.ignore = append(p.ignore, u.broadcast(at(values, maxProbes+i)))
		}
	}
	for i := range k {
		shifted := clone(at(offsets, 8*i))
		a.ADDQ(text, shifted)
		p.base = append(p.base, shifted)
		p.value = append(p.value, u.broadcast(at(values, i)))
	}
	return p
}

func (p probes) test(pos gp, offset int) byteMask {
	probed := func(i int) op {
		if p.ignore == nil {
			return indexed(p.base[i], pos, 1, offset)
		}
		return p.combine(or, indexed(p.base[i], pos, 1, offset), p.ignore[i])
	}
	if len(p.base) == 1 {
		return p.equal(probed(0), p.value[0])
	}
	all := p.firstEqual(probed(0), p.value[0])
	for i := 1; i < len(p.base); i++ {
		all = p.andEqual(all, probed(i), p.value[i])
	}
	return all
}

func (p probes) text(pos gp, offset int) mem { return indexed(p.base[0], pos, 1, offset) }
