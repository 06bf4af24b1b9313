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
	u := union{overlapping: overlapping}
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

func (u union) Find(text []byte) (hayrake.Match, bool) {
	for m := range u.All(text) {
		return m, true
	}
	return hayrake.Match{}, false
}

func (u union) All(text []byte) iter.Seq[hayrake.Match] {
	return func(yield func(hayrake.Match) bool) {
		var next []hayrake.Match // of each finder that has one left
		for i := range u.finders {
			next = u.appendNext(next, text, i, 0)
		}
		for len(next) > 0 {
			best := slices.MinFunc(next, u.compare)
			if !yield(best) {
				return
			}
			kept := next[:0]
			for _, m := range next {
				switch {
				case u.overlapping && m == best:
					kept = u.appendNext(kept, text, m.Pattern, m.Start+1)
				case !u.overlapping && m.Start < best.End:
					kept = u.appendNext(kept, text, m.Pattern, best.End)
				default:
					kept = append(kept, m)
				}
			}
			next = kept
		}
	}
}

func (u union) appendNext(dst []hayrake.Match, text []byte, pattern, from int) []hayrake.Match {
	if m, ok := u.finders[pattern].Find(text[from:]); ok {
		return append(dst, hayrake.Match{Start: from + m.Start, End: from + m.End, Pattern: pattern})
	}
	return dst
}

// compare orders matches as a Set does.
func (u union) compare(a, b hayrake.Match) int {
	if u.overlapping {
		return cmp.Or(a.End-b.End, a.Start-b.Start)
	}
	return cmp.Or(a.Start-b.Start, b.End-a.End)
}

func (u union) Plan() dispatch.Plan {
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
