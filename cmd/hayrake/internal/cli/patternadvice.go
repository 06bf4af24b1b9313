package cli

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/grep"
	"github.com/hayrake/hayrake/cmd/hayrake/internal/input"
	"github.com/hayrake/hayrake/cmd/hayrake/internal/match"
)

// patternFileAdvice returns notes on why the patterns of a file, whose decoded
// content is text, may not be what their author meant.
func (a *app) patternFileAdvice(text []byte, patterns []string, o match.Options) []string {
	switch {
	case input.Compressed(text) != "":
		return []string{"seems to be " + input.Compressed(text) + " data; to unpack the patterns, add --decompress"}
	case !utf8.Valid(text) || input.UTF16WithoutBOM(text) != "":
		return []string{"the patterns are not UTF-8 and are taken as bytes; if they are text, name their --encoding"}
	case input.SeemsISO2022JP(text):
		return []string{grep.ISO2022JPAdvice}
	case input.EndsLinesWithCR(text):
		return []string{grep.BareCRAdvice}
	}
	var notes []string
	if note := trailingSpaceAdvice(patterns, o.Syntax); note != "" {
		notes = append(notes, note)
	}
	// Scripts may rely on an empty line, so only a person is told.
	if !o.Line && !o.Word && slices.Contains(patterns, "") && isTerminal(a.stderr) {
		notes = append(notes, "has an empty line, which matches every line")
	}
	return notes
}

// trailingSpaceAdvice names the first pattern that ends in white space, or is empty.
func trailingSpaceAdvice(patterns []string, syntax match.Syntax) string {
	first, count := 0, 0
	for i, pattern := range patterns {
		if endsInSpace(pattern, syntax) {
			if count == 0 {
				first = i
			}
			count++
		}
	}
	switch count {
	case 0:
		return ""
	case 1:
		return fmt.Sprintf("line %d ends in white space, which is part of its pattern", first+1)
	default:
		return fmt.Sprintf("line %d and %d more end in white space, which is part of their patterns", first+1, count-1)
	}
}

// endsInSpace overlooks a space that a backslash shows to be meant.
func endsInSpace(pattern string, syntax match.Syntax) bool {
	last, size := utf8.DecodeLastRuneInString(pattern)
	if !unicode.IsSpace(last) {
		return false
	}
	before := pattern[:len(pattern)-size]
	backslashes := len(before) - len(strings.TrimRight(before, `\`))
	return syntax == match.Fixed || backslashes%2 == 0
}
