package hayrake

import (
	"errors"
	"fmt"
	"iter"

	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/sets"
)

// A Set searches for many patterns at once, in time linear in the text and the
// matches. It never changes, and is safe for any number of goroutines. Make one with
// [CompileSet]: the zero Set cannot search.
//
// Matches are leftmost and do not overlap. Of those that start together the
// earliest pattern wins, as in a regular expression; see [LeftmostLongest] and
// [Overlapping] for the other rules.
type Set struct {
	set           *sets.Set
	overlapping   bool
	foldsUnicode  bool
	longestNeedle int // in bytes
	// few holds the needles, if they are so few that a short text is best searched for each in turn.
	// It is an array, so that a Set stays comparable. The first fewCount are in use.
	few      [fewNeedles]string
	fewCount int
}

// These are estimates. "sets" in bench/thresholds.sh shows their effect.
const (
	// fewNeedles is the most needles that count as few.
	fewNeedles = 3
	// shortForFew is the most bytes in such a text, and so in such a needle.
	shortForFew = 128
)

// CompileSet prepares a search for needles, which it does not keep. A [Match] names
// its needle by index. With no needles nothing matches; an empty needle is an error.
//
// A set may have up to 16,777,216 needles of 384 MiB in all. It takes time and
// memory in proportion to their length: some tens of bytes for each byte, so a set at
// the limit needs minutes and many GiB to compile. See [Set.MemoryUse].
func CompileSet[N Text](needles []N, opts ...Option) (*Set, error) {
	s := gather(opts)
	if s.overlapping && s.longest {
		return nil, errors.New("hayrake: Overlapping reports every match, so LeftmostLongest cannot go with it")
	}
	if err := sets.CheckLimits(len(needles), func(i int) int { return len(needles[i]) }); err != nil {
		return nil, fmt.Errorf("hayrake: %w", err)
	}
	patterns := make([][]byte, len(needles))
	longestNeedle := 0
	for i, needle := range needles {
		patterns[i] = mem.Bytes(needle)
		longestNeedle = max(longestNeedle, len(needle))
	}
	set, err := sets.New(patterns, sets.Config{
		Algorithm: s.Algorithm, Tier: string(s.Tier), FoldASCII: s.foldASCII, FoldUnicode: s.FoldUnicode, Longest: s.longest,
	})
	if err != nil {
		return nil, fmt.Errorf("hayrake: %w", err)
	}
	compiled := &Set{set: set, overlapping: s.overlapping, foldsUnicode: s.FoldUnicode, longestNeedle: longestNeedle}
	if len(needles) <= fewNeedles && s.Config == (dispatch.Config{}) && !s.foldASCII {
		for _, needle := range patterns {
			if len(needle) <= shortForFew {
				compiled.few[compiled.fewCount] = string(needle)
				compiled.fewCount++
			}
		}
	}
	return compiled, nil
}

// MustCompileSet is [CompileSet], but panics on an error.
func MustCompileSet[N Text](needles []N, opts ...Option) *Set {
	return must(CompileSet(needles, opts...))
}

// Len returns the number of patterns.
func (s *Set) Len() int { return s.set.Len() }

// MemoryUse returns about how many bytes the Set holds.
func (s *Set) MemoryUse() int { return s.set.Size() }

// Plan says which algorithm and tier were chosen, and why.
func (s *Set) Plan() dispatch.Plan {
	algorithm, tier, reason := s.set.Plan()
	return dispatch.Plan{Algorithm: algorithm, Tier: dispatch.Tier(tier), Reason: reason}
}

// Contains reports whether any pattern occurs in text.
func (s *Set) Contains(text []byte) bool {
	if s.fewCount == 0 || len(text) > shortForFew {
		return s.set.Search(text, sets.Query{Once: true}).Count > 0
	}
	for _, needle := range s.few[:s.fewCount] {
		if dispatch.Index(mem.String(text), needle) >= 0 {
			return true
		}
	}
	return false
}

// Find returns the first match that All would yield, if there is one.
func (s *Set) Find(text []byte) (Match, bool) {
	found := s.set.Search(text, sets.Query{Once: true, Overlapping: s.overlapping})
	return Match{found.Start, found.End, found.Pattern}, found.Count > 0
}

// Count returns the number of matches that All would yield. Under [Overlapping] there
// can be more than an int of 32 bits holds; the count then stops at [math.MaxInt].
func (s *Set) Count(text []byte) int {
	return s.set.Search(text, sets.Query{Overlapping: s.overlapping}).Count
}

// All yields the matches from left to right, or under [Overlapping] in the order
// that it states. The text must not change meanwhile.
func (s *Set) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { s.each(text, s.overlapping, yield) }
}

func (s *Set) each(text []byte, overlapping bool, yield func(Match) bool) {
	s.set.Search(text, sets.Query{
		Overlapping: overlapping,
		Yield:       func(start, end, pattern int) bool { return yield(Match{start, end, pattern}) },
	})
}

// AppendOccurring appends to dst the index of each pattern that occurs anywhere in
// text, whatever the match rule, in rising order. It allocates only if dst has too
// little room.
func (s *Set) AppendOccurring(dst []int, text []byte) []int { return s.set.AppendOccurring(dst, text) }
