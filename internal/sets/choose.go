package sets

import (
	"math"
	"math/bits"

	"github.com/hayrake/hayrake/internal/kernel"
)

// This file holds the choice of filters. Costs are estimates, in processor cycles
// for 64 bytes of a text whose bytes are spread as the patterns' own are. They come
// from "loops" and "sets" in bench/thresholds.sh.

const (
	// teddyUpTo is the most patterns that Teddy's eight buckets are tried on.
	teddyUpTo = 64

	// What a candidate costs if it goes to the refiner, and if it goes to a walk.
	refineCycles = 10
	walkCycles   = 70

	// shinglesCycles is what hashing every position costs.
	shinglesCycles = 60

	// A search drops its filters when walks cost more than the automaton would have.
	// These are in its steps: what a walk costs besides its own, what a match would
	// have cost it, and how far a search may run ahead or behind.
	walkCost  = 4
	matchCost = 8
	maxCredit = 4096

	// The blocks of a batch that a gate may pass, and the most batches that it rests.
	gateBeforeTeddy   = 3
	gateBeforeHashing = 16
	longestGateRest   = 63

	shortestRest = 16 << 10
	longestRest  = 1 << 20
)

// denseBytes is how much a set of the given size spends on rows of the DFA.
func denseBytes(patternBytes int) int { return min(max(1<<20, 2*patternBytes), 16<<20) }

// A planner picks filters for heads: the patterns, or how their matches begin.
type planner struct {
	level  kernel.Level
	ignore byte
	forced string
	// collision is the chance that a byte of the text equals one of a pattern.
	collision float64
	nibbles   [2][16]float32
}

// chooseFilters returns one filter for all of heads, or else one for the short ones
// and one for the rest, so that a few short ones do not cut the others' stride.
func chooseFilters(heads [][]byte, level kernel.Level, ignore byte, forced string) []filter {
	p := planner{level: level, ignore: ignore, forced: forced}
	heads = byLength(heads)
	p.survey(heads)
	whole, least := p.cheapest(heads)
	plans := []func() filter{whole}
	// Teddy is dear to plan, and no split saves it from too many patterns.
	split := forced != Teddy || len(heads) <= 8*teddyUpTo
	for cut := 1; split && cut < len(heads) && len(heads[cut-1]) < longestUsed; cut++ {
		if len(heads[cut]) == len(heads[cut-1]) {
			continue
		}
		long, longCost := p.cheapest(heads[cut:])
		if longCost >= least {
			continue
		}
		if short, shortCost := p.cheapest(heads[:cut]); shortCost+longCost < least {
			plans, least = []func() filter{long, short}, shortCost+longCost
		}
	}
	filters := make([]filter, len(plans))
	for i, build := range plans {
		filters[i] = build()
	}
	return filters
}

// longestUsed is the most of a head that any filter looks at.
const longestUsed = kernel.MaxGram + 7

// byLength returns heads in order of the length that matters.
func byLength(heads [][]byte) [][]byte {
	var next [longestUsed + 1]int // for each length its count, and then where its next head goes
	for _, h := range heads {
		next[min(len(h), longestUsed)]++
	}
	total := 0
	for n, count := range next {
		next[n] = total
		total += count
	}
	sorted := make([][]byte, len(heads))
	for _, h := range heads {
		n := min(len(h), longestUsed)
		sorted[next[n]] = h[:n]
		next[n]++
	}
	return sorted
}

func (p *planner) survey(heads [][]byte) {
	var seen [256]float64
	total := 0.0
	for i := 0; i < len(heads); i += len(heads)/1000 + 1 {
		for _, c := range heads[i] {
			seen[c|p.ignore]++
			total++
		}
	}
	// Neighbouring bytes of real texts go together, which makes each say less.
	const together = 0.03
	p.collision = together
	for c, n := range seen {
		p.collision += n * max(n-1, 0) / (total*total + 1)
		share := float32(n / total)
		if c >= 0x80 && c < firstLead {
			share *= 2 // it comes after a first byte that has passed
		}
		p.nibbles[0][c&15] += share
		p.nibbles[1][c>>4] += share
	}
	p.collision = min(max(p.collision, 0.05), 1)
	for half := range p.nibbles {
		for i, share := range p.nibbles[half] {
			p.nibbles[half][i] = 0.7*share + 0.6/16
		}
	}
}

