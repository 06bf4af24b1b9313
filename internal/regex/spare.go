package regex

import "github.com/hayrake/hayrake/engine"

// A plan prefers bit streams to a prefilter by a guess at how often the factor occurs. Where a text all but lacks it,
// as one with no quotation marks lacks that of "[^"]*", the prefilter is many times faster. So a long search
// looks at an excerpt now and then, and may take up this spare prefilter.

// These are estimates. "regexp" in bench/thresholds.sh shows their effect.
const (
	// spareFrom is the position at which a search first looks.
	spareFrom = shortestPause
	// spareExcerpt is the bytes that it looks at.
	spareExcerpt = 256
	// spareDebt is the debt with which the spare prefilter begins, so that a few occurrences pause it.
	spareDebt = candidatesDebt - 4*occurrenceCost
)

// sparePrefilter returns nil if the bit streams are faster on any text. The plan must have both those and a factor.
func (p *plan) sparePrefilter() *prefilter {
	return p.spareFinder.get(p, func(p *plan) *prefilter {
		if p.factor.scanCost > p.streams().Cost() {
			return nil
		}
		return newPrefilter(p.factor, p.machine.config.Longest)
	})
}

// bySpareOrStreams is candidate for a plan whose factor has lost to the bit streams.
func (s *Search) bySpareOrStreams(pos int) candidate {
	left := len(s.text) - pos
	if pause := max(int(s.prefilterPause.Left(int64(pos))), spareFrom-pos); pause > 0 {
		s.onSpare = false
		return s.byStreams(pos, pos+min(pause, left))
	}
	if !s.onSpare {
		if left < spareFrom || !s.plan.factor.looksRareIn(s.text[pos:pos+spareExcerpt]) || s.plan.sparePrefilter() == nil {
			s.prefilterPause.Fail(int64(pos), shortestPause, longestPause)
			return s.bySpareOrStreams(pos)
		}
		s.onSpare, s.prefilterDebt = true, spareDebt
	}
	return s.byPrefilter(pos)
}

// looksRareIn reports whether one of f's first positions admits hardly any of an excerpt's bytes.
func (f *factor) looksRareIn(excerpt []byte) bool {
	most := int(maxRateBesideStreams * float32(len(excerpt)))
	for i := range tellingBytes {
		class, ok := f.classAt(i)
		if !ok {
			break
		}
		admitted := 0
		for j := 0; j < len(excerpt) && admitted <= most; j++ {
			if class.Has(excerpt[j]) {
				admitted++
			}
		}
		if admitted <= most {
			return true
		}
	}
	return false
}

// classAt returns the bytes that f has at a position, if every occurrence is that long. It ignores case folding.
func (f *factor) classAt(i int) (class engine.Class, ok bool) {
	if i < len(f.classes) {
		return f.classes[i], true
	}
	for _, literal := range f.literals {
		if i >= len(literal) {
			return class, false
		}
		class.Add(literal[i])
	}
	return class, len(f.literals) > 0
}
