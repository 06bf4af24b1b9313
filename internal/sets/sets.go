// Package sets searches for many patterns at once, with Aho-Corasick behind prefilters.
// Text passes through these stages, each more costly than the one before:
//
//	gate        skips the blocks that hold no pattern's first byte  gate.go
//	prefilters  find candidates: Teddy, fingerprints or shingles    prefilter.go, choose.go
//	lexicon     looks a batch's candidates up by hashing            lexicon.go
//	walk        follows the trie from one candidate                 walk.go, verify.go
//	automaton   decides what a walk cannot, and is the floor        automaton.go, run.go
//
// scan.go moves a search among them. The gate and the prefilters are built from heads:
// strings such that every match begins with one, but for some ignored bits of each byte.
// The heads are the patterns, or under Unicode folding the spellings of their first bytes.
//
// The tests here guard the costs. The answers are tested in package fuzz.
package sets

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/tier"
)

// The limits of a set. They are only bounds, which keep its indexes within 32 bits.
const (
	// MaxPatterns is the most patterns in a set.
	MaxPatterns = 1 << 24
	// MaxBytes is the most bytes in all its patterns together.
	MaxBytes = 384 << 20
)

// The algorithms that can be forced.
const (
	// AhoCorasick is the automaton with no prefilter.
	AhoCorasick = "aho-corasick"
	// Compact is AhoCorasick with a row of the DFA for the root alone.
	Compact = "aho-corasick-compact"
	// Teddy is the automaton behind Teddy.
	Teddy = "teddy"
	// QGram is the automaton behind fingerprints or shingles.
	QGram = "qgram"
)

// Algorithms lists the algorithms that can be forced.
func Algorithms() []string { return []string{AhoCorasick, Compact, Teddy, QGram} }

// Config holds a set's options.
type Config struct {
	// Algorithm and Tier force a choice by name, unless they are empty.
	Algorithm, Tier string
	// FoldASCII and FoldUnicode make matching ignore case.
	FoldASCII, FoldUnicode bool
	// Longest picks leftmost-longest matching in place of leftmost-first.
	Longest bool
}

// A Set is compiled patterns. It never changes.
type Set struct {
	automaton
	prefilters []prefilter // none, one, or one for the long heads and one for the short
	gate       gate
	lexicon    lexicon
	level      kernel.Level
	unicode    bool   // the automaton reads the text under Unicode folding
	forced     string // Config.Algorithm
	// shortestRun is the fewest bytes that the automaton reads to decide a candidate.
	shortestRun int
	// bitsets holds cleared bit sets for AppendOccurring, if they are too large for the stack.
	bitsets sync.Pool
}

// The bits of each byte that the prefilters ignore, so that one head stands for several cases.
const (
	// asciiCaseBits is the bit in which the cases of an ASCII letter differ.
	asciiCaseBits = 0x20
	// unicodeCaseBits adds the lowest bit, in which those of other letters differ as often.
	unicodeCaseBits = 0x21
)

// CheckLimits refuses n patterns of the given lengths if they are too many, too
// long together, or if one is empty.
func CheckLimits(n int, length func(i int) int) error {
	if n > MaxPatterns {
		return fmt.Errorf("%d patterns are more than a set's limit of %d", n, MaxPatterns)
	}
	for i, total := 0, 0; i < n; i++ {
		if length(i) == 0 {
			return fmt.Errorf("pattern %d is empty", i)
		}
		if length(i) > MaxBytes-total {
			return fmt.Errorf("the patterns up to number %d are together longer than a set's limit of %d MiB", i, MaxBytes>>20)
		}
		total += length(i)
	}
	return nil
}

// New compiles patterns that have passed CheckLimits. It does not keep them.
func New(patterns [][]byte, c Config) (*Set, error) {
	level, err := tier.Resolve(c.Tier)
	if err != nil {
		return nil, err
	}
	if c.Algorithm != "" && !slices.Contains(Algorithms(), c.Algorithm) {
		return nil, fmt.Errorf("unknown algorithm %q for a set (known: %s)", c.Algorithm, strings.Join(Algorithms(), ", "))
	}
	set := &Set{level: level, forced: c.Algorithm}
	set.unicode = c.FoldUnicode && slices.ContainsFunc(patterns, func(p []byte) bool { return fold.NeedOf(p) == fold.Unicode })
	var ignore byte
	switch {
	case set.unicode && slices.ContainsFunc(patterns, func(p []byte) bool { return !isASCII(p) }):
		ignore = unicodeCaseBits
	case c.FoldASCII || c.FoldUnicode:
		ignore = asciiCaseBits
	}
	heads := patterns
	if set.unicode {
		set.shortestRun = shortestFoldedRun
		heads = spellings(patterns, ignore)
		folded := make([][]byte, len(patterns))
		for i, p := range patterns {
			folded[i] = foldedPattern(p)
		}
		if err := CheckLimits(len(folded), func(i int) int { return len(folded[i]) }); err != nil {
			return nil, fmt.Errorf("under case folding, where an invalid byte counts as two, %w", err)
		}
		patterns = folded
	}
	dense := denseBytes(totalBytes(patterns))
	if c.Algorithm == Compact {
		dense = 0
	}
	t, sorted := newTrie(patterns, ignore != 0)
	set.automaton = newAutomaton(t, c.Longest, dense)
	if len(patterns) > 0 && c.Algorithm != AhoCorasick && c.Algorithm != Compact {
		set.lexicon = set.newLexicon(patterns, sorted, ignore != 0, c.Longest)
		set.prefilters = set.choosePrefilters(heads, ignore)
		set.gate = newGate(heads, set.prefilters, level, ignore)
	}
	return set, nil
}

func totalBytes(patterns [][]byte) (total int) {
	for _, p := range patterns {
		total += len(p)
	}
	return total
}

// Len returns the number of patterns.
func (set *Set) Len() int { return len(set.records) }

// Size returns about how many bytes the set takes.
func (set *Set) Size() int {
	const fixed = 1024 // bytes; a round figure for the Set itself
	size := fixed + set.size() + set.lexicon.size()
	for i := range set.prefilters {
		size += set.prefilters[i].size()
	}
	return size
}

// Plan names the algorithm that leads a search, its tier, and the reason.
func (set *Set) Plan() (algorithm, tier, reason string) {
	switch {
	case set.forced != "":
		return set.forced, set.level.String(), "asked for by name"
	case len(set.prefilters) == 0:
		return AhoCorasick, set.level.String(), "there are no patterns to build a prefilter from"
	case set.prefilters[0].teddy != nil:
		algorithm, reason = Teddy, "the patterns are few enough for eight buckets of nibbles"
	default:
		algorithm, reason = QGram, "hashed q-grams tell these patterns apart at the least cost"
	}
	if len(set.prefilters) > 1 {
		reason += "; the shortest have a prefilter of their own"
	}
	if int(set.denseNodes) == len(set.output) {
		return algorithm, set.level.String(), reason + "; behind is Aho-Corasick as a DFA"
	}
	return algorithm, set.level.String(), reason + "; behind is Aho-Corasick, compact below its first levels"
}
