package sets

import (
	"math"
	"math/bits"
	"unicode/utf8"

	"github.com/hayrake/hayrake/internal/frequency"
	"github.com/hayrake/hayrake/internal/kernel"
)

// This file chooses a set's prefilters. It estimates what each would cost, in processor
// cycles for one block, on a text whose byte frequencies are those of the heads. A name
// in quotes is the measurement of bench/thresholds.sh that sets the constant, or for an
// estimate shows its effect.

// What the kernels cost, in cycles.
const (
	// teddyBlockCycles is what Teddy spends on a block besides its lookups ("loops").
	teddyBlockCycles = 1.2
	// fingerprintBlockCycles is what the fingerprints spend on a block besides its samples ("loops").
	fingerprintBlockCycles = 2
	// oneWordSampleCycles is the cost of hashing and looking up a sample of up to 8 bytes ("loops").
	oneWordSampleCycles = 1.0
	// twoWordSampleCycles is the same for a longer sample ("loops").
	twoWordSampleCycles = 1.7
	// shinglesBlockCycles is the cost of hashing a q-gram at every start of a block ("loops").
	shinglesBlockCycles = 60
)

// What the same kernels cost on the neon tier, in cycles. These are not timed: each is the
// mean of what scripts/neon-cycles models for its two cores.
const (
	// neonOneWordSampleCycles is oneWordSampleCycles there.
	neonOneWordSampleCycles = 1.9
	// neonTwoWordSampleCycles is twoWordSampleCycles there.
	neonTwoWordSampleCycles = 3.5
	// neonShinglesBlockCycles is shinglesBlockCycles there.
	neonShinglesBlockCycles = 79
)

// sampleCycles returns the cost of one of the fingerprints' samples of q bytes.
func sampleCycles(level kernel.Level, q int) float64 {
	switch {
	case level == kernel.NEON && q > wordBytes:
		return neonTwoWordSampleCycles
	case level == kernel.NEON:
		return neonOneWordSampleCycles
	case q > wordBytes:
		return twoWordSampleCycles
	}
	return oneWordSampleCycles
}

// shinglesCycles returns the cost of the shingles for one block.
func shinglesCycles(level kernel.Level) float64 {
	if level == kernel.NEON {
		return neonShinglesBlockCycles
	}
	return shinglesBlockCycles
}

// teddyLookupCycles is, for each tier, the cycles that Teddy takes to look up one nibble
// for every start of a block ("loops").
var teddyLookupCycles = [...]float64{kernel.Generic: 64, kernel.SSE4: 2.7, kernel.AVX2: 1.35, kernel.AVX512: 1, kernel.NEON: 5}

// What candidates cost, in cycles.
const (
	// refineBlockCycles is the cost of calling the refiner on a block that has candidates ("sets").
	refineBlockCycles = 20
	// refineCycles is the cost of the refiner's test of one candidate ("sets").
	refineCycles = 10
	// walkCycles is the cost of verifying one candidate by a walk down the trie ("sets").
	walkCycles = 70
	// lookUpCycles is the cost of verifying one candidate in a lexicon. It is an estimate ("sets").
	lookUpCycles = 14
)

// Bounds on the choices, and on the time that choosing takes.
const (
	// maxTeddyHeads is the most heads for which Teddy is considered, unless it is forced.
	// It is only a bound: eight heads to a bucket, by when a bucket admits most nibbles.
	maxTeddyHeads = 8 * kernel.TeddyBuckets
	// maxSplitTeddyHeads is the most heads for which a forced Teddy is considered in two
	// groups. It is only a bound: each try is costly, and no split saves so many heads.
	maxSplitTeddyHeads = 8 * maxTeddyHeads
	// maxStride is the most starts that one sample covers: an entry of the fingerprints'
	// table has a bit for each.
	maxStride = 8
	// maxHeadBytes is the most of a head that any prefilter reads: the longest q-gram, at
	// the last offset of the longest stride.
	maxHeadBytes = kernel.MaxGram + maxStride - 1
	// surveyedHeads is about how many heads an estimate reads. It is only a bound on the time.
	surveyedHeads = 1000
)

