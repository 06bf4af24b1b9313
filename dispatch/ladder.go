package dispatch

import (
	"math"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/adapt"
	"github.com/hayrake/hayrake/internal/bitstream"
	"github.com/hayrake/hayrake/internal/gram"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/prefilter"
)

// A ladder is the state of one search of a long text; it lives on the stack. It works
// through the text a stretch at a time, each with a budget of work, on the highest of
// four rungs that is not paused:
//
//	skipping  the skipper, if there is one
//	   |  overspends: this rung is paused
//	tuning    the prefilter on a tight budget <--+ overspends: it is retuned
//	   |  \______________________________________/
//	   |  overspends with no retuning left: this rung is paused
//	enduring  the prefilter as it is, so long as it is no slower than the floor
//	   |  overspends: this rung and those above are paused
//	floor     the algorithm whose worst case is the search's, until that pause ends
//
// Between two spans of the floor only a fixed number of stretches can overspend, each
// having spent O(stretch + m), and the floor then covers at least that much text. So
// with a linear floor the whole search is O(n+m).
type ladder struct {
	pattern engine.Pattern
	level   kernel.Level

	// gram.Prefilter is the prefilter. If skipsByGrams is set, gram is the skipper.
	gram         prefilter.QGram
	skipsByGrams bool
	otherSkipper engine.Searcher // or nil
	floor        engine.Searcher // nil until needed, in a one-shot search
	twoWay       engine.TwoWay   // room for that floor

	// streams, if set, stands in for the prefilter while that seems to cost more, and for the floor.
	streams *bitstream.Classes

	// clock counts the starts that the ladder has decided, over all its calls. Times
	// are on this clock and never offsets, so they hold from one piece of text to the next.
	clock                                     int64
	skippingPause, tuningPause, enduringPause adapt.Backoff
	// credit is the work that earlier stretches left unspent.
	credit int64

	tuner tuner
}

// A rung is one of the ladder's ways to search a stretch.
type rung uint8

const (
	skipping rung = iota
	tuning
	enduring
	floor
	// streaming takes the place of the last three for a pattern of classes, while bit streams seem
	// to cost less than the prefilter.
	streaming
	// comparing is no step of the ladder: it settles the last few starts for a long
	// pattern of classes, whose floor takes O(m ceil(m/w)) to reach a first match.
	comparing
)

// Work is in the unit of engine.Run.Work, about a processor cycle. A name in quotes is
// the measurement of bench/thresholds.sh that sets the constant.
const (
	// stretchSize is the bytes of text that share a budget ("filters").
	stretchSize = 128 << 10

	// tightRate is the work allowed for each 64 bytes while tuning: what one more probe
	// would cost ("loops").
	tightRate = 1

	// looseRate is the work allowed for each 64 bytes while enduring: a little under what
	// the floor would cost ("hostile").
	looseRate = 96

	// grace is the work that any stretch may spend, however short: a few false
	// candidates ("filters").
	grace = 256

	// maxCredit is the most unspent work that is kept, to ride out a burst of candidates
	// ("filters").
	maxCredit = 16 << 10

	// genericProbeCost is the work of one probe of 64 bytes on the generic tier. On the
	// others it is 1 ("generic").
	genericProbeCost = 6

	// longestPause is the most bytes for which a rung stays paused ("hostile").
	longestPause = 16 << 20

	// positionsPerStart sets the rung "comparing": it is for a pattern with at least this
	// many positions for each start that is left ("classes").
	positionsPerStart = 256

	// noBudget is the rate of a stretch that cannot overspend.
	noBudget = 0
)

// These are estimates, which no one measurement sets.
const (
	// laneShiftAndRate is tightRate for lane Shift-And. It is higher because packed compare,
	// which would replace it, has been judged to cost more already.
	laneShiftAndRate = 4 * tightRate

	// skipperSaving is the share of the prefilter's scanning cost that a skipper saves.
	skipperSaving = 0.7

	// leastSkippingRate is the least work allowed to a skipper for each 64 bytes, in probes.
	leastSkippingRate = 3

	// mostSkippingRate is the most, in the same unit.
	mostSkippingRate = 12

	// stepsPerStretch is the fewest steps of a skipper in one of its stretches.
	stepsPerStretch = 512

	// trialsPerStretch is how many times shorter than a stretch a skipper's trial is.
	trialsPerStretch = 8

	// stepsPerTrial is the steps of the skipper that are added to a trial, for a long needle.
	stepsPerTrial = 16
)

// Search implements [engine.Searcher].
func (l *ladder) Search(text []byte, r *engine.Run) { l.run(text, len(text)-l.pattern.Len()+1, r) }

// run decides the starts up to "to". The text beyond them serves for excerpts.
func (l *ladder) run(text []byte, to int, r *engine.Run) {
	for r.Pos < to && r.Live() {
		l.replaceCostlyPrefilter(text, r)
		switch l.rung(to-r.Pos, r.Once) {
		case skipping:
			l.skip(text, to, r)
		case tuning:
			l.tune(text, to, r)
		case enduring:
			l.endure(text, to, r)
		case floor:
			l.searchStretch(l.readyFloor(to-r.Pos), text, to, int(l.enduringPause.Left(l.clock)), noBudget, r)
		case streaming:
			l.searchStretch(l.streams, text, to, costlyCheckEvery, noBudget, r)
		case comparing:
			l.searchStretch(&l.gram.Prefilter, text, to, to-r.Pos, noBudget, r)
		}
	}
}

