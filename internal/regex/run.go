package regex

import (
	"regexp/syntax"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/charset"
)

// A run is a number of bytes in a row, all of one class. Keys, digests and numbers have long ones,
// which ordinary text does not. The zero run says nothing.
type run struct {
	class  engine.Class
	length int
}

// shortestRun is the bytes from which a run is rare enough to search by. It is only a bound: the
// estimate of its rate decides.
const shortestRun = 8

// runOf returns the run with which re begins, if that is a repeat of one set.
func runOf(re *syntax.Regexp) run {
	least, _ := charset.Counts(re)
	if len(re.Sub) != 1 || least == 0 {
		return run{}
	}
	set, ok := charset.Single(re.Sub[0])
	if !ok || len(set) == 0 {
		return run{}
	}
	var l lead
	l.addSet(set, 1)
	return run{l.bytes, min(least, maxSequence)}
}

// longestRun returns the longest run that every match of re is seen to hold.
func longestRun(re *syntax.Regexp) run {
	longest := runOf(re)
	if least, _ := charset.Counts(re); least == 0 {
		return longest
	}
	for i, sub := range re.Sub {
		switch own := longestRun(sub); {
		case re.Op == syntax.OpAlternate && i > 0:
			longest = longest.or(own)
		case own.length > longest.length:
			longest = own
		}
	}
	return longest
}

// or returns a run that lies wherever either of the two does.
func (r run) or(other run) run {
	return run{charset.Union(r.class, other.class), min(r.length, other.length)}
}

// begins reports whether text begins with the run.
func (r *run) begins(text []byte) bool {
	if len(text) < r.length {
		return false
	}
	for _, c := range text[:r.length] {
		if !r.class.Has(c) {
			return false
		}
	}
	return true
}
