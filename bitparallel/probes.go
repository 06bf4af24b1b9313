package bitparallel

import (
	"slices"

	"github.com/hayrake/hayrake/internal/gram"
	"github.com/hayrake/hayrake/internal/kernel"
)

// This file chooses the probes of packed compare.

const (
	// These are the shares of positions that may be expected to pass the probes.
	// False candidates cost as much as one more probe at about 1 in 3,000, but
	// too few probes are noticed and corrected, and too many are not.
	guessedPass = 1.0 / 400
	sampledPass = 1.0 / 2000

	// considered is how many of the needle's bytes compete to be probes.
	considered = 48

	// useless is the chance over which a probe costs more than it rejects.
	useless = 0.75

	// besideProbe is the least chance of a byte next to a probe that has passed:
	// neighbours in real texts go together.
	besideProbe = 0.15
)

// guess picks probes from the needle alone. A byte that the needle repeats is
// likely to be common in the text too, whatever is usual elsewhere.
func (p *Packed) guess() {
	head := p.needle[:min(len(p.needle), considered)]
	var seen [256]uint8
	for _, c := range head {
		seen[c]++
	}
	var chance [considered]float32
	share := 1 / float32(len(head))
	for i, c := range head {
		chance[i] = max(usualChance[c], float32(seen[c]-1)*share)
	}
	pass := float32(guessedPass)
	if len(head) > 5 && gram.Letters(head) <= 4 {
		pass = sampledPass // no guess is needed to know a small alphabet
	}
	p.choose(chance[:len(head)], pass)
}

// Tune picks the probes again, by how often the needle's bytes occur in sample.
func (p *Packed) Tune(sample []byte) {
	// Two tables, so that a run of one byte does not wait on one counter.
	var seen [2][256]uint16
	sample = sample[:min(len(sample), 1<<16)]
	for i := 0; i+1 < len(sample); i += 2 {
		seen[0][sample[i]]++
		seen[1][sample[i+1]]++
	}
	head := p.needle[:min(len(p.needle), considered)]
	var chance [considered]float32
	share := 1 / float32(len(sample)+1)
	for i, c := range head {
		// The usual chance breaks ties among the bytes that the sample lacks.
		chance[i] = (float32(seen[0][c]) + float32(seen[1][c]) + 0.5 + usualChance[c]) * share
	}
	p.choose(chance[:len(head)], sampledPass)
}

// choose takes the least likely bytes until few enough positions would pass.
func (p *Packed) choose(chance []float32, passRate float32) {
	const taken = 2
	p.probes.N = 0
	limit := min(len(chance), kernel.MaxProbes)
	for pass := float32(1); p.probes.N < limit && (pass > passRate || p.probes.N < 2); {
		best, least := 0, chance[0]
		for i, c := range chance {
			if c < least {
				best, least = i, c
			}
		}
		if least > useless && p.probes.N > 0 {
			break
		}
		pass *= least
		p.add(best)
		chance[best] = taken
		for _, i := range [2]int{best - 1, best + 1} {
			if uint(i) < uint(len(chance)) {
				chance[i] = max(chance[i]*1.01, besideProbe)
			}
		}
	}
}

func (p *Packed) add(offset int) {
	p.probes.Offsets[p.probes.N], p.probes.Values[p.probes.N] = offset, p.needle[offset]
	p.probes.N++
}

// Learn adds a probe at the offset where a candidate failed, in place of the
// oldest if there is no room. If that offset is a probe already, it takes the
// first that is not. It reports whether there was one to add.
func (p *Packed) Learn(offset int) bool {
	if p.exact() {
		return false
	}
	for slices.Contains(p.probes.Offsets[:p.probes.N], offset) {
		offset = (offset + 1) % len(p.needle)
	}
	if p.probes.N == kernel.MaxProbes {
		copy(p.probes.Offsets[:], p.probes.Offsets[1:])
		copy(p.probes.Values[:], p.probes.Values[1:])
		p.probes.N--
	}
	p.add(offset)
	return true
}
