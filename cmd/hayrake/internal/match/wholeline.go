package match

import (
	"bytes"
	"unicode/utf8"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/mem"
)

// This file matches literals against whole lines. While the patterns occur seldom, a
// search skips most lines. Where they occur often, it is cheaper to look up every line
// in a hash table.

const (
	// sampledOccurrences is how many occurrences a search takes between two checks of
	// how dense they are: enough that a chance cluster does not end it.
	sampledOccurrences = 16
	// lookupsPerOccurrence is how many lines can be looked up in the time that a search
	// spends on one occurrence.
	lookupsPerOccurrence = 3
	// shortestStretch is how many lines are looked up before a search is tried again. It
	// costs about as much as the sample that called for it.
	shortestStretch = sampledOccurrences * lookupsPerOccurrence
	// longestStretch is how many lines that may double to. Samples then take under 2% of
	// the time.
	longestStretch = 64 * shortestStretch
	// foldRoom is how many bytes of a folded line fit on the stack: most lines' worth.
	foldRoom = 128
)

// A lineTable finds the pattern that equals a text.
type lineTable struct {
	table    *stringTable // of the patterns, or under folding of their folded forms
	keys     *fold.Keys   // nil unless case is ignored
	patterns []int        // under folding, the first pattern with each folded form
	longest  int          // the most bytes in a text that equals a pattern
}

func newLineTable(patterns *stringTable, ignoreCase bool) *lineTable {
	t := &lineTable{table: patterns}
	for _, pattern := range patterns.keys {
		t.longest = max(t.longest, len(pattern))
	}
	if !ignoreCase {
		return t
	}
	t.table, t.keys, t.longest = newStringTable(len(patterns.keys)), fold.TheKeys(), fold.Longest(t.longest)
	t.patterns = make([]int, 0, len(patterns.keys))
	var folded []byte
	for i, pattern := range patterns.keys {
		folded = t.appendFolded(folded[:0], mem.Bytes(pattern))
		if t.table.add(string(folded)) {
			t.patterns = append(t.patterns, i)
		}
	}
	return t
}

// find returns the first pattern that equals text, if there is one.
func (t *lineTable) find(text []byte) (pattern int, ok bool) {
	if len(text) > t.longest {
		return 0, false
	}
	if t.keys == nil {
		return t.table.find(mem.String(text))
	}
	var room [foldRoom]byte
	form, ok := t.table.find(mem.String(t.appendFolded(room[:0], text)))
	if !ok {
		return 0, false
	}
	return t.patterns[form], true
}

// appendFolded appends the same bytes for texts that differ only in case.
func (t *lineTable) appendFolded(dst, text []byte) []byte {
	for i := 0; i < len(text); {
		if c := text[i]; c < utf8.RuneSelf {
			// The key of an ASCII letter is its upper case.
			dst = append(dst, c&^mem.CaseBit(c))
			i++
			continue
		}
		key, size := t.keys.At(text, i)
		dst = fold.AppendKey(dst, key)
		i += size
	}
	return dst
}

// lookUp returns the match that is all of line. If a pattern names the carriage
// return, the line is tried with it and then without.
func (f *fixed) lookUp(line []byte) (hayrake.Match, bool) {
	for end := len(f.body(line)); end >= f.width(line); end-- {
		if pattern, ok := f.wholeLines.find(line[:end]); ok {
			return hayrake.Match{End: end, Pattern: f.indexes[pattern]}, true
		}
	}
	return hayrake.Match{}, false
}

// yieldWholeLines is Lines for a matcher that has a lineTable.
func (f *fixed) yieldWholeLines(block []byte, yield func(start, end int) bool) {
	stretch := shortestStretch
	for from := 0; from < len(block); {
		var wasSparse bool
		from, wasSparse = f.searchWholeLines(block, from, yield)
		if wasSparse {
			stretch = shortestStretch
		}
		from = f.lookUpStretch(block, from, stretch, yield)
		stretch = min(2*stretch, longestStretch)
	}
}

// searchWholeLines searches for the lines that equal a pattern, until a sample of
// occurrences is dense. It returns where to go on, and whether any sample was not.
func (f *fixed) searchWholeLines(block []byte, base int, yield func(start, end int) bool) (from int, wasSparse bool) {
	from = base
	sampleStart, sampled := base, 0
	for m := range f.longest.All(block[base:]) {
		at := base + m.Start
		if at >= from {
			start, end := lineAround(block, from, at)
			// The leftmost-longest occurrence in a line is all of it, or none is.
			if f.accepts(block[start:end], at-start, base+m.End-start) && !yield(start, end) {
				break
			}
			from = end + 1
		}
		sampled++
		if sampled < sampledOccurrences {
			continue
		}
		if isDense(block[sampleStart:at]) {
			return from, wasSparse
		}
		sampleStart, sampled, wasSparse = at, 0, true
	}
	return len(block), wasSparse
}

// isDense reports whether looking up each line of sample costs less than searching it
// and finding sampledOccurrences.
func isDense(sample []byte) bool {
	return len(sample) < sampledOccurrences*sparse &&
		bytes.Count(sample, []byte{'\n'}) < sampledOccurrences*lookupsPerOccurrence
}

// lookUpStretch looks up the given number of lines, and returns where to go on.
func (f *fixed) lookUpStretch(block []byte, from, lines int, yield func(start, end int) bool) int {
	for ; lines > 0 && from < len(block); lines-- {
		end := from + bytes.IndexByte(block[from:], '\n')
		if _, ok := f.lookUp(block[from:end]); ok && !yield(from, end) {
			return len(block)
		}
		from = end + 1
	}
	return from
}
