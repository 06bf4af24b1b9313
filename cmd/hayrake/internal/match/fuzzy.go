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
	"github.com/hayrake/hayrake/internal/fuzzy"
)

// A Fuzzy is the Matcher for literals and class patterns under Options.Fuzzy. It searches for
// each pattern apart, and puts their lines and their matches together.
type Fuzzy struct {
	patterns    []*fuzzyPattern
	overlapping bool
}

// A FuzzyMatch is a match that differs from its pattern by so many errors.
type FuzzyMatch struct {
	hayrake.Match
	Errors int
}

// usualPatterns is how many patterns can have their next line or match kept on the stack. It
// is only a bound.
const usualPatterns = 8

func compileFuzzy(patterns []string, o Options) (*Fuzzy, error) {
	f := &Fuzzy{overlapping: o.Overlapping}
	crIsText := o.KeepCR || slices.ContainsFunc(patterns, func(pattern string) bool { return namesCR(pattern, o.Syntax) })
	seen := make(map[string]bool)
	for i, pattern := range patterns {
		if pattern == "" {
			return nil, errors.New("--max-errors cannot take an empty pattern, which a blank line in a pattern file also is")
		}
		if seen[pattern] {
			continue
		}
		seen[pattern] = true
		p, err := newFuzzyPattern(pattern, i, o, crIsText)
		if err != nil {
			return nil, fmt.Errorf("pattern %s: %w", quoteStart(pattern), err)
		}
		f.patterns = append(f.patterns, p)
	}
	return f, nil
}

// maxQuoted is how many characters of a pattern a message shows. It is only a bound.
const maxQuoted = 60

// quoteStart quotes a pattern for a message, and cuts it short if it is long.
func quoteStart(pattern string) string {
	start := fmt.Sprintf("%.*s", maxQuoted, pattern)
	if len(start) < len(pattern) {
		return fmt.Sprintf("%#q...", start)
	}
	return fmt.Sprintf("%#q", pattern)
}

// Plan gives the plan of a single pattern, or the algorithms of several.
func (f *Fuzzy) Plan() string {
	if len(f.patterns) == 0 {
		return "no pattern to search for"
	}
	var plan dispatch.Plan
	var algorithms []string
	for _, p := range f.patterns {
		algorithm, tier, reason := p.searcher.Plan()
		plan.Tier, plan.Reason = dispatch.Tier(tier), reason
		if !slices.Contains(algorithms, algorithm) {
			algorithms = append(algorithms, algorithm)
		}
	}
	plan.Algorithm = strings.Join(algorithms, ", ")
	if len(f.patterns) > 1 {
		plan.Reason = fmt.Sprintf("with errors, each of the %d patterns has a pass of its own", len(f.patterns))
	}
	return plan.String()
}

// Lines keeps the next line of each pattern, so that none reads a part of the block twice.
func (f *Fuzzy) Lines(block []byte) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		if len(f.patterns) == 0 {
			return
		}
		pending := make([]lineSpan, 0, usualPatterns)
		for _, p := range f.patterns {
			pending = append(pending, p.nextLine(block, 0))
		}
		for {
			first := slices.MinFunc(pending, func(a, b lineSpan) int { return a.start - b.start })
			if first.start == len(block) || !yield(first.start, first.end) {
				return
			}
			for i, p := range f.patterns {
				if pending[i] == first {
					pending[i] = p.nextLine(block, first.end+1)
				}
			}
		}
	}
}

// Matches yields matches that do not overlap. Those of one pattern follow the rule of
// hayrake.Fuzzy, and chooseDisjoint decides between patterns.
func (f *Fuzzy) Matches(line []byte) iter.Seq[hayrake.Match] {
	return func(yield func(hayrake.Match) bool) {
		f.each(line, false, func(m FuzzyMatch) bool { return yield(m.Match) })
	}
}

// Occurrences is Matches, but under Options.Overlapping has a match for each end of each pattern.
func (f *Fuzzy) Occurrences(line []byte) iter.Seq[hayrake.Match] {
	return func(yield func(hayrake.Match) bool) {
		f.each(line, f.overlapping, func(m FuzzyMatch) bool { return yield(m.Match) })
	}
}

// OccurrencesWithErrors is Occurrences with the errors of each.
func (f *Fuzzy) OccurrencesWithErrors(line []byte) iter.Seq[FuzzyMatch] {
	return func(yield func(FuzzyMatch) bool) { f.each(line, f.overlapping, yield) }
}

func (f *Fuzzy) each(line []byte, overlapping bool, yield func(FuzzyMatch) bool) {
	if len(f.patterns) == 1 {
		p := f.patterns[0]
		p.each(line, fuzzy.Cursor{}, overlapping, func(m fuzzy.Match) bool { return yield(p.label(m)) })
		return
	}
	pending := make([]pendingMatch, 0, usualPatterns)
	for _, p := range f.patterns {
		pending = p.appendNext(pending, line, fuzzy.Cursor{}, overlapping)
	}
	if overlapping {
		mergeOverlapping(pending, line, yield)
	} else {
		mergeDisjoint(pending, line, yield)
	}
}

// A pendingMatch is the next match of one pattern in a line.
type pendingMatch struct {
	FuzzyMatch
	owner *fuzzyPattern
}

// appendNext appends the first match of p from the cursor on, if there is one.
func (p *fuzzyPattern) appendNext(dst []pendingMatch, line []byte, c fuzzy.Cursor, overlapping bool) []pendingMatch {
	p.each(line, c, overlapping, func(m fuzzy.Match) bool {
		dst = append(dst, pendingMatch{p.label(m), p})
		return false
	})
	return dst
}

// mergeOverlapping yields every match of the pending patterns, in order of end.
func mergeOverlapping(pending []pendingMatch, line []byte, yield func(FuzzyMatch) bool) {
	for len(pending) > 0 {
		first := slices.MinFunc(pending, func(a, b pendingMatch) int {
			return cmp.Or(a.End-b.End, a.Start-b.Start, a.Pattern-b.Pattern)
		})
		if !yield(first.FuzzyMatch) {
			return
		}
		i := slices.Index(pending, first)
		pending = first.owner.appendNext(slices.Delete(pending, i, i+1), line, fuzzy.Cursor{End: first.End + 1}, true)
	}
}

// mergeDisjoint yields matches of the pending patterns that do not overlap. After each, the
// patterns whose match starts before its end search on from there.
func mergeDisjoint(pending []pendingMatch, line []byte, yield func(FuzzyMatch) bool) {
	for len(pending) > 0 {
		chosen := chooseDisjoint(pending)
		if !yield(chosen) {
			return
		}
		kept := pending[:0]
		for _, m := range pending {
			if m.Start < chosen.End {
				kept = m.owner.appendNext(kept, line, fuzzy.Cursor{Floor: chosen.End}, false)
			} else {
				kept = append(kept, m)
			}
		}
		pending = kept
	}
}

// chooseDisjoint returns, of the leftmost-longest match and those that overlap it, the one with
// the fewest errors, and among equals the leftmost-longest.
func chooseDisjoint(pending []pendingMatch) FuzzyMatch {
	leftmost := slices.MinFunc(pending, func(a, b pendingMatch) int { return compareLeftmostLongest(a.Match, b.Match) })
	chosen := leftmost.FuzzyMatch
	for _, m := range pending {
		if m.Start < leftmost.End && cmp.Or(m.Errors-chosen.Errors, compareLeftmostLongest(m.Match, chosen.Match)) < 0 {
			chosen = m.FuzzyMatch
		}
	}
	return chosen
}
