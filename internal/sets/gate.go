package sets

import (
	"math/bits"

	"github.com/hayrake/hayrake/internal/kernel"
)

// A gate finds the blocks that hold some pattern's first byte, as fast as text can be
// read. In a text of another script or alphabet it spares the filters nearly all of
// their work; elsewhere it is soon left alone.
type gate struct {
	firstBytes kernel.Teddy
	// most is how many blocks of a batch may pass, for the filters to gain by taking
	// those one at a time. It is zero if there is no gate.
	most int
}

func newGate(heads [][]byte, filters []filter, level kernel.Level, ignore byte) (g gate) {
	if level == kernel.Generic {
		return g
	}
	g.firstBytes, g.most = kernel.Teddy{Bytes: 1, Both: true}, gateBeforeHashing
	if len(filters) == 1 && filters[0].teddy != nil {
		g.most = gateBeforeTeddy
	}
	var first [256]bool
	for _, head := range heads {
		first[head[0]|ignore] = true
	}
	for c := range 256 {
		if bucket := byte(1) << (c >> 4 % kernel.TeddyBuckets); first[byte(c)|ignore] {
			g.firstBytes.Tables[0][c&15] |= bucket
			g.firstBytes.Tables[1][c>>4] |= bucket
		}
	}
	return g
}

// siftGated is siftBatch for a whole batch. It reports false, having done nothing, if
// the gate does not pay there.
func (s *Scan) siftGated(text []byte, from int) bool {
	g := &s.set.gate
	s.gateWait--
	if s.gateWait >= 0 || g.most == 0 {
		s.gateWait = max(s.gateWait, 0)
		return false
	}
	var masks [kernel.BatchSize]uint64
	passed := g.firstBytes.Batch(s.set.level, text, from, kernel.BatchSize, &masks)
	if bits.OnesCount64(passed) > g.most {
		s.gateRest = min(2*s.gateRest+1, longestGateRest)
		s.gateWait = s.gateRest
		return false
	}
	s.gateWait, s.gateRest = 0, 0
	for ; passed != 0; passed &= passed - 1 {
		block := from + bits.TrailingZeros64(passed)*kernel.Block
		s.siftBatch(text, block, 1, block)
		if s.Stopped || s.running {
			return true
		}
	}
	s.pos = max(s.pos, from+kernel.BatchSize*kernel.Block)
	return true
}
