package match

import (
	"bytes"
	"unicode/utf8"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/adapt"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/mem"
)

// This file matches literals against whole lines. While the patterns occur seldom, a
// search skips most lines. Where they occur often, it is cheaper to look up every line
// in a hash table.

const (
	// lookupsPerOccurrence estimates how many lines can be looked up in the time that a
	// search spends on one occurrence.
	lookupsPerOccurrence = 3
	// maxLookupDebt is how far, in lookups, searching may fall behind looking up each line.
	// It is only a bound, so that a small cluster of occurrences does not pause the search.
	maxLookupDebt = 16 * lookupsPerOccurrence
	// foldRoom is how many bytes of a folded line fit on the stack. It is only a bound,
	// which few lines pass.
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
	t.table = newStringTable(len(patterns.keys))
	t.keys = fold.TheKeys()
	t.longest = fold.Longest(t.longest)
	t.patterns = make([]int, 0, len(patterns.keys))
	var folded []byte
	for i, pattern := range patterns.keys {
		folded = t.appendFolded(folded[:0], mem.Bytes(pattern))
		isNew := t.table.add(string(folded))
		if isNew {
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
	var backoff adapt.Backoff
	for from := 0; from < len(block); {
		from = f.searchWholeLines(block, from, yield)
		from = f.lookUpLines(block, from, pauseSearch(&backoff, block, from), yield)
	}
}

// searchWholeLines searches from base on for the lines that equal a pattern, until that
// has cost more than looking up each line would. It returns the start of the first line
// that it has not decided, or the length of the block if yield has asked it to stop.
func (f *fixed) searchWholeLines(block []byte, base int, yield func(start, end int) bool) int {
	from := base
	var debt adapt.Debt
	for m := range f.longest.All(block[base:]) {
		at := base + m.Start
		saved := 0 // the lookups that this occurrence stands in for
		if at >= from {
			start, end := lineAround(block, from, at)
			// The leftmost-longest occurrence in a line is all of it, or none is.
			if f.accepts(block[start:end], at-start, base+m.End-start) && !yield(start, end) {
				break
			}
			saved = 1 + countSkipped(block[from:start])
			from = end + 1
		}
		overdrawn := debt.Charge(lookupsPerOccurrence, saved, maxLookupDebt)
		if overdrawn {
			return from
		}
	}
	return len(block)
}

// countSkipped returns the number of lines that a search has skipped. A long gap is not
// read again, and is taken to pay off any debt.
func countSkipped(gap []byte) int {
	if len(gap) >= sparseGap {
		return maxLookupDebt
	}
	return bytes.Count(gap, []byte{'\n'})
}

// lookUpLines yields the lines of block[from:to], which is whole lines, that equal a
// pattern. It returns to, or the length of the block if yield has asked it to stop.
func (f *fixed) lookUpLines(block []byte, from, to int, yield func(start, end int) bool) int {
	for from < to {
		end := from + bytes.IndexByte(block[from:], '\n')
		if _, ok := f.lookUp(block[from:end]); ok && !yield(from, end) {
			return len(block)
		}
		from = end + 1
	}
	return to
}
