package oracle

import (
	"slices"
	"unicode/utf8"
)

// A Tolerance says how a match may differ from its needle.
type Tolerance struct {
	MaxErrors         int  // less than the characters of the needle
	SubstitutionsOnly bool // if not, an insertion or a deletion is an error too
}

// An End is an offset at which a match with errors ends, and the fewest errors of any match that ends there.
type End struct {
	Offset, Errors int
}

// Ends returns, in order, every end of a match of needle in text. Errors count characters, and a byte that is not
// valid UTF-8 is one character.
//
// It fills in the table of edit distances a column at a time, and leaves out the rows that are known to be over
// the limit (Ukkonen's cut-off).
func (t Tolerance) Ends(text, needle []byte) []End {
	var pattern []rune
	for len(needle) > 0 {
		c, size := character(needle)
		pattern = append(pattern, c)
		needle = needle[size:]
	}
	tooMany := t.MaxErrors + 1
	gapCost := 1
	if t.SubstitutionsOnly {
		gapCost = tooMany
	}
	// column[i] is the fewest errors with which the first i characters end here, or tooMany if that is less.
	column := make([]int, len(pattern)+1)
	for i := range column {
		column[i] = min(i*gapCost, tooMany)
	}
	lastRow := t.MaxErrors / gapCost // the last that is within the limit

	var ends []End
	for offset := 0; offset < len(text); {
		c, size := character(text[offset:])
		offset += size
		lastRow = min(lastRow+1, len(pattern))
		diagonal, above := 0, 0
		for i, wanted := range pattern[:lastRow] {
			if c != wanted {
				diagonal++
			}
			left := column[i+1]
			above = min(diagonal, left+gapCost, tooMany, above+gapCost)
			column[i+1] = above
			diagonal = left
		}
		for column[lastRow] == tooMany {
			lastRow--
		}
		if lastRow == len(pattern) {
			ends = append(ends, End{offset, column[lastRow]})
		}
	}
	return ends
}

// character decodes the start of text. An invalid byte gives a negative number of its own.
func character(text []byte) (c rune, size int) {
	c, size = utf8.DecodeRune(text)
	if c == utf8.RuneError && size == 1 {
		return -rune(text[0]), 1
	}
	return c, size
}

// BestEnds returns those of ends that have the fewest errors.
func BestEnds(ends []End) []End {
	if len(ends) == 0 {
		return nil
	}
	fewest := slices.MinFunc(ends, func(a, b End) int { return a.Errors - b.Errors }).Errors
	return slices.DeleteFunc(slices.Clone(ends), func(e End) bool { return e.Errors > fewest })
}
