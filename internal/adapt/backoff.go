// Package adapt holds the two pieces of bookkeeping by which a search decides whether a
// fast path is paying on the text at hand. A [Debt] says when to give the fast path up,
// and a [Backoff] when to try it again.
package adapt

// A Backoff keeps a fast path that has failed out of use for a pause, which doubles
// with each failure in a row. The zero Backoff is not paused.
//
// Its methods take the time from the caller, on any clock that starts at zero and never
// runs backwards. Most callers count the bytes that they have searched.
type Backoff struct {
	until int64 // when the latest pause ends
	pause int64 // how long that pause was; zero if there was none
}

// forgetAfter is how many times its latest pause a fast path must have been back in use,
// for its next failure to count as a first one.
const forgetAfter = 4

// Fail begins a pause. It is twice as long as the one before, but within the bounds.
func (b *Backoff) Fail(now, shortest, longest int64) {
	if now-b.until > forgetAfter*b.pause {
		b.pause = 0
	}
	b.pause = max(shortest, min(2*b.pause, longest))
	b.until = now + b.pause
}

// Succeed makes the next failure count as a first one.
func (b *Backoff) Succeed() { b.pause = 0 }

// Paused reports whether the fast path is to stay out of use.
func (b *Backoff) Paused(now int64) bool { return now < b.until }

// Left returns how much of the pause is still to come.
func (b *Backoff) Left(now int64) int64 { return max(b.until-now, 0) }

// ResumedWithin reports whether a pause ended less than the given time ago.
func (b *Backoff) ResumedWithin(now, time int64) bool {
	return b.pause > 0 && b.until <= now && now < b.until+time
}

// Outlast lengthens the pause, if need be, to end no sooner than that of other.
func (b *Backoff) Outlast(other *Backoff) { b.until = max(b.until, other.until) }
