package dispatch

import (
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/prefilter"
)

// A caseless searches under Unicode folding. The kernels look for the needle's window,
// and each candidate is compared in full. The window leaves out the odd forms of its
// characters, those of another length, so the kernels look for these separately. Near an
// odd form, and where comparing costs too much, Two-Way over characters takes over.
type caseless struct {
	needle    []byte
	level     kernel.Level
	outline   fold.Outline
	window    fold.Window
	prefilter prefilter.Prefilter
	// oddForms finds the first byte of each of the window's odd forms.
	oddForms [fold.MaxOddForms]prefilter.Prefilter
	twoWay   *fold.TwoWay // nil in a one-shot search
}

// prepare fills c from its needle and level. c must not be copied afterwards.
func (c *caseless) prepare() {
	c.outline.Fill(c.needle)
	c.window.Fill(c.needle, fold.MaxWindow)
	c.prefilter = choosePrefilter(c.window.Pattern(), c.level, nil)
	for i := range c.window.NumOddForms {
		// Most texts lack the first byte altogether, so that is the one probe.
		c.oddForms[i] = prefilter.NewPacked(engine.Pattern{Needle: c.window.OddForms[i][:1]}, c.level.String(), nil)
	}
}

// Search implements [engine.Searcher].
func (c *caseless) Search(text []byte, r *engine.Run) {
	for r.Pos < len(text) && (r.Once || len(text)-r.Pos <= quickCountUpTo) {
		start, end := quickCaseless(c.level, text, r.Pos, c.needle, &c.outline, compiledReach)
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
		c.searchLong(text, r)
	}
}

func (c *caseless) searchLong(text []byte, r *engine.Run) {
	s := caselessRun{caseless: c, keys: fold.TheKeys(), oddFormFinders: c.oddForms, floor: c.twoWay}
	s.candidates = engine.Run{Overlapping: true, Yield: s.confirm}
	searchOnStack(&s, text, r)
}

// A caselessRun is the state of one search of a long text.
type caselessRun struct {
	*caseless
	text []byte
	run  *engine.Run
	keys *fold.Keys

	// windows searches for the window, and gives its matches to candidates.
	windows    ladder
	candidates engine.Run
	// allowed is how many more bytes the candidates of this chunk may compare.
	allowed int

	// Each of oddFormFinders probes one byte until the text proves to hold that byte. It
	// then probes two, and probesBoth says so.
	oddFormFinders [fold.MaxOddForms]prefilter.Prefilter
	probesBoth     [fold.MaxOddForms]bool

	floor  *fold.TwoWay // nil until needed, in a one-shot search
	twoWay fold.TwoWay  // room for that floor
}

// The text is taken a chunk at a time. The measurement "caseless" of bench/thresholds.sh
// sets these, all in bytes.
const (
	// firstChunk is small, for a match that may be near. Chunks double from there.
	firstChunk = 2 << 10

	// lastChunk stays in the first-level cache from the look for odd forms to the search.
	lastChunk = 16 << 10

	// floorAfterCandidates is what the floor covers when a chunk's candidates cost too much.
	floorAfterCandidates = 4 * lastChunk

	// floorAfterOddForm is how far the floor goes past the matches that an odd form could
	// be part of, since such forms tend to come together.
	floorAfterOddForm = 256
)

// Search implements [engine.Searcher], for one call.
func (s *caselessRun) Search(text []byte, r *engine.Run) {
	l, candidates := &s.windows, &s.candidates
	s.text, s.run = text, r
	l.pattern, l.level = s.window.Pattern(), s.level
	l.gram.Prefilter = s.prefilter
	l.floor = &l.gram.Prefilter // a window is short enough for that to be linear

	// Each call of the floor costs O(m) to begin. So that the search stays linear, a chunk
	// and a call of the floor each cover at least the longest match.
	longest, w := min(fold.Longest(len(s.needle)), len(text)), s.window.Len
	for size := firstChunk; r.Pos < len(text) && !r.Stopped; size = min(2*size, lastChunk) {
		end := r.Pos + min(max(size, longest), len(text)-r.Pos)
		odd := s.firstOddForm(r.Pos, min(mem.After(end, w), len(text)))
		// A match that starts this far before the odd form has the window's shape.
		safe := min(end, odd-w+1)
		s.allowed = mem.After(end-r.Pos, longest)
		candidates.Pos, candidates.Stopped = r.Pos, false
		l.run(text, safe, candidates)
		r.Work += candidates.Work
		candidates.Work = 0
		switch {
		case r.Stopped:
		case candidates.Stopped:
			s.runFloor(mem.After(r.Pos, max(floorAfterCandidates, longest)))
		case safe < end && odd < len(text):
			r.Pos = max(r.Pos, safe)
			s.runFloor(mem.After(odd, mem.After(longest, floorAfterOddForm)))
		default:
			r.Pos = max(r.Pos, end)
		}
	}
}

// firstOddForm returns the first position from "from" up to "to" that holds an odd form,
// or else "to".
func (s *caselessRun) firstOddForm(from, to int) int {
	for i := range s.window.NumOddForms {
		finder, r := &s.oddFormFinders[i], engine.Run{Pos: from, Once: true}
		if !s.probesBoth[i] {
			finder.Search(s.text[:to], &r)
			if r.Count == 0 {
				continue
			}
			*finder = prefilter.NewPacked(engine.Pattern{Needle: s.window.OddForms[i][:]}, s.level.String(), nil)
			s.probesBoth[i] = true
			r = engine.Run{Pos: r.Start, Once: true}
		}
		finder.Search(s.text[:min(to+1, len(s.text))], &r)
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

// runFloor has Two-Way decide the starts up to "to".
func (s *caselessRun) runFloor(to int) {
	if s.floor == nil {
		s.twoWay = fold.NewTwoWay(s.needle)
		s.floor = &s.twoWay
	}
	s.floor.Search(s.text, min(to, len(s.text)), s.run)
}