// rung returns the rung for the next stretch, given how many starts are left, and whether the search
// ends at its first match.
func (l *ladder) rung(starts int, once bool) rung {
	// Bit streams are slow to start, and a first match may be near.
	mayStream := l.streams != nil && starts >= streamsFrom && (!once || l.clock > 0)
	switch {
	case starts <= len(l.pattern.Classes)/positionsPerStart:
		return comparing
	case l.skipper() != nil && !l.skippingPause.Paused(l.clock):
		return skipping
	case mayStream && streamsCost(l.streams) < l.gram.Prefilter.Cost():
		return streaming
	case !l.tuningPause.Paused(l.clock):
		return tuning
	case !l.enduringPause.Paused(l.clock):
		return enduring
	}
	return floor
}

// skipper returns the skipper, or nil if there is none.
func (l *ladder) skipper() engine.Searcher {
	if l.skipsByGrams {
		return &l.gram
	}
	return l.otherSkipper
}

// stretch returns the usual length of a stretch, which is several times the pattern's.
func (l *ladder) stretch() int { return max(stretchSize, min(l.pattern.Len(), math.MaxInt/16)*4) }

func (l *ladder) skip(text []byte, to int, r *engine.Run) {
	// A skipper covers about a needle's length at each step, so its stretches grow with that.
	stretch, step := l.stretch(), min(l.pattern.Len(), gram.MaxGrams)
	starts := max(stretch, stepsPerStretch*step)
	if l.skippingPause.ResumedWithin(l.clock, int64(stretch)) {
		// Back from a pause, the skipper gets a trial: a short stretch with no credit.
		starts = stretch/trialsPerStretch + stepsPerTrial*step
		l.credit = 0
	}
	if !l.searchStretch(l.skipper(), text, to, starts, l.skippingRate(), r) {
		l.skippingPause.Fail(l.clock, int64(stretch/4), longestPause)
	}
}

func (l *ladder) tune(text []byte, to int, r *engine.Run) {
	starts := l.stretch()
	if l.gram.Prefilter.Exact() {
		starts = costlyCheckEvery // it cannot overspend, only prove costly
	} else if l.mayAddGramSampling() {
		starts *= 2 // on the same budget, since sampling would cost less than one more probe
	}
	if l.streams != nil && r.Once && l.clock == 0 {
		starts = streamsFrom // after which they may take over
	}
	if l.searchStretch(&l.gram.Prefilter, text, to, starts, min(l.tuningRate(), l.enduringRate()), r) {
		return
	}
	if retuned := l.retune(text, r); !retuned {
		l.tuningPause.Fail(l.clock, 2*int64(l.stretch()), longestPause)
	}
}

func (l *ladder) endure(text []byte, to int, r *engine.Run) {
	if !l.searchStretch(&l.gram.Prefilter, text, to, l.stretch()/4, l.enduringRate(), r) {
		l.enduringPause.Fail(l.clock, 2*int64(l.stretch()), longestPause)
		l.tuningPause.Outlast(&l.enduringPause)
		l.skippingPause.Outlast(&l.enduringPause)
	}
}

// enduringRate is the work, for each 64 bytes, at which the prefilter is no faster than the floor.
func (l *ladder) enduringRate() int {
	if l.streams != nil {
		return max(int(streamsCost(l.streams)-l.gram.Prefilter.ScanCost()), tightRate)
	}
	return looseRate
}

func (l *ladder) readyFloor(starts int) engine.Searcher {
	if l.streams != nil && starts >= streamsFrom {
		return l.streams
	}
	if l.floor == nil {
		l.twoWay = engine.NewTwoWay(l.pattern.Needle, l.pattern.FoldASCII)
		l.floor = &l.twoWay
	}
	return l.floor
}

// skippingRate is the work, for each 64 bytes, at which the skipper is no faster than
// the prefilter.
func (l *ladder) skippingRate() int {
	p := &l.gram.Prefilter
	return min(max(leastSkippingRate, int(skipperSaving*p.ScanCost())+p.Unavoidable()), mostSkippingRate) * l.probeCost()
}

// tuningRate is the work, for each 64 bytes, that a better prefilter would save.
func (l *ladder) tuningRate() int {
	p := &l.gram.Prefilter
	if p.IsLaneShiftAnd() {
		return laneShiftAndRate + p.Unavoidable()
	}
	return tightRate*l.probeCost() + p.Unavoidable()
}

// probeCost is the work of one probe of 64 bytes.
func (l *ladder) probeCost() int {
	if l.level == kernel.Generic {
		return genericProbeCost
	}
	return 1
}

// searchStretch has s decide the next starts, though none from "to" on, with a budget of
// "rate" work for each 64 of them. It reports whether s kept within that.
func (l *ladder) searchStretch(s engine.Searcher, text []byte, to, starts, rate int, r *engine.Run) bool {
	m, from := l.pattern.Len(), r.Pos
	workBefore, callersBudget := r.Work, r.MaxWork
	starts = min(starts, to-from)
	r.MaxWork = 0
	if rate != noBudget {
		l.credit += int64(min(starts, max(stretchSize, m))/64) * int64(rate)
		r.MaxWork = r.Work + l.credit + grace + int64(m/4)
	}
	s.Search(text[:from+starts+m-1], r)
	within := r.Stopped || r.Live()
	r.MaxWork = callersBudget
	l.clock += int64(r.Pos - from)
	l.credit = max(0, min(l.credit-(r.Work-workBefore), maxCredit))
	return within
}
