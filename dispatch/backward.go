package dispatch

import (
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/filter"
	"github.com/hayrake/hayrake/internal/mem"
)

// searchBack runs packed compare from r.Pos towards the start of the text, for as
// long as that is the best way, and reports whether the search is over.
func searchBack(p filter.Filter, leads skipper, text []byte, m int, r *engine.Run) bool {
	for retunes := 0; r.Pos > 0; {
		from := max(r.Pos-64<<10, 0)
		part := engine.Run{Pos: r.Pos - from, MaxWork: grace + int64((r.Pos-from)/64*tightRate)}
		p.SearchBack(text[from:r.Pos+m-1], &part)
		r.Pos, r.Work = from+part.Pos, r.Work+part.Work
		switch {
		case part.Count > 0:
			r.Count, r.Start = 1, from+part.Start
			return true
		case !part.Live():
			retunes++
			if retunes > maxRetunes || !p.Learn(part.Mismatch) {
				return false
			}
		case leads != noSkipper:
			return r.Pos == 0
		}
	}
	return true
}

// lastByWindows finds the last match that starts before "to", of at most m bytes,
// with a searcher that only runs forwards. The windows double, so the work is within
// a constant of a forward search over the distance covered.
func lastByWindows(text []byte, m, to int, forwards engine.Searcher) int {
	last := -1
	keep := func(start, _ int) bool {
		if start < to {
			last = start
		}
		return start < to
	}
	for size := max(4<<10, m); to > 0 && last < 0; size += min(size, to) {
		from := max(to-size, 0)
		r := engine.Run{Pos: from, Overlapping: true, Yield: keep}
		searchOnStack(forwards, text[:min(mem.After(to, m-1), len(text))], &r)
		to = from
	}
	return last
}
