package cases

import "bytes"

// A Model says what a case counts, and so which method is timed.
type Model string

// The models. A line has no LF or CRLF at its end.
const (
	Count         Model = "count"          // the matches of FindAllIndex
	CountSpans    Model = "count-spans"    // the bytes of those matches
	CountCaptures Model = "count-captures" // the groups that took part in FindAllSubmatchIndex, group 0 included
	Grep          Model = "grep"           // the lines that Match
	GrepCaptures  Model = "grep-captures"  // CountCaptures on each line
)

// Models returns all the models.
func Models() []Model { return []Model{Count, CountSpans, CountCaptures, Grep, GrepCaptures} }

// A Regexp is a compiled expression of Go's regexp, or of a package that stands in for it.
type Regexp interface {
	Match(b []byte) bool
	FindAllIndex(b []byte, n int) [][]int
	FindAllSubmatchIndex(b []byte, n int) [][]int
}

// Count searches text with re, and returns what the model counts.
func (m Model) Count(re Regexp, text []byte) int {
	total := 0
	switch m {
	case Count:
		total = len(re.FindAllIndex(text, -1))
	case CountSpans:
		for _, match := range re.FindAllIndex(text, -1) {
			total += match[1] - match[0]
		}
	case CountCaptures:
		total = countGroups(re, text)
	case Grep:
		for line := range bytes.Lines(text) {
			if re.Match(withoutLineEnd(line)) {
				total++
			}
		}
	case GrepCaptures:
		for line := range bytes.Lines(text) {
			total += countGroups(re, withoutLineEnd(line))
		}
	}
	return total
}

func countGroups(re Regexp, text []byte) int {
	groups := 0
	for _, match := range re.FindAllSubmatchIndex(text, -1) {
		for start := 0; start < len(match); start += 2 {
			if match[start] >= 0 {
				groups++
			}
		}
	}
	return groups
}

func withoutLineEnd(line []byte) []byte {
	return bytes.TrimSuffix(bytes.TrimSuffix(line, []byte("\n")), []byte("\r"))
}
