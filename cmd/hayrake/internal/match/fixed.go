package match

import (
	"iter"
	"slices"
	"strings"

	"github.com/hayrake/hayrake"
)

// A fixed matches literals and class patterns.
type fixed struct {
	Options
	longest     searcher   // finds the leftmost-longest occurrences
	overlapping searcher   // finds all occurrences; nil unless asked for
	wholeLines  *lineTable // nil unless literals must be whole lines, and no algorithm is forced
	shiftAnd    *shiftAnd  // nil unless the patterns are short runs of classes; see newShiftAnd
	indexes     []int      // the caller's index for each pattern of the searchers
	hasEmpty    bool       // one pattern is empty, and is kept out of the searchers
	namesCR     bool       // a pattern asks for the carriage return, and so may match it
}

// maxDeduplicated is the longest list of literals from which repeats are dropped for the
// sake of a better plan. It is only a bound: a longer list seldom has few distinct
// patterns, and looking for its repeats would add a fifth to the time of compiling.
const maxDeduplicated = 1 << 16

func compileFixed(patterns []string, o Options) (*fixed, error) {
	f := &fixed{Options: o, indexes: make([]int, 0, len(patterns))}
	// Of equal patterns, a search without overlaps reports only the first in any case.
	var table *stringTable
	if len(patterns) <= maxDeduplicated || o.Syntax == Classes || o.Line || o.Overlapping {
		table = newStringTable(len(patterns))
	}
	for i, pattern := range patterns {
		if pattern == "" || o.Syntax == Classes && matchesEmpty(pattern) {
			f.hasEmpty = true
			continue
		}
		if table != nil {
			isNew := table.add(pattern)
			if !isNew {
				continue
			}
		}
		f.indexes = append(f.indexes, i)
		f.namesCR = f.namesCR || namesCR(pattern, o.Syntax)
	}
	kept := patterns // those that f.indexes names
	switch {
	case table != nil:
		kept = table.keys
	case f.hasEmpty:
		kept = slices.DeleteFunc(slices.Clone(patterns), func(pattern string) bool { return pattern == "" })
	}
	if o.Line && o.Syntax == Fixed && o.Algorithm == "" {
		f.wholeLines = newLineTable(table, o.IgnoreCase)
	}
	if o.Syntax == Classes && !o.Line && !o.Word && o.Algorithm == "" {
		f.shiftAnd = newShiftAnd(kept, o.IgnoreCase, o.KeepCR || f.namesCR)
	}
	var err error
	if o.Overlapping {
		f.overlapping, err = newSearcher(kept, o, hayrake.Overlapping())
		if err != nil {
			return nil, err
		}
		o.Overlapping = false
	}
	f.longest, err = newSearcher(kept, o, hayrake.LeftmostLongest())
	return f, err
}

// matchesEmpty reports whether every position of a class pattern is repeated zero times.
func matchesEmpty(pattern string) bool {
	if !strings.HasSuffix(pattern, "0}") {
		return false
	}
	finder, err := hayrake.CompileClasses(pattern)
	return err == nil && finder.Contains(nil)
}

func namesCR(pattern string, syntax Syntax) bool {
	if syntax == Classes {
		return spellsCR(pattern)
	}
	return strings.Contains(pattern, "\r")
}

func (f *fixed) Plan() string {
	if f.hasEmpty && len(f.indexes) == 0 {
		return hayrake.MustCompile("").Plan().String()
	}
	return f.longest.Plan().String()
}

// body returns the part of line in which a match may lie.
func (f *fixed) body(line []byte) []byte {
	if f.KeepCR || f.namesCR {
		return line
	}
	return TrimCR(line)
}

// width returns how many bytes of line a match must cover to be all of it. That leaves
// out a last carriage return, unless KeepCR is set.
func (f *fixed) width(line []byte) int {
	if f.KeepCR {
		return len(line)
	}
	return len(TrimCR(line))
}

// accepts reports whether an occurrence of a pattern counts as a match.
func (f *fixed) accepts(line []byte, start, end int) bool {
	switch {
	case end > len(f.body(line)):
		return false
	case f.Line:
		return start == 0 && end >= f.width(line)
	default:
		return !f.Word || standsAlone(line, start, end)
	}
}

// holdsMatch reports whether line holds a match, empty or not.
func (f *fixed) holdsMatch(line []byte) bool {
	if f.hasEmpty {
		if text := line[:f.width(line)]; len(text) == 0 || !f.Line && (!f.Word || hasEmptyWord(text)) {
			return true
		}
	}
	if f.wholeLines != nil {
		_, ok := f.lookUp(line)
		return ok
	}
	_, ok := f.next(line, 0)
	return ok
}

// next returns the first match at or after from. For class patterns that may take a
// pass over the line, so a loop over their matches needs nextWith.
func (f *fixed) next(line []byte, from int) (hayrake.Match, bool) {
	s := newSeeker(f.longest, f.body(line))
	return f.nextWith(&s, line, from)
}

// nextWith is next, given a seeker on the body of line. As grep does for -w, it tries
// shorter patterns where the longest is refused, and then later starts.
func (f *fixed) nextWith(s *seeker, line []byte, from int) (hayrake.Match, bool) {
	body := s.text
	for from < len(body) {
		m, ok := s.find(from)
		if !ok {
			break
		}
		start, end := m.Start, m.End
		for ok {
			if f.accepts(line, start, end) {
				return hayrake.Match{Start: start, End: end, Pattern: f.indexes[m.Pattern]}, true
			}
			if f.Line {
				return hayrake.Match{}, false
			}
			if len(f.indexes) == 1 || wordBefore(line, start) {
				break
			}
			m, ok = f.longest.Find(body[start : end-1])
			ok = ok && m.Start == 0
			end = start + m.End
		}
		from = nextWordStart(body, start)
	}
	return hayrake.Match{}, false
}

func (f *fixed) Matches(line []byte) iter.Seq[hayrake.Match] {
	switch {
	case f.wholeLines != nil:
		return func(yield func(hayrake.Match) bool) {
			if m, ok := f.lookUp(line); ok {
				yield(m)
			}
		}
	case f.Word:
		return func(yield func(hayrake.Match) bool) {
			s := newSeeker(f.longest, f.body(line))
			m, ok := f.nextWith(&s, line, 0)
			for ok && yield(m) {
				m, ok = f.nextWith(&s, line, m.End)
			}
		}
	default:
		return f.accepted(f.longest, line)
	}
}

func (f *fixed) Occurrences(line []byte) iter.Seq[hayrake.Match] {
	if f.Overlapping {
		return f.accepted(f.overlapping, line)
	}
	return f.Matches(line)
}

// accepted yields the occurrences that s finds in line, and that count as matches.
func (f *fixed) accepted(s searcher, line []byte) iter.Seq[hayrake.Match] {
	return func(yield func(hayrake.Match) bool) {
		for m := range s.All(f.body(line)) {
			m.Pattern = f.indexes[m.Pattern]
			if f.accepts(line, m.Start, m.End) && !yield(m) {
				return
			}
		}
	}
}
