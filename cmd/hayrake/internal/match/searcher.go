package match

import (
	"cmp"
	"errors"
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
		return newClassSearcher(patterns, opts, o)
	}
	if o.IgnoreCase {
		opts = append(opts, hayrake.IgnoreCase())
	}
	forSetsOnly := o.Algorithm != "" &&
		slices.Contains(dispatch.SetAlgorithms(), o.Algorithm) && !slices.Contains(dispatch.Algorithms(), o.Algorithm)
	if len(patterns) == 1 && !forSetsOnly {
		finder, err := hayrake.Compile(patterns[0], opts...)
		return finder, withoutLibraryName(err)
	}
	set, err := hayrake.CompileSet(patterns, opts...)
	return set, withoutLibraryName(err)
}

// withoutLibraryName drops the name with which the library begins an error, since the command
// begins each message with the same one.
func withoutLibraryName(err error) error {
	if err == nil {
		return nil
	}
	return errors.New(strings.TrimPrefix(err.Error(), "hayrake: "))
}

func newClassSearcher(patterns []string, opts []hayrake.Option, o Options) (searcher, error) {
	u := &union{overlapping: o.Overlapping}
	for _, pattern := range patterns {
		finder, err := hayrake.CompileClasses(pattern, opts...)
		if err != nil {
			return nil, fmt.Errorf("pattern %#q: %w", pattern, withoutLibraryName(err))
		}
		u.finders = append(u.finders, finder)
	}
	if len(u.finders) == 1 {
		return u.finders[0], nil
	}
	if !o.Overlapping && o.Algorithm == "" {
		var err error
		u.keywords, err = newClassKeywords(patterns, o.IgnoreCase)
		if err != nil {
			return nil, err
		}
	}
	for pattern := range patterns {
		if !u.keywords.covers(pattern) {
			u.alone = append(u.alone, pattern)
		}
	}
	return u, nil
}

// A union does for class patterns what a Set does for literals.
type union struct {
	finders     []*hayrake.Finder // for each pattern
	keywords    *classKeywords    // finds many of the patterns in one pass; may be nil
	alone       []int             // the other patterns, which have a pass each
	overlapping bool              // if set, keywords is nil
}

// Find may read all of text. To find one match after another, use a seeker.
func (u *union) Find(text []byte) (hayrake.Match, bool) {
	s := newSeeker(u, text)
	return s.find(0)
}

func (u *union) All(text []byte) iter.Seq[hayrake.Match] {
	return func(yield func(hayrake.Match) bool) {
		s := newSeeker(u, text)
		m, ok := s.find(0)
		for ok && yield(m) {
			if u.overlapping {
				i := slices.Index(s.pending, m)
				s.pending = u.appendNext(slices.Delete(s.pending, i, i+1), text, m.Pattern, m.Start+1)
				m, ok = u.first(s.pending)
			} else {
				m, ok = s.find(m.End)
			}
		}
	}
}

// appendFirst appends the first match at or after from of each of the patterns that has one.
func (u *union) appendFirst(dst []hayrake.Match, text []byte, patterns []int, from int) []hayrake.Match {
	for _, pattern := range patterns {
		dst = u.appendNext(dst, text, pattern, from)
	}
	return dst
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
	return compareLeftmostLongest(a, b)
}

func compareLeftmostLongest(a, b hayrake.Match) int {
	return cmp.Or(a.Start-b.Start, b.End-a.End, a.Pattern-b.Pattern)
}

func (u *union) Plan() dispatch.Plan {
	if u.keywords != nil {
		plan := u.keywords.set.Plan()
		plan.Reason = fmt.Sprintf("one pass finds the keywords of %d class patterns; %d have none, and a pass each", len(u.keywords.patterns), len(u.alone))
		return plan
	}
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
