package fuzz

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hayrake/hayrake"
)

// A fuzzyProblem is a search with errors.
type fuzzyProblem struct {
	text, needle []byte
	// classes is the pattern that needle spells, or nil if needle stands for itself.
	classes           []class
	reading           reading
	maxErrors         int
	substitutionsOnly bool
}

func (p fuzzyProblem) String() string {
	return fmt.Sprintf("%s pattern %.300q with %d errors (substitutions only: %v) in %d bytes, %.600q",
		p.reading, p.needle, p.maxErrors, p.substitutionsOnly, len(p.text), p.text)
}

// An alignment is a way to turn the pattern, or a beginning of it, into text[start:end].
type alignment struct{ errors, gaps, start, end int }

func (a alignment) better(b alignment) bool {
	return a.errors < b.errors || a.errors == b.errors && a.gaps < b.gaps
}

// preferred returns the better of two alignments with one end, or else the longer.
func preferred(a, b alignment) alignment {
	if b.better(a) || !a.better(b) && b.start < a.start {
		return b
	}
	return a
}

func (a alignment) match() hayrake.FuzzyMatch {
	return hayrake.FuzzyMatch{Start: a.start, End: a.end, Errors: a.errors}
}

// characters cuts text into its characters, each invalid byte being one.
func characters(text []byte) (all []string) {
	for len(text) > 0 {
		_, size := utf8.DecodeRune(text)
		all, text = append(all, string(text[:size])), text[size:]
	}
	return all
}

// A table works out a problem's matches from the plain table of edit distances.
type table struct {
	fuzzyProblem
	length int // of the pattern
	// admitted gives, for each symbol met so far, whether each position of the pattern admits it.
	admitted map[string][]bool
}

func newTable(p fuzzyProblem) table {
	t := table{p, len(p.classes), map[string][]bool{}}
	if p.classes == nil {
		t.length = utf8.RuneCount(p.needle)
	}
	return t
}

// symbolAt returns the size of the symbol at pos, and whether each position admits it.
func (t table) symbolAt(pos int) (size int, admitted []bool) {
	size = 1
	if t.classes == nil {
		_, size = utf8.DecodeRune(t.text[pos:])
	}
	if known, ok := t.admitted[string(t.text[pos:pos+size])]; ok {
		return size, known
	}
	symbol := string(t.text[pos : pos+size])
	for _, c := range t.classes {
		admitted = append(admitted, c.members(t.reading)[symbol[0]])
	}
	if t.classes == nil {
		for _, own := range characters(t.needle) {
			folds := t.reading == caseless && utf8.ValidString(own) && utf8.ValidString(symbol) ||
				t.reading == asciiCaseless && len(own) == 1 && len(symbol) == 1 && own[0]|symbol[0] < utf8.RuneSelf
			admitted = append(admitted, own == symbol || folds && strings.EqualFold(own, symbol))
		}
	}
	t.admitted[symbol] = admitted
	return size, admitted
}

// eachEnd calls visit with the match for each end, among those that start from floor on, until it
// returns false.
func (t table) eachEnd(floor int, visit func(alignment) bool) {
	gap := 1
	if t.substitutionsOnly {
		gap = t.length + 1 // more than any match may have
	}
	withGap := func(a alignment) alignment { return alignment{a.errors + gap, a.gaps + 1, a.start, 0} }
	column := []alignment{{start: floor}}
	for i := range t.length {
		column = append(column, withGap(column[i]))
	}
	for pos := floor; pos < len(t.text); {
		size, admitted := t.symbolAt(pos)
		pos += size
		diagonal := column[0]
		column[0] = alignment{start: pos}
		for i, admits := range admitted {
			if !admits {
				diagonal.errors++
			}
			diagonal, column[i+1] = column[i+1], preferred(diagonal, preferred(withGap(column[i]), withGap(column[i+1])))
		}
		if last := column[t.length]; last.errors <= t.maxErrors && !visit(alignment{last.errors, last.gaps, last.start, pos}) {
			return
		}
	}
}

// overlapping returns the match for each end, and the best of them.
func (t table) overlapping() (all []hayrake.FuzzyMatch, best hayrake.FuzzyMatch) {
	var ends []alignment
	t.eachEnd(0, func(a alignment) bool {
		all, ends = append(all, a.match()), append(ends, a)
		return true
	})
	first := slices.IndexFunc(ends, func(a alignment) bool {
		return !slices.ContainsFunc(ends, func(b alignment) bool { return b.better(a) })
	})
	if first >= 0 {
		best = all[first]
	}
	return all, best
}

// apart returns the matches that do not overlap.
func (t table) apart() (all []hayrake.FuzzyMatch) {
	for floor := 0; ; {
		var taken alignment
		t.eachEnd(floor, func(a alignment) bool {
			if taken.end == 0 || a.start < taken.end && a.better(taken) {
				taken = a
			}
			// No match is twice as long as the pattern, so none that ends after this can overlap.
			return a.end < taken.end+2*t.length*utf8.UTFMax
		})
		if taken.end == 0 {
			return all
		}
		all, floor = append(all, taken.match()), taken.end
	}
}
