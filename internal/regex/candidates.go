package regex

import (
	"math"

	"github.com/hayrake/hayrake/internal/fold"
)

// This file finds the places at which a Search makes its attempts. It asks the prefilter if that
// is paying, or else the bit streams if those are. With neither, the DFA reads all of the text.

// A candidate is a range of starts that is worth an attempt. No match starts before it. It has no
// more than four fields, so that the compiler keeps it in registers.
type candidate struct {
	from, last int
	certainty  certainty
	// end is where the preferred match ends, or zero if that is not known.
	end int
}

type certainty uint8

const (
	somewhere certainty = iota // a match may start anywhere in the range
	likely                     // the range is one start, and a match is likely there
	sure                       // the range is one start, and a match starts there
)

// noCandidate is the start of a candidate when there are no more.
const noCandidate = math.MaxInt

// Costs are in processor cycles. These are estimates. "regexp" in bench/thresholds.sh shows their effect.
const (
	// occurrenceCost is that of finding an occurrence of the factor, and starting the DFA there.
	occurrenceCost = 130
	// markerCost is that of starting the DFA at a marker of the bit streams.
	markerCost = 100
	// candidatesDebt is how far either may fall behind before it is paused: some dozens of
	// candidates.
	candidatesDebt = 4000

	// shortestPause is the bytes for which it is paused at first.
	shortestPause = 16 << 10
	// longestPause is the bytes that the pause doubles up to.
	longestPause = 1 << 20

	// likelyAtOnce is the bytes up to which a match is so short that it may well begin the text. The
	// DFA then tries that many starts, before the bit streams are worth starting.
	likelyAtOnce = 4

	// leadByBytes is how many bytes before the factor are checked against the lead's class. If
	// they are all in it, the DFA for the prefix takes over, which stops sooner.
	leadByBytes = 24
)

// candidate returns the next candidate from pos on.
func (s *Search) candidate(pos int) candidate {
	p, left := s.plan, len(s.text)-pos
	last := len(s.text)
	switch {
	case p.factor != nil && (left >= p.prefilterFrom || p.exact) && p.prefilter() != nil:
		pause := int(s.prefilterPause.Left(int64(pos)))
		if pause == 0 {
			return s.byPrefilter(pos)
		}
		last = pos + min(pause, left)
	case p.short != nil && left < shortUpTo && p.factor != nil && p.factor.cost <= rareFactorCost && !p.costlyDFA.Load():
		// Such a text has passed the short prefilter, and most likely holds a match.
		return s.unfiltered(pos, last)
	case p.factor != nil && last > 2*spareFrom && p.prefilter() == nil:
		return s.bySpareOrStreams(pos)
	}
	return s.byStreams(pos, last)
}

// unfiltered leaves a range of starts to the DFA, for this match and any more that start in it.
func (s *Search) unfiltered(from, last int) candidate {
	s.unfilteredEnd = last
	return candidate{from: from, last: last}
}

func (s *Search) byPrefilter(pos int) candidate {
	p := s.plan
	for {
		found := s.nextOccurrence(pos, p.exact)
		if found.start < 0 {
			return candidate{from: noCandidate}
		}
		if p.exact {
			// The other machines are no match for a large set, however dense its occurrences.
			if p.factor.scanCost < largeSetCost {
				s.chargePrefilter(found.start-pos, found.start)
			}
			return candidate{found.start, found.start, sure, found.end}
		}
		// Another occurrence may start anywhere inside this one.
		from, last := s.earliestStart(pos, max(found.start, pos)), found.end-1
		paused := s.chargePrefilter(from-pos, last)

		// If the DFA would have far to go, the bit streams can get there sooner.
		const farToGo = 48
		if last-from+p.minLength < farToGo && !p.costlyDFA.Load() {
			return candidate{from: from, last: last}
		}
		c := s.byStreams(from, last)
		if c.from <= last || c.from >= len(s.text) || paused {
			return c
		}
		pos = c.from
	}
}

