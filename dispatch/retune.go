package dispatch

import (
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/prefilter"
)

// This file changes a ladder's prefilter to suit the text. There are two reasons to: it
// passes too many false candidates, or it probes more bytes than the text calls for.

// A tuner is what a ladder remembers of those changes. Its times are on the ladder's clock.
type tuner struct {
	// retunings counts the calls of retune since it last chose the prefilter afresh.
	retunings int
	// nextExcerpt is the earliest time at which retune takes another excerpt.
	nextExcerpt int64
	// nextCostlyCheck is the same for replaceCostlyPrefilter.
	nextCostlyCheck int64
	// endless says that more text will follow, so that an excerpt always repays its cost.
	endless bool
}

// A name in quotes is the measurement of bench/thresholds.sh that sets the constant.
const (
	// excerptSize is the bytes of text whose frequencies are counted ("filters").
	excerptSize = 1024

	// excerptFrom is the bytes that must be left to search for an excerpt to repay its
	// cost, which is that of scanning about 32 times its length ("setup").
	excerptFrom = 128 * excerptSize

	// excerptEvery is the least bytes between two excerpts for retuning ("filters").
	excerptEvery = 512 << 10

	// maxRetunings is how many retunings in a row may fail. It lets learning replace every
	// probe once ("hostile").
	maxRetunings = 12

	// costlyFrom is the Prefilter.Cost from which a prefilter that does well is still
	// worth an excerpt ("map").
	costlyFrom = 5

	// costlyCheckEvery is the least bytes between two such excerpts ("map").
	costlyCheckEvery = 2 * excerptEvery

	// cheaperShare is the share of the old prefilter's cost under which a new one replaces
	// it. Costs are estimates, so a small gain is no gain ("map").
	cheaperShare = 0.6
)

// retune changes a prefilter that has passed too many false candidates. It makes the
// first of these changes that applies, and reports false if it came to the last:
//
//  1. put q-gram sampling in front of the prefilter;
//  2. choose again, by the byte frequencies of an excerpt;
//  3. go from lane Shift-And to packed compare, which can learn;
//  4. learn: probe the offset at which the latest candidate failed;
//  5. undo all learning, which has not helped.
func (l *ladder) retune(text []byte, r *engine.Run) bool {
	t, p := &l.tuner, &l.gram.Prefilter
	excerpt := l.excerpt(text, r.Pos)
	t.retunings++
	switch {
	case l.mayAddGramSampling():
		l.addGramSampling()
		p.Learn(r.Mismatch)
		return true
	case excerpt != nil && l.clock >= t.nextExcerpt:
		*p = choosePrefilter(l.pattern, l.level, excerpt)
		t.retunings = 0
		t.nextExcerpt = l.clock + excerptEvery
		return true
	case p.IsLaneShiftAnd() && t.retunings == 1:
		*p = prefilter.NewPacked(l.pattern, l.level.String(), excerpt)
		p.Learn(r.Mismatch)
		return true
	case t.retunings <= maxRetunings:
		if learned := p.Learn(r.Mismatch); learned {
			return true
		}
	}
	*p = choosePrefilter(l.pattern, l.level, excerpt)
	t.retunings = 0
	return false
}

// replaceCostlyPrefilter takes a much cheaper prefilter if an excerpt shows that one would
// do. No budget can show that: a prefilter with too many probes has no false candidates.
func (l *ladder) replaceCostlyPrefilter(text []byte, r *engine.Run) {
	p := &l.gram.Prefilter
	switch {
	case l.clock < l.tuner.nextCostlyCheck:
		return
	case l.skipper() != nil && len(l.pattern.Classes) == 0:
		return // behind such a skipper the prefilter reads little of the text
	case r.Once && l.clock == 0:
		return // the first match may be near
	}
	excerpt := l.excerpt(text, r.Pos)
	if excerpt == nil || p.Cost() < costlyFrom {
		return
	}
	l.tuner.nextCostlyCheck = l.clock + costlyCheckEvery
	cheaper := choosePrefilter(l.pattern, l.level, excerpt)
	if cheaper.Cost() >= cheaperShare*p.Cost() {
		return
	}
	*p = cheaper
	if chooseSkipper(&l.pattern, l.level, p.Cost()) == noSkipper {
		l.otherSkipper = nil
	}
}

// excerpt returns the piece of text at pos by which to judge the frequencies of its bytes,
// or nil if too little is left to repay the counting.
func (l *ladder) excerpt(text []byte, pos int) []byte {
	if left := len(text) - pos; left >= excerptFrom || l.tuner.endless && left >= excerptSize {
		return text[pos:][:excerptSize]
	}
	return nil
}

// mayAddGramSampling reports whether the search has no skipper, and could sample by the vector.
func (l *ladder) mayAddGramSampling() bool {
	return l.skipper() == nil && canSampleByVector(&l.pattern, l.level)
}

func (l *ladder) addGramSampling() {
	l.gram = prefilter.NewQGram(l.gram.Prefilter, nil)
	l.skipsByGrams = true
}
