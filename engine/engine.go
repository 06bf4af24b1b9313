// Package engine defines the contract that every search algorithm meets, and
// holds the algorithms that are written in plain Go.
//
// Most programs want package hayrake, which chooses among these for them. A
// searcher here keeps the needle or pattern that it is given, which must not be empty
// and must not change afterwards. It is safe for any number of goroutines, each with
// a [Run] of its own. In costs, n is the length of the text and m that of the pattern.
package engine

import "github.com/hayrake/hayrake/internal/mem"

// A Searcher finds a pattern of fixed length.
type Searcher interface {
	// Search reports to r, in order, the matches that lie in text and start at
	// r.Pos or later. It returns when it has covered the text or r is no longer
	// [Run.Live], with r.Pos at the first start that it has not decided, so the
	// same searcher or another can go on from there.
	Search(text []byte, r *Run)
}

// A Run is the state of one search. Its zero value counts the matches that do
// not overlap, from the start of the text and at any cost.
type Run struct {
	// Pos is the first start still to be decided.
	Pos int
	// Overlapping lets a match start inside the one before it.
	Overlapping bool
	// Once stops the search at its first match.
	Once bool
	// Yield, if set, is given the span of each match, and stops the search by
	// returning false.
	Yield func(start, end int) bool

	// Count is the number of matches so far.
	Count int
	// Start and End span the latest match. A searcher may leave them alone when
	// all that r asks for is a count.
	Start, End int
	// Stopped is set when Once or Yield has ended the search.
	Stopped bool

	// Work sums, in about processor cycles, what the search has spent beyond a
	// steady pass over the text: false candidates, and bytes read again.
	Work int64
	// MaxWork, unless zero, interrupts the search once Work has passed it.
	MaxWork int64
	// Mismatch is the offset in the pattern at which the latest false candidate
	// failed.
	Mismatch int
}

// missCost is the work of a false candidate: a mispredicted branch and a call. It is an
// estimate.
const missCost = 32

// Live reports whether the search should go on.
func (r *Run) Live() bool { return !r.Stopped && (r.MaxWork == 0 || r.Work <= r.MaxWork) }

// Report records a match of the given length, moves Pos to the first start that
// may follow it, and reports whether more matches are wanted.
func (r *Run) Report(start, length int) bool {
	r.Count++
	r.Start, r.End, r.Pos = start, start+length, start+length
	if r.Overlapping {
		r.Pos = start + 1
	}
	r.Stopped = r.Once || r.Yield != nil && !r.Yield(start, r.End)
	return !r.Stopped
}

// verify is Decide for a candidate that is still to be compared with needle.
func (r *Run) verify(text []byte, start int, needle []byte) bool {
	return r.Decide(start, mem.CommonPrefix(text[start:], needle), len(needle))
}

// Decide settles the candidate at start, where the first "same" of the pattern's
// "length" positions agree. It reports a match if all do, and otherwise records the
// mismatch. Either way it charges for the work, moves Pos on, and returns Live.
func (r *Run) Decide(start, same, length int) bool {
	if same < length {
		r.Work += missCost + int64(same/8)
		r.Pos, r.Mismatch = start+1, same
		return r.Live()
	}
	if r.Overlapping {
		r.Work += int64(length / 8)
	}
	return r.Report(start, length) && r.Live()
}
