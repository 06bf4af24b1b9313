package grep

import (
	"sync/atomic"
	"unicode/utf8"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/input"
)

// BareCRAdvice is the note about a file whose lines end in a carriage return alone.
const BareCRAdvice = `seems to end its lines with CR alone, and so is read as one line; tr '\r' '\n' converts it`

// ISO2022JPAdvice is the note about a file in ISO-2022-JP, which passes for ASCII.
const ISO2022JPAdvice = "seems to be ISO-2022-JP; to read its text, add --encoding iso-2022-jp"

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
	compressed, utf16 string
	evidence          input.Evidence
	matched, sawNUL   bool
	iso2022JP         bool
	sawText           bool // a block that is not empty has been gathered
	bareCR            bool // the text so far is one line, with carriage returns in it

	// misspelled is the first spelling that hid a match. Any goroutine may load it.
	misspelled atomic.Pointer[input.Respelling]
}

func (j *job) inspectHead(text []byte) {
	j.compressed, j.utf16 = input.Compressed(text), input.UnmarkedUTF16(text)
	j.iso2022JP = j.Reach != ReachASCII && input.SeemsISO2022JP(text)
}

func (c *clues) gather(b *block) {
	// The blocks before the one in which a long first line ends are empty.
	if b.size > 0 {
		c.bareCR = !c.sawText && input.EndsLinesWithCR(b.text[:b.size])
		c.sawText = true
	}
	if b.misspelled != nil {
		c.misspelled.CompareAndSwap(nil, b.misspelled)
	}
	c.evidence |= b.evidence
	c.matched = c.matched || b.matched
	c.sawNUL = c.sawNUL || b.binaryFrom < len(b.text)
}

// advice says why the input's results may not be those of its text, and what to do about it.
func (j *job) advice() []string {
	if j.Input.KeepMarks {
		return nil
	}
	var notes []string
	if note := j.encodingAdvice(); note != "" {
		notes = append(notes, note)
	}
	if j.bareCR && !j.sawNUL && j.compressed == "" {
		notes = append(notes, BareCRAdvice)
	}
	if respelling := j.misspelled.Load(); respelling != nil {
		notes = append(notes, formAdvice(respelling))
	}
	return notes
}

// encodingAdvice says how to unpack or decode the input, or is empty.
func (j *job) encodingAdvice() string {
	switch {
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
	case j.iso2022JP && !j.sawNUL && j.evidence == 0:
		return ISO2022JPAdvice
	}
	return ""
}
