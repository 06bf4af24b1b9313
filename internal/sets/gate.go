package sets

import (
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// A gate finds the blocks that hold some pattern's first byte, about as fast as text can
// be read. In a text of another script or alphabet, it spares the prefilters nearly all
// of their work. In a text where it passes many blocks, it backs off.
type gate struct {
	firstBytes kernel.Gate
	// callBlocks is what it costs to call the prefilters on a run of blocks that have passed,
	// as the blocks that they could read in that time. It is zero if the set has no gate.
	callBlocks int
	// minBlocks is the smallest batch on which the gate is tried, unless it has just paid.
	minBlocks int
}

func newGate(heads [][]byte, prefilters []prefilter, level kernel.Level, ignore byte) (g gate) {
	if level == kernel.Generic {
		return g // without vectors, a gate is no faster than the prefilters
	}
	g.callBlocks, g.minBlocks = hashingCallBlocks, kernel.BatchSize
	if len(prefilters) == 1 && prefilters[0].teddy != nil {
		g.callBlocks = teddyCallBlocks
	}
	if slices.ContainsFunc(prefilters, func(p prefilter) bool { return p.shingles != nil }) {
		g.minBlocks = gateBeforeShinglesFrom
	}
	var isFirst [256]bool
	for _, head := range heads {
		isFirst[head[0]|ignore] = true
	}
	fillAlphabet(&isFirst)
	g.firstBytes = kernel.NewGate(&isFirst, ignore)
	return g
}

// fillAlphabet makes members one range of bytes, which is faster to test, if they are at least
// half of that range and lack only letters. A text that has those has the members too.
func fillAlphabet(members *[256]bool) {
	low, high := slices.Index(members[:], true), len(members)-1
	for !members[high] {
		high--
	}
	gaps := 0
	for c := low; c <= high; c++ {
		if members[c] {
			continue
		}
		if c < utf8.RuneSelf && mem.CaseBit(byte(c)) == 0 {
			return
		}
		gaps++
	}
	for c := low; c <= high && 2*gaps <= high-low; c++ {
		members[c] = true
	}
}

// searchGated skips the blocks from s.pos on that do not pass the gate, and searches the
// next batch. It gives the prefilters only the blocks that pass, unless that would save
// little: then it pauses the gate and gives them all. It returns the blocks that it has covered.
func (s *Scan) searchGated(text []byte) (blocks int) {
	g, from, most := &s.set.gate, s.pos, s.batchBlocks
	if most == kernel.BatchSize {
		most = kernel.Chunk / kernel.Block
	}
	blocks = min(most, (len(text)-reach-from)/kernel.Block)
	batch, passed := g.firstBytes.Next(s.set.level, text, from, blocks)
	skipped := (batch - from) / kernel.Block
	blocks = min(blocks-skipped, kernel.BatchSize)
	s.pos = batch
	passed |= passed << 1 & (passed >> 1) // to read one more block costs less than a call
	runs := bits.OnesCount64(passed &^ (passed << 1))
	s.gatePaid = bits.OnesCount64(passed)+runs*g.callBlocks <= skipped+blocks-blocks/gateSavingShare
	switch {
	case !s.gatePaid:
		s.gatePause.Fail(s.now()+int64(blocks*kernel.Block), shortestGatePause, longestGatePause) // from the batch's end
		s.searchBlocks(text, batch, blocks, batch)
	case passed == 0:
		s.gatePause.Succeed()
		s.pos += blocks * kernel.Block
	default:
		s.gatePause.Succeed()
		s.searchRuns(text, blocks, passed)
	}
	return skipped + blocks
}

// searchRuns is searchBlocks for a batch at s.pos in which only the passed blocks can have
// candidates.
func (s *Scan) searchRuns(text []byte, blocks int, passed uint64) {
	// Each run's masks are stored as a batch of their own, which may reach past this one.
	var masks [2 * kernel.BatchSize]uint64
	var nonzero uint64
	for passed != 0 {
		first := bits.TrailingZeros64(passed)
		length := bits.TrailingZeros64(^(passed >> first))
		nonzero |= s.set.candidates(text, s.pos+first*kernel.Block, length, (*[kernel.BatchSize]uint64)(masks[first:])) << first
		passed &= passed + 1<<first // the carry clears the run
	}
	if batch := s.pos; s.decide(batch, (*[kernel.BatchSize]uint64)(masks[:]), nonzero) {
		s.pos = max(s.pos, batch+blocks*kernel.Block)
	}
}
