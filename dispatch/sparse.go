package dispatch

import (
	"math/bits"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// In ordinary text two or three bytes of a needle rule out nearly every start, and the next match is
// seldom more than a page away. So a search first tries the sparse kernel, which costs nothing to start.
// If that gives up, or comes to the end of its reach, the search goes on as it otherwise would.

// These are estimates. "setup" in bench/thresholds.sh shows their effect.
const (
	// sparseFrom is the starts from which a Searcher tries the sparse kernel.
	sparseFrom = 4 * kernel.Block
	// oneShotSparseFrom is the same for a one-shot search, which cannot tell whether it will give up.
	oneShotSparseFrom = 2 << 10
	// sparseReach is the most starts that it tries. By then the ladder's setting up hardly counts.
	sparseReach = 64 << 10
	// sparseReachOfSkipper is the same for a needle by which a skipper passes much of the text.
	sparseReachOfSkipper = 8 << 10
	// longestSparseNeedle is the most bytes of needle. It bounds what one call of the kernel compares.
	longestSparseNeedle = 8 << 10
	// sparseGap is the mean bytes between matches under which the ladder's batches are faster.
	sparseGap = 512
)

// A sparseSearch is the sparse kernel for one needle. The zero value cannot search.
type sparseSearch struct {
	probes kernel.SparseProbes
	reach  int
}

// prepareSparse sets s.sparse, if the prefilter expects a few probes to do.
func (s *Searcher) prepareSparse() {
	offsets := s.gram.Prefilter.ProbeOffsets()
	m := s.pattern.Len()
	if s.kind != literal || !s.level.Complete() || len(offsets) == 0 || len(offsets) > len(s.sparse.probes) || m > longestSparseNeedle {
		return
	}
	s.sparse = sparseSearch{kernel.SparseProbes{2: -1}, sparseReach}
	copy(s.sparse.probes[:], offsets)
	if len(offsets) == 1 && offsets[0] < m/2 {
		s.sparse.probes[1] = m - 1 // the second is then the end that is further from it
	}
	if m == len(s.sparse.probes) {
		s.sparse.probes = kernel.SparseProbes{0, 1, 2}
	}
	if s.leads == gramStride {
		s.sparse.reach = sparseReachOfSkipper
	}
}

// suitsOneShotSparse reports whether a needle begins with more different bytes than DNA has. Otherwise
// the quick kernel's further probes are likely to be needed.
func suitsOneShotSparse(needle string) bool {
	const looked, smallAlphabet = 8, 4
	var seen uint64
	for i := range min(len(needle), looked) {
		seen |= 1 << (needle[i] % 64)
	}
	return bits.OnesCount64(seen) > smallAlphabet && len(needle) <= quickReach
}

// oneShotSparse chooses the probes by position alone. In a script of two-byte letters, those at an even
// distance from the last byte are the ones that tell the letters apart.
func oneShotSparse(m int) sparseSearch {
	last := m - 1
	return sparseSearch{kernel.SparseProbes{last, last % 2, last - last/4*2}, quickReach}
}

// first returns a match, -1 if the text has none, or gaveUpAt a position. The text must have at least
// kernel.Block starts.
func (s *sparseSearch) first(level kernel.Level, text, needle string) int {
	if len(text)-len(needle) < s.reach {
		return kernel.Sparse(level, text, needle, &s.probes)
	}
	if i := kernel.Sparse(level, text[:s.reach+len(needle)-1], needle, &s.probes); i != -1 {
		return i
	}
	return gaveUpAt(s.reach)
}

// each reports the matches in a page of text, for as long as they are far apart and the kernel does not
// give up. The search can go on from r.Pos.
func (s *sparseSearch) each(level kernel.Level, text, needle []byte, r *engine.Run) {
	for from, found := r.Pos, 0; len(text)-len(needle)-r.Pos >= sparseFrom && r.Pos-from >= sparseGap*(found-quickMatches); found++ {
		switch i := s.first(level, mem.String(text[r.Pos:]), mem.String(needle)); {
		case i == -1:
			r.Pos = len(text) - len(needle) + 1
		case i < 0:
			r.Pos += gaveUpAt(i)
			return
		case !r.Report(r.Pos+i, len(needle)):
			return
		}
	}
}
