package peer

import (
	ahocorasick "github.com/BobuSumisu/aho-corasick"

	"github.com/hayrake/hayrake/bench/internal/oracle"
)

var bobuSumisu = Peer{
	Name: "bobusumisu", Version: moduleVersion("github.com/BobuSumisu/aho-corasick"),
	Job: Sets, Rule: oracle.Overlapping, CompileSet: compileBobuSumisu,
}

func compileBobuSumisu(patterns [][]byte, foldASCII bool) (Counter, error) {
	if foldASCII {
		return Counter{}, errNoFolding
	}
	trie := ahocorasick.NewTrieBuilder().AddPatterns(patterns).Build()
	return Counter{Count: func(text []byte) (count int) {
		trie.Walk(text, func(_, _, _ int64) bool {
			count++
			return true
		})
		return count
	}}, nil
}
