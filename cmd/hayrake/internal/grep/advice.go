package grep

import (
	"sync/atomic"
	"unicode/utf8"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/input"
	"github.com/hayrake/hayrake/cmd/hayrake/internal/match"
)

// BareCRAdvice is the note about a file whose lines end in a carriage return alone.
const BareCRAdvice = `seems to end its lines with CR alone, and so is read as one line; tr '\r' '\n' converts it`

// ISO2022JPAdvice is the note about a file in ISO-2022-JP, which passes for ASCII.
const ISO2022JPAdvice = "seems to be ISO-2022-JP; to read its text, add --encoding iso-2022-jp"

// NonASCII says how many patterns hold UTF-8 beyond ASCII, and so cannot match
// text in a legacy code page.
type NonASCII int

// The values of NonASCII.
const (
	NoneNonASCII NonASCII = iota // no pattern does
	SomeNonASCII                 // some do
	AllNonASCII                  // all do
)

// NonASCIIIn says how many of the patterns go beyond ASCII.
func NonASCIIIn(patterns []string) NonASCII {
	beyond := 0
	for _, pattern := range patterns {
		if utf8.RuneCountInString(pattern) < len(pattern) && utf8.ValidString(pattern) {
			beyond++
		}
	}
	switch beyond {
	case 0:
		return NoneNonASCII
	case len(patterns):
		return AllNonASCII
	default:
		return SomeNonASCII
	}
}

// clues are the signs that an input is not in the form in which it is searched.
type clues struct {
	compressed string         // the format that the first bytes suggest, if any
	utf16      string         // the kind of UTF-16 that they suggest, if any
	iso2022JP  bool           // they suggest ISO-2022-JP
	evidence   input.Evidence // of all the blocks so far
	matched    bool           // a pattern has occurred
	sawNUL     bool           // the input is binary
	sawText    bool           // a block that is not empty has been gathered
	bareCR     bool           // the text so far is one line, with carriage returns in it

	// misspelled is the first spelling that hid a match. Any goroutine may load it.
	misspelled atomic.Pointer[input.Respelling]
}

// inspectHead takes the clues that only the first block gives.
func (j *job) inspectHead(text []byte) {
	j.compressed = input.Compressed(text)
	j.utf16 = input.UTF16WithoutBOM(text)
	j.iso2022JP = j.NonASCII != NoneNonASCII && input.SeemsISO2022JP(text)
}

// gather adds the clues of the next block.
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
	if j.Input.KeepBOM {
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
		notes = append(notes, formAdvice(respelling, j.matcher))
	}
	return notes
}

// encodingAdvice says how to unpack or decode the input, or is empty.
func (j *job) encodingAdvice() string {
	_, allowsErrors := j.matcher.(*match.Fuzzy)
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
	case j.evidence == input.AgainstUTF8 && !j.sawNUL && allowsErrors:
		// A match is no sign that the encoding is right, since the errors can make up for it.
		return "is not UTF-8, so a pattern's characters beyond ASCII count as errors; name its encoding, as in --encoding windows-1252"
	case j.evidence == input.AgainstUTF8 && !j.sawNUL && (!j.matched || j.NonASCII == SomeNonASCII):
		return "is not UTF-8, so patterns beyond ASCII cannot match; name its encoding, as in --encoding windows-1252"
	case j.iso2022JP && !j.sawNUL && j.evidence == 0:
		return ISO2022JPAdvice
	}
	return ""
}
