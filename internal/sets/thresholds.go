package sets

import "github.com/hayrake/hayrake/internal/kernel"

// This file holds the thresholds by which a search moves among the gate, the prefilters
// and the automaton. A name in quotes is a measurement of bench/thresholds.sh.

// The debt of the prefilters is counted in steps of the automaton, which takes one step
// for each byte of text.
const (
	// walkSteps is what it costs to begin a walk, or to start the automaton, in steps. The
	// bytes that either reads are charged besides ("sets").
	walkSteps = 4
	// lookUpSteps is what it costs to look a candidate up in the lexicon, in steps. It is an
	// estimate ("sets").
	lookUpSteps = 2
	// matchSteps is what the automaton would have spent on stopping at a match, in steps.
	// A walk that finds a match is credited with it ("sets").
	matchSteps = 8
	// debtLimit is the debt, in steps, past which the prefilters are paused. It is only a
	// bound on the loss: what the automaton spends on one batch.
	debtLimit = batchBytes
)

const (
	// shortestPrefilterPause is the bytes that the automaton searches alone when the
	// prefilters first fail. It is only a bound: a few times the batch that a retry risks.
	shortestPrefilterPause = 16 << 10
	// longestPrefilterPause is only a bound, in bytes, on how long the prefilters stay
	// paused once the text has become easy again.
	longestPrefilterPause = 1 << 20

	// teddyCallBlocks is gate.callBlocks where Teddy is the only prefilter. Teddy costs
	// little more than the gate, so nearly all blocks must be skipped. It is an estimate.
	teddyCallBlocks = 16
	// hashingCallBlocks is gate.callBlocks in front of the other prefilters, which are more
	// costly. It is an estimate too.
	hashingCallBlocks = 2
	// gateBeforeShinglesFrom is gate.minBlocks in front of shingles, the most costly prefilter.
	// It is only a bound, of a few percent, on what a gate that fails adds to a short search.
	gateBeforeShinglesFrom = 16
	// gateSavingShare says that the gate must save one in so many of a batch's blocks, which
	// is about its own cost. It is an estimate.
	gateSavingShare = 8
	// shortestGatePause is the gate's first pause, in bytes: the least that it can skip.
	shortestGatePause = batchBytes
	// longestGatePause is only a bound, in bytes. A gate that keeps failing is then tried
	// on about one batch in 64.
	longestGatePause = 64 * batchBytes

	// minLexiconPatterns is the fewest patterns that get a lexicon. Fewer have too few
	// candidates in ordinary text to repay its building. It is an estimate ("sets").
	minLexiconPatterns = 128
	// minLookUpBlocks is the fewest blocks with candidates for which a batch is given to the
	// lexicon. Calling it costs about as much as two walks. It is an estimate ("sets").
	minLookUpBlocks = 3

	// firstBatchBlocks is the blocks in a search's first batch. It is only a bound on the
	// text that is read in vain after an early match.
	firstBatchBlocks = 4
	// batchBytes is the bytes of text in a whole batch, which the kernels set.
	batchBytes = kernel.BatchSize * kernel.Block

	// shortestFoldedRun is Set.shortestRun under Unicode folding, in bytes. A walk gives up
	// at the first byte outside ASCII, so its length says little of how far the automaton
	// has to read. It is an estimate: a few characters.
	shortestFoldedRun = 8
)
