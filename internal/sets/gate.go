package sets

import (
	"math/bits"

	"github.com/hayrake/hayrake/internal/kernel"
)

// A gate finds the blocks that hold some pattern's first byte, about as fast as text can
// be read. In a text of another script or alphabet, it spares the prefilters nearly all
// of their work. In a text where it passes many blocks, it backs off.
type gate struct {
	firstBytes kernel.Teddy
	// maxBlocks is the most blocks of a batch that may pass the gate. With more, the
	// prefilters are faster on the whole batch than on those blocks one at a time. It is
	// zero if the set has no gate.
	maxBlocks int
}

func newGate(heads [][]byte, prefilters []prefilter, level kernel.Level, ignore byte) (g gate) {
	if level == kernel.Generic {
		return g // without vectors, a gate is no faster than the prefilters
	}
	g.firstBytes = kernel.Teddy{Bytes: 1, Both: true}
	g.maxBlocks = gateBlocksBeforeHashing
	if len(prefilters) == 1 && prefilters[0].teddy != nil {
		g.maxBlocks = gateBlocksBeforeTeddy
	}
	var isFirst [256]bool
	for _, head := range heads {
		isFirst[head[0]|ignore] = true
	}
	for c := range 256 {
		if isFirst[byte(c)|ignore] {
			// A byte's high nibble picks its bucket, so only c and c^0x80 can be confused.
			bucket := byte(1) << (c >> 4 % kernel.TeddyBuckets)
			g.firstBytes.Tables[0][c&15] |= bucket
			g.firstBytes.Tables[1][c>>4] |= bucket
		}
	}
	return g
}

// searchGated searches the whole batch that begins at s.pos, giving the prefilters only
// the blocks that pass the gate. If too many pass, it pauses the gate and gives them all.
func (s *Scan) searchGated(text []byte) {
	g, from := &s.set.gate, s.pos
	var masks [kernel.BatchSize]uint64
	passed := g.firstBytes.Batch(s.set.level, text, from, kernel.BatchSize, &masks)
	if bits.OnesCount64(passed) > g.maxBlocks {
		s.gatePause.Fail(s.now()+batchBytes, shortestGatePause, longestGatePause) // from the batch's end
		s.searchBlocks(text, from, kernel.BatchSize, from)
		return
	}
	s.gatePause.Succeed()
	for ; passed != 0; passed &= passed - 1 {
		block := from + bits.TrailingZeros64(passed)*kernel.Block
		s.searchBlocks(text, block, 1, block)
		if s.Stopped || s.running {
			return
		}
	}
	s.pos = max(s.pos, from+batchBytes)
}
