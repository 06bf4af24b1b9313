package regex

import (
	"math"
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

// rarestRun returns the rarest run that every match of re is seen to hold.
func rarestRun(re *syntax.Regexp) run {
	rarest := runOf(re)
	if least, _ := charset.Counts(re); least == 0 {
		return rarest
	}
	for i, sub := range re.Sub {
		switch own := rarestRun(sub); {
		case re.Op == syntax.OpAlternate && i > 0:
			rarest = rarest.or(own)
		case own.rate() < rarest.rate():
			rarest = own
		}
	}
	return rarest
}

// rate estimates the share of positions at which the run begins.
func (r *run) rate() float64 {
	if r.length == 0 {
		return 1
	}
	return math.Pow(float64(shareOf(&r.class)), float64(r.length))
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
