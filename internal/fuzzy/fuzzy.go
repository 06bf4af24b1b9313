// Package fuzzy searches for a pattern with up to k errors. It is tested in package fuzz, against a
// plain table of edit distances.
//
// A search has three stages, each more costly than the one before:
//
//  1. A prefilter finds the places near which a match could lie. If a pattern is cut into pieces, and
//     each is allowed a share of the errors, then every match holds one of them (prefilter.go).
//  2. Myers' algorithm finds the ends around those places at which there are at most k errors. Where
//     no prefilter pays, it reads all of the text (myers.go).
//  3. A band of the table of edit distances gives each such end its start (align.go). The match rule
//     then picks among them (search.go).
//
// A symbol is what one error changes: a character, or for a pattern of classes a byte.
package fuzzy

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/tier"
)

// MaxLength is the most symbols in a pattern.
const MaxLength = 1 << 14

// MaxBytes is the most bytes that so many characters can have.
const MaxBytes = utf8.UTFMax * MaxLength

// The algorithms that can be forced.
const (
	Pieces     = "pieces"
	BitStreams = "bit-streams"
	Myers      = "myers"
)

// Algorithms lists them.
func Algorithms() []string { return []string{Pieces, BitStreams, Myers} }

// Config holds a search's options.
type Config struct {
	MaxErrors         int
	SubstitutionsOnly bool
	FoldUnicode       bool
	Algorithm, Tier   string
}

// A Searcher is a compiled pattern. It never changes.
type Searcher struct {
	symbols
	k      int
	gaps   bool // insertions and deletions are errors too, not only substitutions
	level  kernel.Level
	forced string
	// prefilters holds those that should pay, the cheapest first.
	prefilters []prefilter
	// forReads is nil, or the cheapest bit streams if rulesOutRead has room for them.
	forReads *kernel.Pieces
	// myersCost estimates the processor cycles that Myers' algorithm takes for a symbol.
	myersCost float32
	// rooms holds the room for a pattern that is too large for the stack.
	rooms sync.Pool
}

// New prepares a search for p, which it does not keep.
func New(p engine.Pattern, c Config) (*Searcher, error) {
	level, err := tier.Resolve(c.Tier)
	if err != nil {
		return nil, err
	}
	if c.Algorithm != "" && !slices.Contains(Algorithms(), c.Algorithm) {
		return nil, fmt.Errorf("unknown algorithm %q for a search with errors (known: %s)", c.Algorithm, strings.Join(Algorithms(), ", "))
	}
	m, unit := lengthOf(&p)
	switch {
	case m > MaxLength:
		return nil, fmt.Errorf("a pattern with errors may have at most %s", counted(MaxLength, unit))
	case m == 0:
		return nil, errors.New("a pattern with errors cannot be empty")
	case c.MaxErrors < 0:
		return nil, fmt.Errorf("the number of errors is %d, and cannot be negative", c.MaxErrors)
	case c.MaxErrors >= m:
		return nil, fmt.Errorf("with %s a pattern of %s would match anywhere; allow fewer errors than it has %ss", counted(c.MaxErrors, "error"), counted(m, unit), unit)
	}
	s := &Searcher{symbols: newSymbols(&p, m, c.FoldUnicode), k: c.MaxErrors, gaps: !c.SubstitutionsOnly, level: level, forced: c.Algorithm}
	s.myersCost = s.estimateMyers()
	return s, s.choosePrefilters(&p, c.FoldUnicode)
}

// counted returns a number and a noun, in the plural if need be.
func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Plan names the algorithm that leads a search, its tier, and the reason.
func (s *Searcher) Plan() (algorithm, tier, reason string) {
	algorithm, reason = Myers, "the errors are so many that no piece of the pattern looks rare"
	if len(s.prefilters) > 0 {
		algorithm, reason = s.prefilters[0].explain()
	}
	if s.forced != "" {
		reason = "asked for by name"
	}
	return algorithm, s.level.String(), reason
}

// longest returns the most symbols in a match.
func (s *Searcher) longest() int { return s.m + s.slack(s.k) }

// slack returns by how many symbols a match with so many errors can be longer or shorter than the pattern.
func (s *Searcher) slack(errors int) int {
	if s.gaps {
		return errors
	}
	return 0
}
