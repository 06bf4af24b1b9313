// Package sets searches for many patterns at once: Aho-Corasick, behind filters.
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

// The limits of a set.
const (
	MaxPatterns = 1 << 24
	MaxBytes    = 384 << 20
)

// The algorithms that can be forced.
const (
	AhoCorasick = "aho-corasick"
	Compact     = "aho-corasick-compact"
	Teddy       = "teddy"
	QGram       = "qgram"
)

// Algorithms lists them.
func Algorithms() []string { return []string{AhoCorasick, Compact, Teddy, QGram} }

// Config holds a set's options.
type Config struct {
	Algorithm, Tier                 string
	FoldASCII, FoldUnicode, Longest bool
}

// A Set is compiled patterns. It never changes.
type Set struct {
	automaton
	filters []filter
	gate    gate
	level   kernel.Level
	unicode bool
	forced  string
	// leastStay is how far the automaton runs at least, to decide a candidate.
	leastStay int
	// marks holds clear bit sets, for AppendOccurring on many patterns.
	marks sync.Pool
}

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
	words, heads, ignore := patterns, patterns, byte(0)
	if c.FoldASCII || c.FoldUnicode {
		ignore = 0x20
	}
	if set.unicode {
		if slices.ContainsFunc(patterns, func(p []byte) bool { return !isASCII(p) }) {
			ignore = 0x21 // outside ASCII, cases differ in the lowest bit as often
		}
		set.leastStay, words, heads = 8, make([][]byte, len(patterns)), spellings(patterns, ignore)
		for i, p := range patterns {
			words[i] = foldedPattern(p)
		}
		if err := CheckLimits(len(words), func(i int) int { return len(words[i]) }); err != nil {
			return nil, fmt.Errorf("under case folding, where an invalid byte counts as two, %w", err)
		}
	}
	total := 0
	for _, w := range words {
		total += len(w)
	}
	dense := denseBytes(total)
	if c.Algorithm == Compact {
		dense = 0
	}
	set.automaton = newAutomaton(words, ignore != 0, c.Longest, dense)
	if len(patterns) > 0 && c.Algorithm != AhoCorasick && c.Algorithm != Compact {
		set.filters = chooseFilters(heads, level, ignore, c.Algorithm)
		set.gate = newGate(heads, set.filters, level, ignore)
	}
	return set, nil
}

// Len returns the number of patterns.
func (set *Set) Len() int { return len(set.records) }

// Size returns about how many bytes the set takes.
func (set *Set) Size() int {
	const fixed = 1024
	size := fixed + set.size()
	for i := range set.filters {
		size += set.filters[i].size()
	}
	return size
}

// Plan names the algorithm that leads a search, its tier, and the reason.
func (set *Set) Plan() (algorithm, tier, reason string) {
	switch {
	case set.forced != "":
		return set.forced, set.level.String(), "asked for by name"
	case len(set.filters) == 0:
		return AhoCorasick, set.level.String(), "there are no patterns to filter on"
	case set.filters[0].teddy != nil:
		algorithm, reason = Teddy, "the patterns are few enough for eight buckets of nibbles"
	default:
		algorithm, reason = QGram, "hashed q-grams tell these patterns apart at the least cost"
	}
	if len(set.filters) > 1 {
		reason += "; the shortest have a filter of their own"
	}
	if int(set.denseNodes) == len(set.out) {
		return algorithm, set.level.String(), reason + "; behind is Aho-Corasick as a DFA"
	}
	return algorithm, set.level.String(), reason + "; behind is Aho-Corasick, compact below its first levels"
}
