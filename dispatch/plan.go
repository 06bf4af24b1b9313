package dispatch

// A Plan says how a search of a long text will begin. The search may choose
// again once it has seen the text, unless the algorithm was forced.
type Plan struct {
	// Algorithm names the one that leads the search.
	Algorithm string
	// Tier is that of the kernels.
	Tier Tier
	// Reason is for people to read. Its wording may change.
	Reason string
}

// String gives the plan as "algorithm on tier: reason".
func (p Plan) String() string { return p.Algorithm + " on " + string(p.Tier) + ": " + p.Reason }
