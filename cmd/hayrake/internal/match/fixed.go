package match

import (
	"bytes"
	"iter"
	"strings"

	"github.com/hayrake/hayrake"
)

const (
	// crowded is how many matches in one line are stepped over before it is
	// cheaper to start a new search at each line.
	crowded = 3
	// sparse is the gap between matches at which one long search pays again.
	sparse = 1 << 10
)

// A fixed matches literals and class patterns.
type fixed struct {
	Options
	longest     searcher
	overlapping searcher   // nil unless asked for
	wholeLines  *lineTable // nil unless literals must be whole lines, and no algorithm is forced
	indexes     []int      // the caller's index for each pattern of the searchers
	hasEmpty    bool       // the empty pattern is kept out of the searchers
	namesCR     bool       // a pattern asks for the carriage return, and so may match it
}

func compileFixed(patterns []string, o Options) (*fixed, error) {
	f := &fixed{Options: o, indexes: make([]int, 0, len(patterns))}
	table := newStringTable(len(patterns))
	for i, pattern := range patterns {
		if pattern == "" || o.Syntax == Classes && matchesEmpty(pattern) {
			f.hasEmpty = true
		} else if table.add(pattern) {
			f.indexes = append(f.indexes, i)
			f.namesCR = f.namesCR || namesCR(pattern, o.Syntax)
		}
	}
	if o.Line && o.Syntax == Fixed && o.Algorithm == "" {
		f.wholeLines = newLineTable(table, o.IgnoreCase)
	}
	distinct := table.keys
	var err error
	if o.Overlapping {
		f.overlapping, err = newSearcher(distinct, o, hayrake.Overlapping())
		if err != nil {
			return nil, err
		}
		o.Overlapping = false
	}
	f.longest, err = newSearcher(distinct, o, hayrake.LeftmostLongest())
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

func (f *fixed) Lines(block []byte) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		switch {
		case f.hasEmpty:
			f.tryEachLine(block, yield)
		case f.wholeLines != nil:
			f.yieldWholeLines(block, yield)
		default:
			f.searchLines(block, yield)
		}
	}
}

func (f *fixed) searchLines(block []byte, yield func(start, end int) bool) {
	s := newSeeker(f.longest, block)
	for from := 0; from < len(block); {
		// A union keeps what it learns in the seeker, and a new search would lose that.
		if s.union == nil {
			from = f.searchSparse(block, from, yield)
		}
		from = f.searchDense(&s, from, yield)
	}
}

func (f *fixed) tryEachLine(block []byte, yield func(start, end int) bool) {
	for start := 0; start < len(block); {
		end := start + bytes.IndexByte(block[start:], '\n')
		if f.holdsMatch(block[start:end]) && !yield(start, end) {
			return
		}
		start = end + 1
	}
}

// searchSparse yields lines for as long as one search serves, which lets that
// search keep what it learns of the text. It returns where to start the next.
func (f *fixed) searchSparse(block []byte, base int, yield func(start, end int) bool) int {
	from, passed := base, 0
	for m := range f.longest.All(block[base:]) {
		m.Start, m.End = base+m.Start, base+m.End
		if m.Start >= from {
			start, end := lineAround(block, from, m.Start)
			line := block[start:end]
			if (f.accepts(line, m.Start-start, m.End-start) || f.holdsMatch(line)) && !yield(start, end) {
				break
			}
			from, passed = end+1, 0
		}
		// A class can match a newline, and so hide a match in the next line.
		passed++
		if passed > crowded || m.End > from {
			return from
		}
	}
	return len(block)
}

// searchDense starts a search at the line after each match, until matches thin out.
func (f *fixed) searchDense(s *seeker, from int, yield func(start, end int) bool) int {
	block := s.text
	var inLine seeker
	for gap := 0; gap < sparse && from < len(block); {
		m, ok := s.find(from)
		if !ok {
			return len(block)
		}
		start, end := lineAround(block, from, m.Start)
		line := block[start:end]
		selected := f.accepts(line, m.Start-start, m.End-start)
		// No match starts before m, so under -x there is none if m starts late.
		if !selected && (!f.Line || m.Start == start) {
			inLine.narrow(s, start, start+len(f.body(line)))
			_, selected = f.nextWith(&inLine, line, m.Start-start)
		}
		if selected && !yield(start, end) {
			return len(block)
		}
		gap, from = m.Start-from, end+1
	}
	return from
}

// body returns the part of line in which a match may lie.
func (f *fixed) body(line []byte) []byte {
	if f.KeepCR || f.namesCR {
		return line
	}
	return TrimCR(line)
}

// width returns the length of line without its carriage return, if that is no text.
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