// The sizes of hash tables, each as a power of two. A larger table has fewer collisions,
// until it no longer fits a cache. These are bounds, not tuned values.
const (
	// sparseBits gives a table at least 64 entries for each head.
	sparseBits = 6
	// crowdedBits gives a table of shingles at least 8 entries for each head, however large it is.
	crowdedBits = 3
	// minTableBits gives the smallest table 4,096 entries.
	minTableBits = 12
	// firstCacheBits is 32 KiB, the size of a usual first-level cache.
	firstCacheBits = 15
	// secondCacheBits is 512 KiB, the size of a usual second-level cache.
	secondCacheBits = 19
)

// sparseTableBits returns the bits of an index into a table in which n heads seldom collide.
func sparseTableBits(n int) int { return max(bits.Len(uint(n))+sparseBits, minTableBits) }

// denseBytes returns how many bytes a set may spend on rows of the DFA: twice the size of
// its patterns, within two bounds.
func denseBytes(patternBytes int) int {
	const (
		least = 1 << 20  // bytes; enough for all the rows of a small set
		most  = 16 << 20 // bytes; further rows would seldom be in a cache
	)
	return min(max(least, 2*patternBytes), most)
}

// A planner estimates the costs of prefilters for one set. Its methods take heads in
// order of length.
type planner struct {
	level  kernel.Level
	ignore byte   // the bits of each byte that the prefilters ignore
	forced string // Config.Algorithm
	// verifyCycles is the cost of verifying one candidate.
	verifyCycles float64
	// agreement is the probability that a byte of the text equals a given byte of a head.
	agreement float64
	// meanAgreement is the same without its margin for the grams that a text favours, which
	// evens out over many heads.
	meanAgreement float64
	nibbles       nibbleFrequencies
}

// A plan is a prefilter that need not have been built yet.
type plan struct {
	cycles float64 // its estimated cost for one block
	build  func() prefilter
}

// noPlan costs more than any plan.
var noPlan = plan{cycles: math.Inf(1)}

// cheaper returns the plan that costs less, and a on a tie.
func cheaper(a, b plan) plan {
	if b.cycles < a.cycles {
		return b
	}
	return a
}

// choosePrefilters returns one prefilter for all of heads, or else one for the long heads
// and one for the short ones, so that a few short heads do not cut the others' stride.
func (set *Set) choosePrefilters(heads [][]byte, ignore byte) []prefilter {
	p := planner{level: set.level, ignore: ignore, forced: set.forced, verifyCycles: walkCycles}
	if set.lexicon.terms != nil {
		p.verifyCycles = lookUpCycles
	}
	heads = byLength(heads)
	p.estimateFrequencies(heads)
	whole := p.cheapest(heads, math.Inf(1))
	plans, leastCycles := []plan{whole}, whole.cycles
	maySplit := p.forced != Teddy || len(heads) <= maxSplitTeddyHeads
	for cut := 1; maySplit && cut < len(heads) && len(heads[cut-1]) < maxHeadBytes; cut++ {
		if len(heads[cut]) == len(heads[cut-1]) {
			continue
		}
		// The larger group is planned first. Its cost often spares the other a trial of Teddy.
		var long, short plan
		if 2*cut < len(heads) {
			long = p.cheapest(heads[cut:], leastCycles)
			short = p.cheapest(heads[:cut], leastCycles-long.cycles)
		} else {
			short = p.cheapest(heads[:cut], leastCycles)
			long = p.cheapest(heads[cut:], leastCycles-short.cycles)
		}
		if cycles := short.cycles + long.cycles; short.build != nil && long.build != nil && cycles < leastCycles {
			plans, leastCycles = []plan{long, short}, cycles
		}
	}
	prefilters := make([]prefilter, len(plans))
	for i, chosen := range plans {
		prefilters[i] = chosen.build()
	}
	return prefilters
}

