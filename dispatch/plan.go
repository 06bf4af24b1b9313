package dispatch

// A Plan says how a search of a long text will begin. The search may choose
// again once it has seen the text, unless the algorithm was forced.
type Plan struct {
	Algorithm string
	Tier      Tier
	// Reason is for people to read. Its wording may change.
	Reason string
}

func (p Plan) String() string { return p.Algorithm + " on " + string(p.Tier) + ": " + p.Reason }
