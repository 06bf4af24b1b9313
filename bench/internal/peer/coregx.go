package peer

import (
	"github.com/coregx/ahocorasick"

	"github.com/hayrake/hayrake/bench/internal/oracle"
)

// coregx calls its rule leftmost-first, but stops at the first end that it meets.
var coregx = Peer{
	Name: "coregx", Version: moduleVersion("github.com/coregx/ahocorasick"),
	Job: Sets, Rule: oracle.EarliestEnd, CompileSet: compileCoregx,
}

func compileCoregx(patterns [][]byte, foldASCII bool) (Counter, error) {
	if foldASCII {
		return Counter{}, errNoFolding
	}
	automaton, err := ahocorasick.NewBuilder().AddPatterns(patterns).Build()
	if err != nil {
		return Counter{}, err
	}
	// Its Count looks for every possible first byte again after each match.
	return Counter{Count: func(text []byte) int { return len(automaton.FindAll(text, -1)) }}, nil
}
