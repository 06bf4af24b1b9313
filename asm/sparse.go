package main

import "github.com/mmcloughlin/avo/operand"

// The limits and layout of kernel.SparseProbes.
const (
	sparseCountAt   = 0
	sparseOffsetsAt = 8
	minSparseProbes = 2
	maxSparseProbes = 4
)

// The budget of the sparse kernel, in comparisons of false candidates.
const (
	// sparseBudget is what it begins with.
	sparseBudget = 2
	// sparseCreditShift gives it one more for each 1,024 bytes that it has passed. At that rate they
	// cost as much as one more probe would.
	sparseCreditShift = 10
)

// pairSize is how many starts the sparse kernel tests between two branches.
const pairSize = 2 * blockSize

// sparseKernel emits packed compare on two to four bytes that the caller chooses, verified in place. It is
// for the common case in which those seldom pass, and gives up soon if they do. probes points at a
// kernel.SparseProbes. There must be at least pairSize starts. The results are those of the quick kernel,
// and where it gives up there is a false candidate.
func sparseKernel(u unit) {
	u.function("sparse", "func(text *byte, starts int, needle *byte, m int, probes *int) int")
	cases(clone(at(param("probes"), sparseCountAt)), minSparseProbes, maxSparseProbes, func(k int) { loadSparseProbes(u, k).search() })
}

// sparseProbes is the sparse kernel's packed compare, held in registers.
type sparseProbes struct {
	unit
	here      gp   // the address that the first probe reads for the pair's first start
	distances []gp // of the other probes from the first
	values    []vec
}

func loadSparseProbes(u unit, k int) sparseProbes {
	probes, needle := param("probes"), param("needle")
	first := clone(at(probes, sparseOffsetsAt))
	p := sparseProbes{unit: u, values: []vec{u.broadcast(indexed(needle, first, 1, 0))}}
	for i := 1; i < k; i++ {
		offset := clone(at(probes, sparseOffsetsAt+8*i))
		p.values = append(p.values, u.broadcast(indexed(needle, offset, 1, 0)))
		a.SUBQ(first, offset)
		p.distances = append(p.distances, offset)
	}
	p.here = address(indexed(param("text"), first, 1, 0))
	return p
}

// lastPair returns what "here" is for the pair that ends the text.
func (p sparseProbes) lastPair() gp {
	last := address(indexed(param("text"), param("starts"), 1, -pairSize))
	a.ADDQ(at(param("probes"), sparseOffsetsAt), last)
	return last
}

// testPair leaves in passed the results for each vector of the pair, and jumps if any start has passed.
func (p sparseProbes) testPair(passed []byteMask, to operand.LabelRef) {
	for i := range passed {
		p.equalInto(passed[i], at(p.here, i*p.width), p.values[0])
		for j, distance := range p.distances {
			p.andEqual(passed[i], indexed(p.here, distance, 1, i*p.width), p.values[j+1])
		}
	}
	p.jumpIfAnyOf(passed, to)
}

func (p sparseProbes) search() {
	passed := make([]byteMask, pairSize/p.width)
	for i := range passed {
		passed[i] = p.newByteMask()
	}
	budget, last := constant(sparseBudget), p.lastPair()
	loop, resume, next, found, none := label("loop"), label("resume"), label("next"), label("candidates"), label("none")

	// The first pair lies where it does, and the later ones are aligned.
	p.testPair(passed, found)
	place(resume)
	a.ANDQ(imm(-blockSize), p.here)
	a.JMP(next)
	placeHot(loop)
	cache.prefetch(at(p.here, cache.distance))
	cache.prefetch(at(p.here, cache.distance+blockSize))
	p.testPair(passed, found)
	place(next)
	a.SUBQ(imm(-pairSize), p.here)
	a.CMPQ(p.here, last)
	a.JCS(loop)

	// The last pair overlaps the one before.
	a.MOVQ(last, p.here)
	p.testPair(passed, found)
	place(none)
	results(constant(^uint64(0)))
	p.ret()

	place(found)
	p.verifyPair(passed, budget)
	a.MOVQ(p.lastPair(), last)
	a.CMPQ(p.here, last)
	a.JNE(resume)
	a.JMP(none)
}

// verifyPair answers with the pair's first match, and falls through if it has none.
func (p sparseProbes) verifyPair(passed []byteMask, budget gp) {
	// Which of the two blocks has the candidate cannot be predicted, so no branch depends on it.
	mask := p.blockMask(func(offset int) gp { return p.bits(passed[offset/p.width]) })
	later := p.blockMask(func(offset int) gp { return p.bits(passed[(blockSize+offset)/p.width]) })
	block := clone(p.here)
	a.SUBQ(at(param("probes"), sparseOffsetsAt), block)
	second, none := address(at(block, blockSize)), zero()
	a.TESTQ(mask, mask)
	a.CMOVQEQ(second, block)
	a.CMOVQEQ(later, mask)
	a.CMOVQEQ(none, later)

	q := quick{text: param("text"), needle: param("needle"), m: param("m"), tiny: true}
	credit := func() gp {
		passedBytes := clone(p.here)
		a.SUBQ(q.text, passedBytes)
		a.SHRQ(count(sparseCreditShift), passedBytes)
		return passedBytes
	}
	a.ADDQ(credit(), budget)
	each := label("block")
	place(each)
	q.verify(p.unit, block, mask, budget, false)
	a.ADDQ(imm(blockSize), block)
	a.MOVQ(later, mask)
	a.XORL(later.As32(), later.As32())
	a.TESTQ(mask, mask)
	a.JNE(each)
	a.SUBQ(credit(), budget)
}
