package grep

import (
	"unicode/utf8"

	"github.com/hayrake/hayrake/internal/input"
)

// BareCRAdvice is the note about a file whose lines end in a carriage return alone.
const BareCRAdvice = `seems to end its lines with CR alone, and so is read as one line; tr '\r' '\n' converts it`

// A Reach says how many patterns hold UTF-8 beyond ASCII, and so cannot match
// text in a legacy code page.
type Reach int

// The reaches.
const (
	ReachASCII Reach = iota // none
	ReachMixed              // some
	ReachUTF8               // all
)

// ReachOf returns the Reach of patterns.
func ReachOf(patterns []string) Reach {
	beyond := 0
	for _, pattern := range patterns {
		if utf8.RuneCountInString(pattern) < len(pattern) && utf8.ValidString(pattern) {
			beyond++
		}
	}
	switch beyond {
	case 0:
		return ReachASCII
	case len(patterns):
		return ReachUTF8
	default:
		return ReachMixed
	}
}

// clues are the signs that an input is not in the form in which it is searched.
type clues struct {
	compressed, utf16       string
	evidence                input.Evidence
	matched, sawNUL, bareCR bool
}

func (c *clues) inspectHead(text []byte) {
	c.compressed, c.utf16 = input.Compressed(text), input.UnmarkedUTF16(text)
	c.bareCR = input.EndsLinesWithCR(text)
}

func (c *clues) gather(b *block) {
	c.evidence |= b.evidence
	c.matched = c.matched || b.matched
	c.sawNUL = c.sawNUL || b.binaryFrom < len(b.text)
}

// advice says why the input could not match and what to do about it, or is empty.
func (j *job) advice() string {
	switch {
	case j.Input.KeepMarks:
		return ""
	case j.compressed != "":
		// Trees are full of archives that nobody meant to search.
		if !j.matched && !j.entry.Nested && !j.Input.Decompress {
			return "seems to be " + j.compressed + " data; to search inside it, add --decompress"
		}
	case j.utf16 != "":
		if !j.matched {
			return "seems to be UTF-16 without a byte-order mark; to search its text, add --encoding " + j.utf16
		}
	case j.evidence == input.AgainstUTF8 && !j.sawNUL && (!j.matched || j.Reach == ReachMixed):
		return "is not UTF-8, so patterns beyond ASCII cannot match; name its encoding, as in --encoding windows-1252"
	case j.bareCR && !j.matched && !j.entry.Nested:
		return BareCRAdvice
	}
	return ""
}
