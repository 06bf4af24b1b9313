package dispatch

import (
	"math"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/filter"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// A ladder is the state of one dispatched search; it lives on the stack. It works
// through the text a stretch at a time, each with a budget of work, and goes down
// a rung when a stretch overspends:
//
//  1. the skipper, if there is one;
//  2. the filter, tuned again to the text each time it overspends;
//  3. the filter, so long as it is no slower than the floor;
//  4. the floor, whose worst case is the search's.
//
// A rung that has failed rests for a span of text that doubles, and is then tried
// again. Between two spans of the floor only a fixed number of stretches can fail,
// each having spent O(stretch + m), and the floor then covers at least that much
// text. So with a linear floor the whole search is O(n+m).
type ladder struct {
	pattern engine.Pattern
	level   kernel.Level
	// gram holds the filter, and is the skipper too if that samples q-grams.
	gram         filter.QGram
	lanes        bool            // the filter is Shift-And across lanes
	skipsByGrams bool            // gram is the skipper
	skipper      engine.Searcher // if that is not gram
	floor        engine.Searcher // nil until needed, in a one-shot search
	twoWay       engine.TwoWay

	endless bool // more text will follow, so a sample is always worth its cost

	skipRest, tuneRest, floorRest rest
	retunes                       int   // since tuning last rested
	credit                        int64 // work that earlier stretches left unspent
	cheaperAt                     int   // where a cheaper filter may next be looked for
	sampleAt                      int   // where the text may next be sampled
}

// The rates and the sample's size are set by the measurement "filters", and by the
// benchmark's suites map and hostile.
const (
	stretchSize = 128 << 10

	// Work allowed for each 64 bytes of a stretch, in about cycles. One more probe
	// takes one, and the floor a hundred or more.
	tightRate = 1
	looseRate = 96

	// grace is the work that any stretch may spend, however short.
	grace = 256

	// maxCredit lets a search that has gone well ride out a burst of candidates.
	maxCredit = 16 << 10

	// maxRetunes lets learning replace every probe once before it rests.
	maxRetunes = 12

	// The floor for classes takes O(m ceil(m/w)) to reach its first match. With under
	// one start for every fewStarts positions, it is cheaper to compare at each.
	fewStarts = 256

	// A filter that costs this much is worth a sample even while it does well.
	dearFilter = 5

	// A sample costs about as much as scanning 32 times its length.
	sampleSize  = 1024
	sampleFrom  = 128 * sampleSize
	sampleEvery = 512 << 10
)

// A rest keeps a rung out of use for a while.
type rest struct{ until, span int }

func (t *rest) begin(pos, least int) {
	if pos-t.until > 4*t.span {
		t.span = 0 // it has worked for long since, so the trouble is new
	}
	t.span = max(least, min(2*t.span, 16<<20))
	t.until = mem.After(pos, t.span)
}

// Search implements [engine.Searcher].
func (l *ladder) Search(text []byte, r *engine.Run) { l.run(text, len(text)-l.pattern.Len()+1, r) }

// run decides the starts up to "to". The text beyond them serves for samples.
func (l *ladder) run(text []byte, to int, r *engine.Run) {
	if l.skipsByGrams {
		l.skipper, l.skipsByGrams = &l.gram, false
	}
	for limit := r.MaxWork; r.Pos < to && r.Live(); r.MaxWork = limit {
		l.step(text, to, r)
	}
}

// step searches one stretch on the highest rung that is not resting.
func (l *ladder) step(text []byte, to int, r *engine.Run) {
	m := l.pattern.Len()
	stretch := max(stretchSize, min(m, math.MaxInt/16)*4)
	try := func(with engine.Searcher, starts, rate int) bool {
		return l.try(with, text, min(starts, to-r.Pos), rate, r)
	}
	l.economize(text, r)
	switch {
	case to-r.Pos <= len(l.pattern.Classes)/fewStarts:
		try(&l.gram.Filter, to-r.Pos, 0)
	case l.skipper != nil && r.Pos >= l.skipRest.until:
		starts := max(stretch, 512*min(m, 4096))
		if l.skipRest.span > 0 && r.Pos-l.skipRest.until < stretch {
			// Back from a rest, it must prove itself cheaply.
			starts, l.credit = stretch/8+16*min(m, 4096), 0
		}
		if !try(l.skipper, starts, l.skipRate()) {
			l.skipRest.begin(r.Pos, stretch/4)
		}
	case r.Pos >= l.tuneRest.until:
		starts := stretch
		if l.gram.Filter.Exact() {
			starts = 2 * sampleEvery // it cannot overspend, only be found too dear
		} else if l.couldSample() {
			starts += stretch // on the same budget: sampling costs less than one more probe
		}
		if !try(&l.gram.Filter, starts, l.tuneRate()) && !l.retune(text, r) {
			l.retunes = 0
			l.tuneRest.begin(r.Pos, 2*stretch)
		}
	case r.Pos >= l.floorRest.until:
		if !try(&l.gram.Filter, stretch/4, looseRate) {
			l.floorRest.begin(r.Pos, 2*stretch)
			l.tuneRest.until = max(l.tuneRest.until, l.floorRest.until)
			l.skipRest.until = max(l.skipRest.until, l.floorRest.until)
		}
	default:
		if l.floor == nil {
			l.twoWay = engine.NewTwoWay(l.pattern.Needle, l.pattern.FoldASCII)
			l.floor = &l.twoWay
		}
		try(l.floor, l.floorRest.until-r.Pos, 0)
	}
}

// skipRate is the work that makes the skipper no faster than the filter.
func (l *ladder) skipRate() int {
	f := &l.gram.Filter
	return min(max(3, int(0.7*f.ScanCost())+f.Unavoidable()), 12) * l.probeCost()
}

// tuneRate is the work that a better filter would save.
func (l *ladder) tuneRate() int {
	if l.lanes {
		return 4*tightRate + l.gram.Filter.Unavoidable() // the other filter has been judged dearer already
	}
	return tightRate*l.probeCost() + l.gram.Filter.Unavoidable()
}

func (l *ladder) probeCost() int {
	if l.level == kernel.Generic {
		return 6
	}
	return 1
}

// try searches the next "starts" positions, and reports whether that kept within
// the budget. A rate of zero sets none.
func (l *ladder) try(with engine.Searcher, text []byte, starts, rate int, r *engine.Run) bool {
	m := l.pattern.Len()
	r.MaxWork = 0
	if rate > 0 {
		l.credit += int64(min(starts, max(stretchSize, m))/64) * int64(rate)
		r.MaxWork = r.Work + l.credit + grace + int64(m/4)
	}
	before := r.Work
	with.Search(text[:r.Pos+starts+m-1], r)
	l.credit = max(0, min(l.credit-(r.Work-before), maxCredit))
	return r.Stopped || r.Live()
}

// economize takes a much cheaper filter if a sample shows that one would do. No
// budget can show that: a filter that probes too much has no false candidates.
func (l *ladder) economize(text []byte, r *engine.Run) {
	if r.Pos < l.cheaperAt || l.skipper != nil && len(l.pattern.Classes) == 0 || r.Once && l.cheaperAt == 0 {
		l.cheaperAt = max(l.cheaperAt, 1)
		return
	}
	sample, cost := l.sample(text, r.Pos), l.gram.Filter.Cost()
	if sample == nil || cost < dearFilter {
		return
	}
	l.cheaperAt = mem.After(r.Pos, 2*sampleEvery)
	if f, lanes := chooseFilter(l.pattern, l.level, sample); f.Cost() < 0.6*cost {
		l.gram.Filter, l.lanes = f, lanes
		if chooseSkipper(&l.pattern, l.level, f.Cost()) == noSkipper {
			l.skipper = nil
		}
	}
}

// sample returns a sample of the text at pos, unless too little is left to repay it.
func (l *ladder) sample(text []byte, pos int) []byte {
	if left := len(text) - pos; left >= sampleFrom || l.endless && left >= sampleSize {
		return text[pos:][:sampleSize]
	}
	return nil
}

// retune changes the filter after it let too much through, and reports whether
// there was anything left to try.
func (l *ladder) retune(text []byte, r *engine.Run) bool {
	sample := l.sample(text, r.Pos)
	f, hopeful := &l.gram.Filter, true
	l.retunes++
	switch {
	case l.couldSample():
		l.sampleByVector()
		l.gram.Filter.Learn(r.Mismatch)
	case sample != nil && r.Pos >= l.sampleAt:
		l.sampleAt, l.retunes = mem.After(r.Pos, sampleEvery), 0
		*f, l.lanes = chooseFilter(l.pattern, l.level, sample)
	case l.lanes && l.retunes == 1:
		// Only packed compare can be taught which positions tell.
		*f, l.lanes = filter.NewPacked(l.pattern, l.level.String(), sample), false
		f.Learn(r.Mismatch)
	case l.retunes > maxRetunes || !f.Learn(r.Mismatch):
		*f, l.lanes = chooseFilter(l.pattern, l.level, sample)
		hopeful = false
	}
	return hopeful
}

// couldSample reports whether sampling by the vector is open to the search, and not
// yet taken up.
func (l *ladder) couldSample() bool {
	return l.skipper == nil && len(l.pattern.Needle) >= gramLanesFrom && l.level.Complete()
}

func (l *ladder) sampleByVector() {
	l.gram = filter.NewQGram(l.gram.Filter, nil)
	l.skipper = &l.gram
}
