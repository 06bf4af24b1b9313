package adapt

// A Debt is how much more a fast path has cost than the slow path would have, in any
// one unit. It is negative while the fast path is ahead. The zero Debt is even.
type Debt int

// Charge adds what the fast path has just cost, and takes off what the slow path would
// have cost in its place. It reports whether the debt has passed the limit, and then
// starts afresh. The same limit caps the credit, so that a long easy stretch of text
// cannot hide a hard one that follows.
func (d *Debt) Charge(cost, saved, limit int) (overdrawn bool) {
	sum := int64(*d) + int64(cost) - int64(saved)
	if sum > int64(limit) {
		*d = 0
		return true
	}
	*d = Debt(max(sum, -int64(limit)))
	return false
}

// FullCredit reports whether the fast path is as far ahead as the limit lets it get.
func (d Debt) FullCredit(limit int) bool { return int(d) == -limit }
