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
	// lastFound is the last end that was found, with lastErrors.
	lastFound, lastErrors int

	// stage is the number of the prefilter in use, or the number of prefilters if none is.
	stage int
	// The hits before hitsTo have been taken. The column must reach mustReach on their account.
	hitsTo, mustReach int
	stretch           stretch

	debts  [maxPrefilters]adapt.Debt
	pauses [maxPrefilters]adapt.Backoff // on a clock of positions in the text
}

// These are estimates. "fuzzy" in bench/thresholds.sh shows their effect.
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

// maxCost caps each number of cycles in the accounts, so that their sums fit in 32 bits.
const maxCost = 1 << 28

// nextEnd returns a position from "from" up to "to", before which no match with up to maxErrors ends. It
// returns -1 if none ends in that range. Mostly there is such a match at the position.
func (r *run) nextEnd(from, to, maxErrors int) int {
	if from < r.lastFound || from == r.lastFound && r.lastErrors <= maxErrors {
		// The column has been past here, and cannot go back.
		return r.boundary(r.text, from)
	}
	for {
		for r.column.pos < min(r.mustReach, to) {
			if r.advance(min(r.mustReach, to)) && r.lastFound >= from && r.lastErrors <= maxErrors {
				return r.lastFound
			}
		}
		if r.mustReach >= to || r.hitsTo >= to {
			return -1
		}
		r.takeHit(to)
	}
}

// advance is runTo for the search's column.
func (r *run) advance(to int) (found bool) {
	found = r.runTo(&r.column, r.text, to)
	if found {
		r.lastFound, r.lastErrors = r.column.pos, r.column.errors()
	}
	return found
}

// descend goes on from an end that nextEnd has returned, for as long as each has fewer errors than the one
// before. It returns the last, and the errors that it has at most. Each of those matches replaces the one
// before, so only the last needs a start, and a narrower band finds that.
func (r *run) descend(floor, end int) (lastEnd, errors int) {
	// The column allows gaps and knows nothing of the floor, and a match of one symbol overlaps no other.
	if end != r.column.pos || end != r.lastFound || !r.gaps || r.m-r.k < 2 {
		return end, r.k
	}
	if _, count := r.back(r.text, floor, end, r.longest()); floor > 0 && count < r.longest() {
		return end, r.k
	}
	errors = r.lastErrors
	for errors > 0 && end < len(r.text) && r.advance(end+1) && r.lastErrors < errors {
		end, errors = r.lastFound, r.lastErrors
	}
	return end, errors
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
		r.stage, r.stretch = stage, stretch{}
		r.verifyAround(pos, pos)
	default:
		start, end := r.find(&r.prefilters[stage], pos, to)
		r.hitsTo = end
		cost := 0
		if start >= 0 {
			covered := r.mustReach
			r.verifyAround(start, end)
			cost = hitCost + int(min(r.myersCost*float32(r.mustReach-max(covered, r.column.pos)), maxCost))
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
	p, next := &r.prefilters[i], r.myersCost
	if i+1 < len(r.prefilters) {
		next = r.prefilters[i+1].cost
	}
	limit := int(min(hitsAllowed*r.verifyCost(), maxCost))
	saved := int(min(max(next-p.scanCost, 0)*float32(bytes), 2*maxCost))
	if r.debts[i].Charge(cost, saved, limit) {
		r.pauses[i].Fail(int64(r.hitsTo), shortestPause, longestPause)
	}
}
