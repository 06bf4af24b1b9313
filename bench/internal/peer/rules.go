package peer

// A RuleSet is many compiled regular expressions. It serves one goroutine.
type RuleSet struct {
	// AppendOccurring appends to dst the index of each expression that matches somewhere in text, in any order.
	AppendOccurring func(dst []int, text []byte) []int
	// Free releases memory that the collector cannot. It is nil where there is none.
	Free func()
}

// Accepted is what a peer makes of a list of rules, some of which it may refuse.
type Accepted struct {
	Set          RuleSet  // of Rules
	Rules        []string // those that the peer accepts, in their order
	FirstRefusal error    // why it refused the first of the others; nil if there are none
}

// CompileAccepted compiles those of rules that p accepts, in the job Rules. It fails if p accepts none, or
// accepts each alone but not all together.
func (p Peer) CompileAccepted(rules []string) (Accepted, error) {
	set, err := p.CompileRules(rules)
	if err == nil {
		return Accepted{Set: set, Rules: rules}, nil
	}
	var accepted Accepted
	for _, rule := range rules {
		alone, err := p.CompileRules([]string{rule})
		if err != nil {
			if accepted.FirstRefusal == nil {
				accepted.FirstRefusal = err
			}
			continue
		}
		if alone.Free != nil {
			alone.Free()
		}
		accepted.Rules = append(accepted.Rules, rule)
	}
	if len(accepted.Rules) == 0 {
		return Accepted{}, accepted.FirstRefusal
	}
	accepted.Set, err = p.CompileRules(accepted.Rules)
	return accepted, err
}
