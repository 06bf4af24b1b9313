package dispatch

import (
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/prefilter"
)

const (
	// backStretch is the bytes of text that share a budget in a search backwards
	// ("filters" in bench/thresholds.sh).
	backStretch = 64 << 10

	// firstBackSpan is the bytes in the first span that lastBySpans searches. It only has
	// to repay the start of a search ("setup").
	firstBackSpan = 4 << 10
)

// searchBack runs packed compare from r.Pos towards the start of the text, and reports
// whether that finished the search. It gives up when learning cannot keep the prefilter
// within its budget, and after one stretch if the pattern has a skipper, which is faster
// but only runs forwards.
func searchBack(p prefilter.Prefilter, leads skipper, text []byte, m int, r *engine.Run) bool {
	for retunings := 0; r.Pos > 0; {
		from := max(r.Pos-backStretch, 0)
		part := engine.Run{Pos: r.Pos - from, MaxWork: grace + int64((r.Pos-from)/64*tightRate)}
		p.SearchBack(text[from:r.Pos+m-1], &part)
		r.Pos = from + part.Pos
		r.Work += part.Work
		switch {
		case part.Count > 0:
			r.Count, r.Start = 1, from+part.Start
			return true
		case !part.Live():
			retunings++
			if learned := p.Learn(part.Mismatch); !learned || retunings > maxRetunings {
				return false
			}
		case leads != noSkipper:
			return r.Pos == 0
		}
	}
	return true
}

// lastBySpans finds the last match that starts before "to", of at most m bytes, with a
// searcher that only runs forwards. It takes spans of the text from the end. They double,
// so the work is within a constant of a forward search over the distance covered.
func lastBySpans(text []byte, m, to int, forwards engine.Searcher) int {
	last := -1
	keep := func(start, _ int) bool {
		if start < to {
			last = start
		}
		return start < to
	}
	for size := max(firstBackSpan, m); to > 0 && last < 0; size += min(size, to) {
		from := max(to-size, 0)
		r := engine.Run{Pos: from, Overlapping: true, Yield: keep}
		searchOnStack(forwards, text[:min(mem.After(to, m-1), len(text))], &r)
		to = from
	}
	return last
}
