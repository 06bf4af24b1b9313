package dispatch

import (
	"math"
	"math/bits"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/adapt"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/prefilter"
)

// In ordinary text two or three bytes of a needle rule out nearly every start, and the next match is
// seldom more than a page away. So a search first tries the sparse kernel, which costs nothing to start.
// If that gives up, or comes to the end of its reach, the search goes on as it otherwise would.

// These are estimates. The benchmark's suite "listing" shows their effect.
const (
	// sparseFrom is the starts from which a Searcher tries the sparse kernel.
	sparseFrom = 512
	// sparseReach is the most starts that the sparse kernel tries in search of one match. By then the
	// ladder's setting up hardly counts.
	sparseReach = 128 << 10
	// skipperBeatsSparseFrom is the bytes of a needle by which a skipper passes much of the text.
	skipperBeatsSparseFrom = 128
	// spanBeforeSkipper is the span for such a needle: it takes the sparse kernel up to 12 KiB.
	spanBeforeSkipper = 12<<10 - sparseFrom
	// longestSparseNeedle is the most bytes of needle. It bounds what one call of the kernel compares.
	longestSparseNeedle = 8 << 10

	// givingUpCost is the bytes that the kernel must pass to repay giving up once, if it learns nothing by that.
	givingUpCost = 2 << 10
	// maxGivingUpDebt lets it through a burst of false candidates, such as a table in a text that is mostly prose.
	maxGivingUpDebt = 6 * givingUpCost

	// sparseGap is the mean bytes between matches under which batches are faster.
	sparseGap = 768
	// maxSparseCredit is the most bytes by which earlier gaps, wider than that, excuse narrow ones.
	maxSparseCredit = 4 * sparseGap
	// longestBatched is the most bytes of a needle whose matches are listed by batches. The gather kernel compares
	// that many.
	longestBatched = 16
)

// A sparseSearch is the sparse kernel for one needle. The zero value cannot search.
type sparseSearch struct {
	probes kernel.SparseProbes
	// span is how many lengths of text it takes, from the shortest up.
	span uint
	// ruled is set for a needle that is all a ruled line. Its matches come back to back.
	ruled bool
}

// newSparseSearch returns the zero value unless a few probes should do. leads is the needle's skipper.
func newSparseSearch(level kernel.Level, needle []byte, leads skipper) sparseSearch {
	if !level.Complete() || len(needle) > longestSparseNeedle {
		return sparseSearch{}
	}
	if prefilter.IsRuledLine(needle) {
		// That such a needle repeats its bytes is no sign that the rest of the text has them.
		s := sparseSearch{span: sparseSpan(len(needle)), ruled: true}
		s.probeHastily(mem.String(needle))
		return s
	}
	probes, enough := prefilter.SparseProbes(needle)
	switch {
	case !enough:
		return sparseSearch{}
	case leads == gramStride && probes.N > kernel.MinSparseProbes:
		return sparseSearch{probes: probes, span: spanBeforeSkipper}
	}
	return sparseSearch{probes: probes, span: sparseSpan(len(needle))}
}

// probeHastily chooses the probes of a one-shot search. It fills s in place, since copying it would take as long again.
func (s *sparseSearch) probeHastily(needle string) {
	s.probes.N = kernel.MinSparseProbes
	s.probes.Offsets[0], s.probes.Offsets[1] = prefilter.HastySparseProbes(needle)
}

// sparseSpan returns the span for a needle of m bytes.
func sparseSpan(m int) uint {
	if m >= skipperBeatsSparseFrom {
		return spanBeforeSkipper
	}
	return math.MaxInt - sparseFrom
}

// takes reports whether s suits a text with about so many starts.
func (s *sparseSearch) takes(starts int) bool { return uint(starts-sparseFrom) < s.span }

// spellsFewLetters reports whether a needle begins with letters, and no more different ones than DNA has.
// A few probes are then unlikely to do.
func spellsFewLetters(needle string) bool {
	const fewestLooked, mostLooked, fewLetters = 6, 8, 4
	if len(needle) < fewestLooked || mem.CaseBit(needle[0]) == 0 {
		return false
	}
	var seen uint64
	for i := range min(len(needle), mostLooked) {
		seen |= 1 << (needle[i] % 64)
	}
	return bits.OnesCount64(seen) <= fewLetters
}