// byLength returns heads cut to maxHeadBytes, shortest first. It is a counting sort.
func byLength(heads [][]byte) [][]byte {
	var next [maxHeadBytes + 1]int // for each length its count, and then where its next head goes
	for _, head := range heads {
		next[min(len(head), maxHeadBytes)]++
	}
	total := 0
	for n, count := range next {
		next[n] = total
		total += count
	}
	sorted := make([][]byte, len(heads))
	for _, head := range heads {
		n := min(len(head), maxHeadBytes)
		sorted[next[n]] = head[:n]
		next[n]++
	}
	return sorted
}

// estimateFrequencies sets the agreements and p.nibbles from the bytes of the heads.
func (p *planner) estimateFrequencies(heads [][]byte) {
	// These correct for the ways in which a text differs from the heads. They are estimates.
	const (
		// minAgreement is the least probability that two bytes agree, however varied the heads.
		minAgreement = 0.05
		// countedWeight is the weight of a nibble's frequency in the heads.
		countedWeight = 0.7
		// baseFrequency is added to that, since a text also has nibbles that the heads lack.
		baseFrequency = 0.6 / 16
	)
	var counts [256]float64
	total := 0.0
	for i := 0; i < len(heads); i += len(heads)/surveyedHeads + 1 {
		for _, c := range heads[i] {
			counts[c|p.ignore]++
			total++
		}
	}
	equalPairs := 0.0 // the share of pairs of bytes in which the two are equal
	for c, n := range counts {
		equalPairs += n * max(n-1, 0) / (total*total + 1)
		share := float32(n / total)
		if c >= utf8.RuneSelf && c < firstLeadByte {
			share *= 2 // a continuation byte matters only after a lead byte, where it is twice as likely
		}
		p.nibbles[0][c&15] += share
		p.nibbles[1][c>>4] += share
	}
	p.agreement = max(frequency.InGram(equalPairs), minAgreement)
	p.meanAgreement = max(equalPairs, minAgreement)
	for half := range p.nibbles {
		for i, share := range p.nibbles[half] {
			p.nibbles[half][i] = countedWeight*share + baseFrequency
		}
	}
}

// agreeing returns the probability that n bytes of the text equal n given bytes of a head.
func (p *planner) agreeing(n int) float64 { return math.Pow(p.agreement, float64(n)) }

// cheapest returns the best plan for one group of heads. If none costs less than limit
// cycles, it returns one with no build function.
func (p *planner) cheapest(heads [][]byte, limit float64) plan {
	if limit <= 0 {
		return noPlan
	}
	tooCostly := plan{cycles: limit}
	if p.forced == Teddy {
		return p.planTeddy(heads, tooCostly)
	}
	hashing := cheaper(tooCostly, cheaper(p.planFingerprints(heads), p.planShingles(heads)))
	if p.forced == QGram || len(heads) > maxTeddyHeads || p.level == kernel.Generic {
		return hashing
	}
	return p.planTeddy(heads, hashing)
}

// teddyShapes are the shapes that are tried, in order of their number of lookups.
var teddyShapes = []teddyShape{{1, 2}, {3, 1}, {2, 2}, {4, 1}, {5, 1}, {3, 2}, {6, 1}, {4, 2}, {7, 1}, {8, 1}}

// planTeddy returns the cheapest Teddy, or best if no Teddy is cheaper. Teddy has to be
// built for its cost to be known, so a shape whose lookups alone cost too much is skipped.
func (p *planner) planTeddy(heads [][]byte, best plan) plan {
	longest := len(heads[len(heads)-1])
	for _, shape := range teddyShapes {
		kernelCycles := teddyBlockCycles + teddyLookupCycles[p.level]*float64(shape.lookups())
		if kernelCycles >= best.cycles || shape.bytes > longest {
			continue
		}
		teddy, passRate := newTeddy(heads, shape, p.ignore, &p.nibbles)
		if longest == 1 && len(heads) <= kernel.TeddyBuckets {
			passRate = 0 // it passes only matches, as every prefilter must
		}
		if cycles := kernelCycles + kernel.Block*p.verifyCycles*float64(passRate); cycles < best.cycles {
			best = plan{cycles, func() prefilter { return prefilter{teddy: teddy} }}
		}
	}
	return best
}

