package match

import (
	"slices"
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/fuzzy"
)

// An aligner finds the best span with errors that has a given end, where only some starts are
// allowed. It reads back from that end, and fills the band of the table of edit distances that
// lies within k diagonals of it. For a pattern of m symbols that takes O(m(k+1)) time.
//
// A symbol is what one error changes: a character, or for a class pattern a byte.
type aligner struct {
	classes  []engine.Class // nil for a literal
	keys     []rune         // of a literal's characters
	foldKeys *fold.Keys     // nil unless a literal's case is ignored
	length   int            // of the pattern, in symbols

	maxErrors int
	maxGaps   int // the most insertions and deletions among the errors
}

func newAligner(pattern engine.Pattern, c fuzzy.Config) aligner {
	a := aligner{classes: pattern.Classes, maxErrors: c.MaxErrors}
	if !c.SubstitutionsOnly {
		a.maxGaps = c.MaxErrors
	}
	if c.FoldUnicode {
		a.foldKeys = fold.TheKeys()
	}
	for text := pattern.Needle; len(text) > 0; {
		key, size := a.lastSymbol(text)
		a.keys = append(a.keys, key)
		text = text[:len(text)-size]
	}
	slices.Reverse(a.keys)
	a.length = max(len(a.keys), len(pattern.Classes))
	return a
}

// longest returns the most symbols in a match.
func (a *aligner) longest() int { return a.length + a.maxGaps }

// lastSymbol returns the key and the size of the symbol that ends text. Characters that match
// each other have one key.
func (a *aligner) lastSymbol(text []byte) (key rune, size int) {
	last := rune(text[len(text)-1])
	if len(a.classes) > 0 {
		return last, 1
	}
	key, size = utf8.DecodeLastRune(text)
	switch {
	case key == utf8.RuneError && size == 1:
		return -last, 1 // an invalid byte matches only itself
	case a.foldKeys != nil:
		return a.foldKeys.At(text, len(text)-size)
	}
	return key, size
}

// fits reports whether a position of the pattern matches the symbol with the given key.
func (a *aligner) fits(position int, key rune) bool {
	if len(a.classes) > 0 {
		return a.classes[position].Has(byte(key))
	}
	return a.keys[position] == key
}

// A penalty holds the errors of an alignment in its high half and the gaps among them in its low
// half, so that the better of two alignments has the lower penalty.
type penalty int64

const (
	// substitutionPenalty is one error.
	substitutionPenalty penalty = 1 << 32
	// gapPenalty is one error that is a gap.
	gapPenalty = substitutionPenalty + 1
	// unreachable is the penalty of a cell outside the table. It is above that of every cell inside.
	unreachable penalty = 1 << 60
)

func (p penalty) errors() int { return int(p / substitutionPenalty) }

func (p penalty) gaps() int { return int(p % substitutionPenalty) }

// usualBand is how many cells of a band are kept on the stack. It is only a bound.
const usualBand = 32

// bestEndingAt returns the best match in text[floor:end] that ends at end, and starts where
// mayStart allows. Among equals it returns the longest.
func (a *aligner) bestEndingAt(text []byte, floor, end int, mayStart func(text []byte, i int) bool) (best fuzzy.Match, found bool) {
	// After n symbols of text, band[j] is their penalty against the last n+j-maxGaps symbols of
	// the pattern. One more cell, which stays unreachable, closes the band.
	width := 2*a.maxGaps + 1
	band := slices.Grow(make([]penalty, 0, usualBand), width+1)[:width+1]
	for j := range band {
		band[j] = unreachable
	}
	for deleted := range a.maxGaps + 1 {
		band[a.maxGaps+deleted] = penalty(deleted) * gapPenalty
	}
	for n, start := 1, end; n <= a.longest() && start > floor; n++ {
		key, size := a.lastSymbol(text[:start])
		start -= size
		if a.advance(band, n, key).errors() > a.maxErrors {
			break
		}
		whole := a.length - n + a.maxGaps // the cell for all of the pattern
		if whole >= width || band[whole].errors() > a.maxErrors || !mayStart(text, start) {
			continue
		}
		m := fuzzy.Match{Start: start, End: end, Errors: band[whole].errors(), Gaps: band[whole].gaps()}
		if !found || !best.Better(m) {
			best, found = m, true
		}
	}
	return best, found
}

// advance moves the band over the nth symbol from the end, and returns its lowest penalty.
func (a *aligner) advance(band []penalty, n int, key rune) (lowest penalty) {
	lowest = unreachable
	above := unreachable
	for j := range len(band) - 1 {
		cell := unreachable
		switch aligned := n + j - a.maxGaps; {
		case aligned == 0:
			cell = penalty(n) * gapPenalty
		case aligned > 0 && aligned <= a.length:
			diagonal := band[j]
			if !a.fits(a.length-aligned, key) {
				diagonal += substitutionPenalty
			}
			cell = min(diagonal, band[j+1]+gapPenalty, above+gapPenalty)
		}
		band[j], above = cell, cell
		lowest = min(lowest, cell)
	}
	return lowest
}
