package dispatch

import (
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/filter"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// A caseless searches under Unicode folding. The kernels look for the needle's
// window, and each candidate is compared in full. Near an alarm, and where the
// comparing costs too much, Two-Way over characters takes over.
type caseless struct {
	needle []byte
	level  kernel.Level
	window fold.Window
	filter filter.Filter
	lanes  bool
	alarms [fold.MaxAlarms]filter.Filter
	twoWay *fold.TwoWay // nil in a one-shot search
}

// prepare fills c from its needle and level. c must not be copied afterwards.
func (c *caseless) prepare() {
	c.window.Fill(c.needle, fold.MaxWindow)
	c.filter, c.lanes = chooseFilter(c.window.Pattern(), c.level, nil)
	for i := range c.window.NumAlarms {
		// Most texts lack the first byte altogether, so that is the one probe.
		c.alarms[i] = filter.NewPacked(engine.Pattern{Needle: c.window.Alarms[i][:1]}, c.level.String(), nil)
	}
}

// A caselessRun is the state of one search.
type caselessRun struct {
	*caseless
	text  []byte
	run   *engine.Run
	keys  *fold.Keys
	alarm [fold.MaxAlarms]filter.Filter
	// wide marks the alarms whose first byte has turned up, and which probe both.
	wide [fold.MaxAlarms]bool
	own  fold.TwoWay
	// floor is nil until it is needed.
	floor *fold.TwoWay
	// allowed is how many more bytes the candidates of this chunk may compare.
	allowed int
	// windows searches for the window, and gives its matches to candidates.
	windows    ladder
	candidates engine.Run
}

const (
	// Chunks grow to a size that stays in the first-level cache from the look for
	// alarms to the search itself.
	firstChunk = 2 << 10
	lastChunk  = 16 << 10
)

func (c *caseless) Search(text []byte, r *engine.Run) {
	for r.Pos < len(text) && (r.Once || len(text)-r.Pos <= quickCountUpTo) {
		start, end := quickCaseless(c.level, text, r.Pos, c.needle, &c.window, compiledReach)
		if start < -1 {
			r.Pos = gaveUpAt(start)
			break
		}
		if start == -1 {
			r.Pos = len(text)
		} else if !r.Report(start, end-start) {
			return
		}
	}
	if r.Pos < len(text) {
		c.search(text, r)
	}
}

func (c *caseless) search(text []byte, r *engine.Run) {
	s := caselessRun{caseless: c, keys: fold.TheKeys(), alarm: c.alarms, floor: c.twoWay}
	s.candidates = engine.Run{Overlapping: true, Yield: s.confirm}
	searchOnStack(&s, text, r)
}

func (s *caselessRun) Search(text []byte, r *engine.Run) {
	c, l, candidates := s.caseless, &s.windows, &s.candidates
	s.text, s.run = text, r
	l.pattern, l.level, l.lanes, l.gram.Filter = c.window.Pattern(), c.level, c.lanes, c.filter
	l.floor = &l.gram.Filter // a window is short enough for that to be linear

	// Each start of the floor costs O(m), so it and a chunk cover at least that.
	longest, w := min(fold.Longest(len(c.needle)), len(text)), c.window.Len
	for size := firstChunk; r.Pos < len(text) && !r.Stopped; size = min(2*size, lastChunk) {
		end := r.Pos + min(max(size, longest), len(text)-r.Pos)
		alarm := s.firstAlarm(r.Pos, min(mem.After(end, w), len(text)))
		// A match that starts this far before the alarm has the window's shape.
		safe := min(end, alarm-w+1)
		s.allowed = mem.After(end-r.Pos, longest)
		candidates.Pos, candidates.Stopped = r.Pos, false
		l.run(text, safe, candidates)
		r.Work, candidates.Work = r.Work+candidates.Work, 0
		switch {
		case r.Stopped:
		case candidates.Stopped:
			s.fallBack(mem.After(r.Pos, max(4*lastChunk, longest)))
		case safe < end && alarm < len(text):
			r.Pos = max(r.Pos, safe)
			s.fallBack(mem.After(alarm, mem.After(longest, 256)))
		default:
			r.Pos = max(r.Pos, end)
		}
	}
}

// firstAlarm returns the first position from "from" up to "to" that holds an alarm,
// or else "to".
func (s *caselessRun) firstAlarm(from, to int) int {
	for i := range s.window.NumAlarms {
		r := engine.Run{Pos: from, Once: true}
		if !s.wide[i] {
			s.alarm[i].Search(s.text[:to], &r)
			if r.Count == 0 {
				continue
			}
			s.alarm[i], s.wide[i] = filter.NewPacked(engine.Pattern{Needle: s.window.Alarms[i][:]}, s.level.String(), nil), true
			r = engine.Run{Pos: r.Start, Once: true}
		}
		s.alarm[i].Search(s.text[:min(to+1, len(s.text))], &r)
		if r.Count > 0 {
			to = r.Start
		}
	}
	return to
}

// confirm decides a candidate, and reports whether to go on with the next.
func (s *caselessRun) confirm(start, _ int) bool {
	if start < s.run.Pos || fold.Boundary(s.text, start) != start {
		return true
	}
	n, ok := s.keys.Match(s.text[start:], s.needle)
	s.allowed -= n
	s.run.Work += int64(n)
	s.run.Pos = start + 1
	if ok && !s.run.Report(start, n) {
		return false
	}
	return s.allowed >= 0
}

func (s *caselessRun) fallBack(to int) {
	if s.floor == nil {
		s.own = fold.NewTwoWay(s.needle)
		s.floor = &s.own
	}
	s.floor.Search(s.text, min(to, len(s.text)), s.run)
}
