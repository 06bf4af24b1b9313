// Package match finds the lines that hold a pattern, and the matches in a line,
// by grep's rules. It searches whole blocks, and looks for the line only around
// a match. The carriage return of a CRLF belongs to the line's end, not its text.
package match

import (
	"bytes"
	"errors"
	"iter"

	"github.com/hayrake/hayrake"
)

// A Syntax is a way to read patterns.
type Syntax int

// The syntaxes.
const (
	Fixed   Syntax = iota // strings of bytes
	Classes               // as hayrake.CompileClasses reads them
	Regexp                // Go's regular expressions
)

// Options say what counts as a match.
type Options struct {
	Syntax      Syntax
	IgnoreCase  bool
	Word        bool // no word character may be next to a match
	Line        bool // a match must be the whole line; outranks Word
	Overlapping bool // Matcher.Occurrences gives matches that overlap
	KeepCR      bool // a carriage return is text, even before a newline
	Indexes     bool // Matcher.Occurrences says which of several regular expressions has matched
	Algorithm   string

	Fuzzy             bool // a match may have errors, and the Matcher is a *Fuzzy; not for Regexp
	MaxErrors         int  // the most errors in a match, under Fuzzy
	SubstitutionsOnly bool // no error may be an insertion or a deletion
}

// NoPattern is the Pattern of a match of regular expressions, but for Options.Indexes.
const NoPattern = -1

// A Matcher is safe for any number of goroutines.
type Matcher interface {
	// Lines yields the start of each matching line and the index of its newline.
	// The block must be whole lines, each with a newline.
	Lines(block []byte) iter.Seq2[int, int]
	// Matches yields the leftmost-longest matches that are not empty in a line
	// without its newline. A Fuzzy has its own rule for choosing among overlaps.
	Matches(line []byte) iter.Seq[hayrake.Match]
	// Occurrences is Matches, but with all of them under Options.Overlapping.
	Occurrences(line []byte) iter.Seq[hayrake.Match]
	// Plan says how the search is done, for people to read.
	Plan() string
}

// Compile returns a Matcher for any of the patterns, which hold no newlines.
func Compile(patterns []string, o Options) (Matcher, error) {
	o.Word = o.Word && !o.Line
	switch {
	case o.Fuzzy && o.Syntax == Regexp:
		return nil, errors.New("--max-errors cannot go with -E: give fixed strings, or --classes")
	case o.Fuzzy:
		return compileFuzzy(patterns, o)
	case o.Syntax != Regexp || len(patterns) == 0:
		return compileFixed(patterns, o)
	case o.Overlapping:
		return nil, errors.New("regular expressions cannot be searched for with overlaps")
	case o.Algorithm != "":
		return nil, errors.New("no algorithm can be forced on a regular expression")
	default:
		return compileRegexps(patterns, o)
	}
}

// lineAround returns the line that holds block[i], given that a line starts at from.
func lineAround(block []byte, from, i int) (start, end int) {
	return from + LastNewline(block[from:i]) + 1, i + bytes.IndexByte(block[i:], '\n')
}

// nextLineStart returns the start of the first line that is more than distance bytes
// after from, or the length of the block.
func nextLineStart(block []byte, from, distance int) int {
	if distance >= len(block)-from {
		return len(block)
	}
	return from + distance + bytes.IndexByte(block[from+distance:], '\n') + 1
}

// maxBytewise is the length of the longest text, in bytes, that LastNewline reads a byte at
// a time. It estimates how many can be read in the time of a call to the kernel.
const maxBytewise = 16

// LastNewline returns the index of the last newline in text, or -1.
func LastNewline(text []byte) int {
	if len(text) <= maxBytewise {
		return bytes.LastIndexByte(text, '\n')
	}
	return hayrake.LastIndex(text, "\n")
}

// TrimCR drops the carriage return from a line that has lost its newline.
func TrimCR(line []byte) []byte {
	if n := len(line); n > 0 && line[n-1] == '\r' {
		return line[:n-1]
	}
	return line
}
