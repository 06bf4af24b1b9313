package fuzzy

import (
	"github.com/hayrake/hayrake/internal/adapt"
	"github.com/hayrake/hayrake/internal/mem"
)

// This file finds the ends at which the pattern has at most k errors, counting gaps too. It runs Myers'
// algorithm around the hits of a prefilter, and over all of the text while every prefilter is paused.

// A run is the state of one search. It lives on the stack.
type run struct {
	*Searcher
	text []byte
	room room

	column column
	// lastFound is the last end that was found.
	lastFound int

	// stage is the number of the prefilter in use, or the number of prefilters if none is.
	stage int
	// The hits before hitsTo have been taken. The column must reach mustReach on their account.
	hitsTo, mustReach int
	stretch           stretch

	debts  [maxPrefilters]adapt.Debt
	pauses [maxPrefilters]adapt.Backoff // on a clock of positions in the text
}

// "fuzzy" in bench/thresholds.sh sets these.
const (
	// hitCost is the processor cycles that a hit costs, besides the symbols that are verified for it.
	hitCost = 150
	// hitsAllowed is how many hits a prefilter may be behind the next stage before it is paused.
	hitsAllowed = 12
	// shortestPause is the bytes for which it is paused at first.
	shortestPause = 16 << 10
	// longestPause is the bytes that the pause doubles up to.
	longestPause = 4 << 20
)

// nextEnd returns a position from "from" up to "to" with no match's end before it, or -1 if none ends in
// that range. Mostly there is a match at the position.
func (r *run) nextEnd(from, to int) int {
	if from <= r.lastFound {
		// The column has been past here, and cannot go back.
		return r.boundary(r.text, from)
	}
	for {
		for r.column.pos < min(r.mustReach, to) {
			if r.runTo(&r.column, r.text, min(r.mustReach, to)) {
				r.lastFound = r.column.pos
			}
			if r.lastFound >= from {
				return r.lastFound
			}
		}
		if r.mustReach >= to || r.hitsTo >= to {
			return -1
		}
		r.takeHit(to)
	}
}

// takeHit finds the next hit before "to", and readies the column for the matches that could hold it. If
// no prefilter is in use, the hit is a whole stretch of text.
func (r *run) takeHit(to int) {
	pos, stage := r.hitsTo, 0
	for ; stage < len(r.prefilters) && r.pauses[stage].Paused(int64(pos)); stage++ {
		to = min(to, mem.After(pos, int(r.pauses[stage].Left(int64(pos)))))
	}
	switch {
	case stage == len(r.prefilters):
		r.stage, r.hitsTo = stage, to
		r.verifyAround(pos, to)
	case stage != r.stage:
		// A match that spans this place may have one prefilter's hit before it, and the other's after.
		r.stage = stage
		r.verifyAround(pos, pos)
	default:
		start, end := r.find(&r.prefilters[stage], pos, to)
		r.hitsTo = end
		cost := 0
		if start >= 0 {
			covered := r.mustReach
			r.verifyAround(start, end)
			cost = hitCost + int(r.myersCost())*(r.mustReach-max(covered, r.column.pos))
		}
		r.charge(stage, cost, end-pos)
	}
}

// verifyAround has the column cover every match that could hold a part of text[start:end].
func (r *run) verifyAround(start, end int) {
	from, _ := r.back(r.text, 0, r.boundary(r.text, start), r.longest())
	if from > r.column.pos || r.column.active == 0 {
		r.restart(&r.column, from)
	}
	to, _ := r.forward(r.text, r.boundary(r.text, end), r.longest())
	r.mustReach = max(r.mustReach, to)
}

// charge accounts for what prefilter i has cost in verifying, over so many bytes.
func (r *run) charge(i, cost, bytes int) {
	if r.forced != "" {
		return
	}
	p, next := &r.prefilters[i], r.myersCost()
	if i+1 < len(r.prefilters) {
		next = r.prefilters[i+1].cost
	}
	saved := int((next - p.scanCost) * float32(min(bytes, longestPause)))
	limit := hitsAllowed * int(r.verifyCost())
	if r.debts[i].Charge(cost, saved, limit) {
		r.pauses[i].Fail(int64(r.hitsTo), shortestPause, longestPause)
	}
}