// first returns the first match from pos on, -1 if the text has none, or gaveUpAt a position. Each time that
// the kernel gives up, s learns a probe. Once it has no room for one, it goes on while that is seldom.
func (s *sparseSearch) first(level kernel.Level, text, needle string, pos int) int {
	starts := len(text) - len(needle) + 1
	to := pos + min(starts-pos, sparseReach)
	var debt adapt.Debt
	for to-pos >= kernel.SparseFrom {
		i := kernel.Sparse(level, text[pos:], to-pos, needle, &s.probes)
		switch {
		case i >= 0:
			return pos + i
		case i == -1 && to == starts:
			return -1
		case i == -1:
			return gaveUpAt(to)
		}
		pos += gaveUpAt(i)
		if learned := s.learn(text[pos:], needle); learned {
			continue
		}
		if overdrawn := debt.Charge(givingUpCost, gaveUpAt(i), maxGivingUpDebt); overdrawn {
			break
		}
		pos++
	}
	return gaveUpAt(pos)
}

// learn adds a probe that rejects the false candidate with which text begins, and reports whether there was
// room for it. It prefers the last byte, which for a needle such as "-------+" rejects the whole of a line.
func (s *sparseSearch) learn(text, needle string) bool {
	if s.probes.N == kernel.MaxSparseProbes {
		return false
	}
	offset := len(needle) - 1
	if text[offset] == needle[offset] {
		offset = mem.CommonPrefix(mem.Bytes(text), mem.Bytes(needle))
	}
	s.probes.Offsets[s.probes.N] = offset
	s.probes.N++
	return true
}

// firstAfterGivingUp is first for a search whose kernel has just given up at pos. It learns on a copy of s.
func (s sparseSearch) firstAfterGivingUp(level kernel.Level, text, needle string, pos int) int {
	s.learn(text[pos:], needle)
	return s.first(level, text, needle, pos)
}

// each reports the matches in text until the kernel gives up. It learns on a copy of s. Where the matches are
// dense it lists them by the batches of the prefilter. It stops there instead if the ladder is faster: for a count,
// and for long matches that overlap. The search can go on from r.Pos.
func (s sparseSearch) each(level kernel.Level, text, needle []byte, dense *prefilter.Prefilter, r *engine.Run) {
	// credit sums the gaps between matches, less sparseGap for each.
	for credit := maxSparseCredit / 2; ; {
		from := r.Pos
		switch i := s.first(level, mem.String(text), mem.String(needle), from); {
		case i == -1:
			r.Pos = len(text) - len(needle) + 1
			return
		case i < 0:
			r.Pos = gaveUpAt(i)
			return
		case !r.Report(i, len(needle)):
			return
		}
		if s.ruled && !r.Overlapping {
			if more := reportRestOfLine(text, len(needle), r); !more {
				return
			}
			continue
		}
		credit = min(credit+r.Pos-from-sparseGap, maxSparseCredit)
		if credit >= 0 {
			continue
		}
		switch long := len(needle) > longestBatched; {
		case r.Yield == nil || long && r.Overlapping:
			return
		case !long && !dense.SearchWhileDense(text, r):
			return
		}
		credit = sparseGap
	}
}

// reportRestOfLine reports the matches that follow back to back on the one of m bytes that ends at r.Pos, and
// whether more are wanted.
func reportRestOfLine(text []byte, m int, r *engine.Run) bool {
	const furthest = 1 << 10 // bytes that are compared before any is reported: a bound on what a stop wastes
	rest := text[r.Pos:]
	same := mem.CommonPrefix(rest[:min(len(rest), furthest)], text[r.Pos-m:])
	if r.Yield == nil {
		r.Count += same / m
		r.Pos += same / m * m
		return true
	}
	for ; same >= m; same -= m {
		if !r.Report(r.Pos, m) {
			return false
		}
	}
	return true
}
