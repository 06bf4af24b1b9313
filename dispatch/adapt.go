package dispatch

import (
	"github.com/hayrake/hayrake/bitparallel"
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// A search is the state of one dispatched call; it lives on the stack. It works
// through the text a stretch at a time, each with a budget of work, and goes
// down this ladder when a stretch overspends:
//
//  1. the algorithm that skips or samples, if there is one;
//  2. packed compare, with its probes tuned again to the text;
//  3. packed compare, so long as it is no slower than the floor;
//  4. the floor, which is linear.
//
// A rung that has failed rests for a span of text that doubles, and is then
// tried again. Between two spans of the floor only a fixed number of stretches
// can fail, each having spent O(stretch + m), and the floor then covers at least
// that much text. So the whole search is O(n+m).
type search struct {
	needle []byte
	level  kernel.Level
	// gram holds the packed compare in use, and sampling by the vector if that
	// is the skipper.
	gram    bitparallel.QGram
	skipper engine.Searcher
	floor   engine.Searcher // nil until needed, in a one-shot search
	twoWay  engine.TwoWay

	skipRest, tuneRest, floorRest rest
	retunes                       int   // since tuning last rested
	credit                        int64 // work that earlier stretches left unspent
	sampleAt                      int   // where the text may next be sampled
}

const (
	// Work allowed for each 64 bytes of a stretch, in about cycles. A scan takes
	// three, and the floor a hundred or more.
	tightRate = 1
	skipRate  = 3
	looseRate = 96

	// grace is the work that any stretch may spend, however short.
	grace = 256

	// maxCredit lets a search that has gone well ride out a burst of candidates.
	maxCredit = 16 << 10

	// maxRetunes lets learning replace every probe once before it rests.
	maxRetunes = 12

	// A sample of the text costs about as much as scanning 16 times its length.
	sampleSize  = 2048
	sampleEvery = 512 << 10
	sampleFrom  = 128 << 10
)

// A rest keeps a rung out of use for a while.
type rest struct{ until, span int }

func (t *rest) begin(pos, least int) {
	if pos-t.until > 4*t.span {
		t.span = 0 // it has worked for long since, so the trouble is new
	}
	t.span = min(max(2*t.span, least), max(least, 16<<20))
	t.until = pos + min(t.span, maxInt-pos)
}

const maxInt = int(^uint(0) >> 1)

func (s *search) run(text []byte, r *engine.Run) {
	m := len(s.needle)
	limit := r.MaxWork
	for r.Pos <= len(text)-m && r.Live() {
		s.step(text, r)
		r.MaxWork = limit
	}
}

// step searches one stretch on the highest rung that is not resting.
func (s *search) step(text []byte, r *engine.Run) {
	m := len(s.needle)
	stretch := max(128<<10, 4*m)
	switch {
	case s.skipper != nil && r.Pos >= s.skipRest.until:
		if !s.try(s.skipper, text, r, max(stretch, 512*min(m, 4096)), s.skipRate()) {
			s.skipRest.begin(r.Pos, 32<<10)
		}
	case r.Pos >= s.tuneRest.until:
		if !s.try(&s.gram.Packed, text, r, stretch, tightRate) && !s.retune(text, r) {
			s.retunes = 0
			s.tuneRest.begin(r.Pos, 2*stretch)
		}
	case r.Pos >= s.floorRest.until:
		if !s.try(&s.gram.Packed, text, r, stretch/4, looseRate) {
			s.floorRest.begin(r.Pos, 2*stretch)
			s.tuneRest.until = max(s.tuneRest.until, s.floorRest.until)
			s.skipRest.until = max(s.skipRest.until, s.floorRest.until)
		}
	default:
		if s.floor == nil {
			s.twoWay = engine.NewTwoWay(s.needle)
			s.floor = mem.Hide(&s.twoWay)
		}
		s.try(s.floor, text, r, s.floorRest.until-r.Pos, 0)
	}
}

// skipRate is the work that makes the skipper no faster than packed compare.
func (s *search) skipRate() int {
	if s.level == kernel.Generic {
		return 8 * skipRate
	}
	return max(skipRate, s.gram.Packed.Probes())
}

// try searches the next "starts" positions, and reports whether that kept within
// the budget.
func (s *search) try(with engine.Searcher, text []byte, r *engine.Run, starts, rate int) bool {
	m := len(s.needle)
	starts = min(starts, len(text)-m+1-r.Pos)
	r.MaxWork = 0
	if rate > 0 {
		s.credit += int64(min(starts, max(128<<10, m))/64) * int64(rate)
		r.MaxWork = r.Work + s.credit + grace + int64(m/4)
	}
	before := r.Work
	with.Search(text[:r.Pos+starts+m-1], r)
	s.credit = max(0, min(s.credit-(r.Work-before), maxCredit))
	return r.Stopped || r.Live()
}

// retune changes the probes after they let too much through, and reports whether
// there was anything left to try.
func (s *search) retune(text []byte, r *engine.Run) bool {
	p, m := &s.gram.Packed, len(s.needle)
	if s.retunes++; s.retunes > maxRetunes {
		return false
	}
	if r.Pos >= s.sampleAt && len(text)-r.Pos >= sampleFrom {
		s.sampleAt, s.retunes = r.Pos+min(sampleEvery, maxInt-r.Pos), 0
		p.Tune(text[r.Pos:][:sampleSize])
	} else if !p.Learn(r.Mismatch) {
		return false
	}
	if me, _ := choose(s.level, min(m, strideFrom-1), p.Probes()); me == useLanes && s.skipper == nil {
		s.sampleByVector()
	}
	return true
}

func (s *search) sampleByVector() {
	s.gram = bitparallel.NewQGram(s.gram.Packed, nil)
	s.skipper = mem.Hide(&s.gram)
}
