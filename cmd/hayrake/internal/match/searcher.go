package match

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
)

// A searcher is a hayrake.Finder, a hayrake.Set or a union.
type searcher interface {
	Find(text []byte) (hayrake.Match, bool)
	All(text []byte) iter.Seq[hayrake.Match]
	Plan() dispatch.Plan
}

// newSearcher compiles patterns that are not empty, under the given match rule.
func newSearcher(patterns []string, o Options, rule hayrake.Option) (searcher, error) {
	opts := []hayrake.Option{rule, hayrake.WithAlgorithm(o.Algorithm)}
	if o.Syntax == Classes && len(patterns) > 0 {
		if o.IgnoreCase {
			opts = append(opts, hayrake.IgnoreASCIICase())
		}
		return newClassSearcher(patterns, opts, o.Overlapping)
	}
	if o.IgnoreCase {
		opts = append(opts, hayrake.IgnoreCase())
	}
	forSetsOnly := o.Algorithm != "" &&
		slices.Contains(dispatch.SetAlgorithms(), o.Algorithm) && !slices.Contains(dispatch.Algorithms(), o.Algorithm)
	if len(patterns) == 1 && !forSetsOnly {
		return hayrake.Compile(patterns[0], opts...)
	}
	return hayrake.CompileSet(patterns, opts...)
}

func newClassSearcher(patterns []string, opts []hayrake.Option, overlapping bool) (searcher, error) {
	u := &union{overlapping: overlapping}
	for _, pattern := range patterns {
		finder, err := hayrake.CompileClasses(pattern, opts...)
		if err != nil {
			return nil, fmt.Errorf("pattern %#q: %w", pattern, err)
		}
		u.finders = append(u.finders, finder)
	}
	if len(u.finders) == 1 {
		return u.finders[0], nil
	}
	return u, nil
}

// A union does for class patterns what a Set does for literals, in a pass for each.
type union struct {
	finders     []*hayrake.Finder
	overlapping bool
}

// Find may read all of text. To find one match after another, use a seeker.
func (u *union) Find(text []byte) (hayrake.Match, bool) { return u.first(u.firstMatches(text)) }

func (u *union) All(text []byte) iter.Seq[hayrake.Match] {
	return func(yield func(hayrake.Match) bool) {
		pending := u.firstMatches(text)
		for {
			m, ok := u.first(pending)
			if !ok || !yield(m) {
				return
			}
			if u.overlapping {
				i := slices.Index(pending, m)
				pending = u.appendNext(slices.Delete(pending, i, i+1), text, m.Pattern, m.Start+1)
			} else {
				pending = u.advance(pending, text, m.End)
			}
		}
	}
}

// firstMatches returns the first match of each pattern that has one.
func (u *union) firstMatches(text []byte) (pending []hayrake.Match) {
	for pattern := range u.finders {
		pending = u.appendNext(pending, text, pattern, 0)
	}
	return pending
}

// advance replaces each pending match that starts before from with its pattern's next.
func (u *union) advance(pending []hayrake.Match, text []byte, from int) []hayrake.Match {
	kept := pending[:0]
	for _, m := range pending {
		if m.Start < from {
			kept = u.appendNext(kept, text, m.Pattern, from)
		} else {
			kept = append(kept, m)
		}
	}
	return kept
}

func (u *union) appendNext(dst []hayrake.Match, text []byte, pattern, from int) []hayrake.Match {
	if m, ok := u.finders[pattern].Find(text[from:]); ok {
		return append(dst, hayrake.Match{Start: from + m.Start, End: from + m.End, Pattern: pattern})
	}
	return dst
}

// first returns the pending match to report next, if there is one.
func (u *union) first(pending []hayrake.Match) (hayrake.Match, bool) {
	if len(pending) == 0 {
		return hayrake.Match{}, false
	}
	best := pending[0]
	for _, m := range pending[1:] {
		if u.compare(m, best) < 0 {
			best = m
		}
	}
	return best, true
}

// compare orders matches as a Set does.
func (u *union) compare(a, b hayrake.Match) int {
	if u.overlapping {
		return cmp.Or(a.End-b.End, a.Start-b.Start, a.Pattern-b.Pattern)
	}
	return cmp.Or(a.Start-b.Start, b.End-a.End, a.Pattern-b.Pattern)
}

func (u *union) Plan() dispatch.Plan {
	var algorithms []string
	for _, finder := range u.finders {
		algorithms = append(algorithms, finder.Plan().Algorithm)
	}
	return dispatch.Plan{
		Algorithm: strings.Join(algorithms, ", "),
		Tier:      u.finders[0].Plan().Tier,
		Reason:    "each class pattern has a pass of its own",
	}
}
