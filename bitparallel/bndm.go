package bitparallel

import (
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/frequency"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/prefilter"
)

// NewBNDM returns Backward Nondeterministic DAWG Matching, in its simplified form.
// It reads each window from its end, with a bit for each way that the pattern
// could still lie over the bytes read, and shifts past the byte that kills the
// last. A window is entered through its last q bytes with no branch between them.
// About n/m windows of O(q ceil(m/w)) each; O(nm ceil(m/w)) at worst. The table
// takes 32 bytes for each position.
//
// Navarro and Raffinot, "Fast and flexible string matching by combining
// bit-parallelism and suffix automata", 2000; Durian, Holub, Peltola and Tarhio,
// "Tuning BNDM with q-grams", 2009.
func NewBNDM(p engine.Pattern, tier string) engine.Searcher {
	m := p.Len()
	b := &bndm{m: m, q: entryLength(&p), BNDM: kernel.NewBNDM(kernel.Runnable(tier), m)}
	fillRows(&b.Table, &p, func(i int) int { return m - 1 - i })
	return b
}

type bndm struct {
	kernel.BNDM
	m, q int
}

// entrySurvival is the share of windows that may pass the test of their last q bytes. It is
// an estimate.
const entrySurvival = 0.05

// entryLength picks q, the bytes at the end of a window that are tested at once. It is the
// least that should let no more than entrySurvival of the windows pass.
func entryLength(p *engine.Pattern) int {
	mean := prefilter.MeanFrequency(p)
	q := 1
	for alive := float32(p.Len()) * mean; alive > entrySurvival && q < min(kernel.MaxEntry, (p.Len()+1)/2); q++ {
		alive *= frequency.GivenNeighbour(mean)
	}
	return q
}

const (
	// scanCost is the work of leaving the entry loop for one part of the state. It is an
	// estimate.
	scanCost = 40

	// byteCost is the work of each byte that the part then reads. It is an estimate.
	byteCost = 4
)

func (b *bndm) Search(text []byte, r *engine.Run) {
	for r.Pos+b.m <= len(text) && r.Live() {
		to := r.Pos + b.m + min(len(text)-b.m-r.Pos, kernel.Chunk)
		end := b.Enter(b.q, text, r.Pos+b.m, to)
		r.Pos = end - b.m
		if end > to {
			continue
		}
		longest := 0
		for part := 0; part < b.Parts && longest < b.m; part++ {
			read := b.Scan(part, text, end)
			longest = max(longest, read)
			r.Work += scanCost + byteCost*int64(read)
		}
		if longest == b.m {
			r.Report(r.Pos, b.m)
		} else {
			r.Pos = end - longest
		}
	}
}