// cheapest returns how to build the best filter for one group, and its cost.
func (p *planner) cheapest(heads [][]byte) (build func() filter, least float64) {
	least = math.Inf(1)
	if p.forced != Teddy {
		build, least = p.cheapestFingerprints(heads)
		if shingles, cost := p.shingles(heads); cost < least {
			build, least = shingles, cost
		}
	}
	if p.forced == QGram || p.forced != Teddy && (len(heads) > teddyUpTo || p.level == kernel.Generic) {
		return build, least
	}
	perLookup := [...]float64{kernel.Generic: 64, kernel.SSE4: 2.7, kernel.AVX2: 1.35, kernel.AVX512: 1, kernel.NEON: 5}[p.level]
	for _, form := range teddyForms {
		lookups := form.bytes
		if form.both {
			lookups *= 2
		}
		scan := 1.2 + perLookup*float64(lookups)
		if scan >= least || form.bytes > len(heads[len(heads)-1]) {
			continue
		}
		teddy, pass := newTeddy(heads, form.bytes, form.both, p.ignore, &p.nibbles)
		if cost := scan + kernel.Block*walkCycles*float64(pass); cost < least {
			build, least = func() filter { return filter{teddy: teddy} }, cost
		}
	}
	return build, least
}

var teddyForms = []struct {
	bytes int
	both  bool
}{{1, true}, {3, false}, {2, true}, {4, false}, {5, false}, {3, true}, {6, false}, {4, true}, {7, false}, {8, false}}

func (p *planner) cheapestFingerprints(heads [][]byte) (build func() filter, least float64) {
	n, shortest := len(heads), len(heads[0])
	// A larger table has fewer collisions, until it no longer fits a cache.
	size := max(bits.Len(uint(n))+6, 12)
	if size > 15 {
		size = max(15, size-1)
	}
	if size > 19 {
		size = max(19, size-2)
	}
	least = math.Inf(1)
	for stride := 1; stride <= min(8, shortest); stride *= 2 {
		for _, q := range []int{min(shortest-stride+1, 8), min(shortest-stride+1, kernel.MaxGram)} {
			perSample := 1.0
			if q > 8 {
				perSample = 1.7
			}
			pass := min(1, float64(n)*(math.Pow(p.collision, float64(q))+1/float64(int(1)<<size)))
			cost := 2 + perSample*kernel.Block/float64(stride) + kernel.Block*pass*refineCycles + 20*min(kernel.Block*pass, 1)
			// The refiner passes some of what is no match: more, the less of each it sees.
			cost += kernel.Block * walkCycles * min(pass, float64(n)*math.Pow(p.collision, float64(shortest+1)))
			if cost < least {
				least, build = cost, func() filter { return p.newFingerprints(heads, q, stride, size) }
			}
		}
	}
	return build, least
}

func (p *planner) shingles(heads [][]byte) (build func() filter, cost float64) {
	q, size := min(len(heads[0]), kernel.MaxShingle), bits.Len(uint(len(heads)))
	size = max(min(size+6, 15), size+3)
	var byExtra [5]float64
	for i, step := 0, len(heads)/1000+1; i < len(heads); i += step {
		byExtra[min(len(heads[i])-q, 4)] += float64(step)
	}
	var pass float64
	for extra, n := range byExtra {
		seen, grams := q+[...]int{0, 1, 2, 2, 4}[extra], [...]float64{1, 2, 2, 2, 3}[extra]
		pass += n*math.Pow(p.collision, float64(seen)) + math.Pow(n/float64(int(1)<<size), grams)
	}
	// Short patterns that pass are matches, which every filter lets through.
	pass -= byExtra[0] * math.Pow(p.collision, float64(q))
	return func() filter {
		s := kernel.NewShingles(q, size, p.ignore)
		for _, head := range heads {
			s.Add(head)
		}
		return filter{shingles: s}
	}, shinglesCycles + kernel.Block*walkCycles*min(pass, 1)
}

func (p *planner) newFingerprints(heads [][]byte, q, stride, size int) filter {
	marks := kernel.NewFingerprints(q, stride, size, p.ignore)
	for _, head := range heads {
		marks.Add(head)
	}
	return filter{marks: marks, refiner: newRefiner(heads, len(heads[0]), p.ignore)}
}