// chargePrefilter accounts for an occurrence that ends at "now" and lets the search skip so many
// bytes. It reports whether that has paused the prefilter.
func (s *Search) chargePrefilter(skipped, now int) (paused bool) {
	p := s.plan
	if p.machine.config.Force == Prefilter {
		return false
	}
	// The bit streams are not compiled just to know their cost. They are taken to be typical.
	const typicalStreamsCost = 0.4
	otherCost := float32(typicalStreamsCost)
	if p.bitStreams.made.Load() {
		otherCost = dfaCost
		if streams := p.streams(); streams != nil && !s.streamsPause.Paused(int64(now)) {
			otherCost = streams.Cost()
		}
	}
	saved := int(max(otherCost-p.factor.scanCost, 0) * float32(min(skipped, longestPause)))
	// An attempt over a long stretch is not the fault of one occurrence.
	const longAttempt = 64
	cost := occurrenceCost + leadCost*min(p.factor.lead.most, 1) + dfaCost*min(s.readInVain, longAttempt)
	s.readInVain = 0
	if !s.prefilterDebt.Charge(cost, saved, candidatesDebt) {
		return false
	}
	s.prefilterPause.Fail(int64(now), shortestPause, longestPause)
	return true
}

// earliestStart returns the first place, from pos on, at which a match could start when no factor
// starts before "at". All that lies between the two must then be a beginning of the prefix, the
// part of the expression before the factor. That holds even if the match takes a later factor.
// The attempt from there goes past "at", so no text is gone back over twice.
func (s *Search) earliestStart(pos, at int) int {
	lead := &s.plan.factor.lead
	if lead.most == 0 {
		return fold.Boundary(s.text, at)
	}
	pos = lead.reach(pos, at)
	if s.plan.factor.leadSuffices && s.plan.machine.config.Force != Prefilter {
		return lead.goBack(s.text, pos, at)
	}
	if near := at - leadByBytes; s.plan.machine.config.Force != Prefilter {
		if start := lead.goBack(s.text, max(pos, near), at); start > near+4 || pos >= near {
			return start
		}
	}
	at = fold.Boundary(s.text, at)
	if start, outcome := s.runBack(s.plan.prefixDFA(), min(fold.Boundary(s.text, pos), at), at, false); outcome != gaveUp {
		return start
	}
	return lead.goBack(s.text, pos, at)
}

// byStreams returns the next candidate among the starts from pos up to last. If there is none, it
// returns an attempt from some later position before which no match starts.
func (s *Search) byStreams(pos, last int) candidate {
	p, text := s.plan, s.text
	streams := p.streams()
	if streams == nil || min(last-pos+p.maxLength, len(text)-pos) < streams.from && !p.costlyDFA.Load() {
		return s.unfiltered(pos, last)
	}
	if pos == 0 && p.minLength <= likelyAtOnce && len(text) > 0 && p.machine.program.firstBytes.Has(text[0]) && streams.from > 0 {
		return s.unfiltered(0, min(likelyAtOnce, last))
	}
	if pause := int(s.streamsPause.Left(int64(pos))); pause > 0 {
		return s.unfiltered(pos, pos+min(pause, last-pos))
	}
	start, usable := s.room.get().streams.Next(streams.Expression, text, pos, last)
	if start.End > 0 {
		return candidate{start.Pos, start.Pos, sure, start.End}
	}
	from := fold.Boundary(text, start.Pos)
	saved := (dfaCost - 1) * min(from-pos, longestPause)
	if !usable || s.streamsDebt.Charge(markerCost, saved, candidatesDebt) && p.machine.config.Force != Streams {
		s.streamsPause.Fail(int64(from), shortestPause, longestPause)
	}
	if start.Sure {
		return candidate{from: from, last: from, certainty: sure}
	}
	return candidate{from: from, last: from, certainty: likely}
}
