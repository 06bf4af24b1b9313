package fuzz

import (
	"hash/crc32"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/hayrake/hayrake/dispatch"
)

// The ways to search besides the named algorithms.
const (
	dispatched = "dispatched" // a Finder that chooses for itself
	oneShot    = "one-shot"   // the package's functions
)

var (
	classAlgorithms = []string{"naive", "shift-and", "shift-or", "bndm", "packed", "bit-streams"}
	foldAlgorithms  = append([]string{"kmp", "two-way", "qgram"}, classAlgorithms...)
	// scalarAlgorithms run the same code on every tier.
	scalarAlgorithms = []string{
		"naive", "dfa", "kmp", "boyer-moore", "horspool", "sunday", "bdm", "bom", "rabin-karp", "qgram-code", "two-way",
	}
	// surelyTaken has the algorithms that may refuse a needle, and a length up to which they may not.
	surelyTaken = map[string]int{"dfa": 1000, "qgram-code": 7}
)

func everyWay() []string {
	return append(adaptiveWays(), dispatch.Algorithms()...)
}

// adaptiveWays are the ways that choose their algorithm as they go.
func adaptiveWays() []string {
	return []string{dispatched, oneShot}
}

// takes reports whether way reads needles as p does.
func takes(way string, p problem) bool {
	switch {
	case way == dispatched || p.reading == exact:
		return true
	case p.reading == caseless:
		return way == oneShot || slices.Contains(foldAlgorithms, way) && foldsWithinASCII(p.needle) && !maySplitARune(p.needle)
	case p.reading == asciiCaseless:
		return slices.Contains(foldAlgorithms, way)
	default:
		return slices.Contains(classAlgorithms, way)
	}
}

func foldsWithinASCII(needle []byte) bool {
	return !slices.ContainsFunc(spellings(needle), func(forms []string) bool {
		return len(forms) > 1 && slices.ContainsFunc(forms, func(form string) bool { return form[0] >= utf8.RuneSelf })
	})
}

// maySplitARune reports whether an end of needle could lie inside a character of
// the text, which then has to be decoded.
func maySplitARune(needle []byte) bool {
	for i := range string(needle) {
		if i == 0 && !utf8.RuneStart(needle[0]) || !utf8.FullRune(needle[i:]) {
			return true
		}
	}
	return false
}

func mayRefuse(way string, needle []byte) bool {
	limit, limited := surelyTaken[way]
	return limited && len(needle) > limit
}

// A named algorithm may be quadratic, so in each test it gets this much work on
// each tier, in a naive search's steps.
const (
	vectorBudget = 1 << 20
	scalarBudget = 1 << 18
	// What compiling costs in the same unit: for any needle, and for each position.
	compileWork, positionWork = 500, 20
)

// share picks the subject's problems. An adaptive way gets all. A named algorithm
// draws them until its budget is spent; a scalar one deals them out among the tiers.
func (s subject) share(problems []problem) []problem {
	if slices.Contains(adaptiveWays(), s.way) {
		return problems
	}
	budget, first, stride, seed := vectorBudget, 0, 1, s.way+string(s.tier)
	if slices.Contains(scalarAlgorithms, s.way) {
		tiers := dispatch.Tiers()
		budget, first, stride, seed = scalarBudget, slices.Index(tiers, s.tier)%len(problems), len(tiers), s.way
	}
	if testing.Short() {
		budget /= 8
	}
	order := newGenerator(uint64(crc32.ChecksumIEEE([]byte(seed)))).Perm(len(problems))
	var drawn []problem
	for i := first; i < len(order) && budget > 0; i += stride {
		p := problems[order[i]]
		drawn = append(drawn, p)
		budget -= p.work + compileWork + positionWork*p.length
	}
	return drawn
}