// planFingerprints returns the plan for the cheapest stride and length of q-gram.
func (p *planner) planFingerprints(heads [][]byte) plan {
	n, shortest := float64(len(heads)), len(heads[0])
	// A table that outgrows a cache is made denser: by half, and then by three quarters.
	tableBits := sparseTableBits(len(heads))
	if tableBits > firstCacheBits {
		tableBits--
	}
	if tableBits > secondCacheBits {
		tableBits = max(secondCacheBits, tableBits-2)
	}
	hashCollision := 1 / float64(int(1)<<tableBits)

	best := noPlan
	for stride := 1; stride <= min(maxStride, shortest); stride *= 2 {
		longestGram := shortest - stride + 1
		for _, q := range []int{min(longestGram, wordBytes), min(longestGram, kernel.MaxGram)} {
			// These are the candidates in a block, before and after the refiner. The refiner
			// is taken to compare one byte more than the shortest head has.
			refined := kernel.Block * min(1, n*(p.agreeing(q)+hashCollision))
			walked := min(refined, kernel.Block*n*p.agreeing(shortest+1))
			cycles := fingerprintBlockCycles + sampleCycles(p.level, q)*kernel.Block/float64(stride) +
				refined*refineCycles + min(refined, 1)*refineBlockCycles + walked*p.verifyCycles
			if cycles < best.cycles {
				best = plan{cycles, func() prefilter { return newFingerprints(heads, q, stride, tableBits, p.ignore) }}
			}
		}
	}
	return best
}

// shingleTests[n] is what kernel.Shingles tests of a head that is n bytes longer than q:
// how many q-grams, and how many bytes they cover beyond the first q-gram. The last entry
// is for all longer heads too.
var shingleTests = [...]struct{ grams, extraBytes int }{{1, 0}, {2, 1}, {2, 2}, {2, 2}, {3, 4}}

// variedHeads is the number of heads past which more of them mostly repeat the grams that
// a text has often. It is an estimate.
const variedHeads = 2000

// planShingles returns the plan for shingles.
func (p *planner) planShingles(heads [][]byte) plan {
	q, countBits := min(len(heads[0]), kernel.MaxShingle), bits.Len(uint(len(heads)))
	tableBits := max(min(countBits+sparseBits, firstCacheBits), countBits+crowdedBits)

	var counts [len(shingleTests)]float64 // about how many heads get each test
	step := len(heads)/surveyedHeads + 1
	for i := 0; i < len(heads); i += step {
		counts[min(len(heads[i])-q, len(counts)-1)] += float64(step)
	}
	// A start passes if its bytes agree with a head's, or if each of its grams hashes as that
	// of any head with the same test. To agree with a head of only q bytes is to match, which
	// does not count, since every prefilter passes matches.
	hashCollision := 1 / float64(int(1)<<tableBits)
	sameGram := math.Pow(p.meanAgreement, float64(q))
	passRate := counts[0] * hashCollision
	for i := 1; i < len(shingleTests); i++ {
		test := shingleTests[i]
		anyGram := 1 - math.Exp(-counts[i]*hashCollision-min(counts[i], variedHeads)*sameGram)
		passRate += counts[i]*p.agreeing(q+test.extraBytes) + math.Pow(anyGram, float64(test.grams))
	}
	return plan{
		cycles: shinglesCycles(p.level) + kernel.Block*p.verifyCycles*min(passRate, 1),
		build:  func() prefilter { return newShingles(heads, q, tableBits, p.ignore) },
	}
}
