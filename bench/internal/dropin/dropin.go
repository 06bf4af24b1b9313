// Package dropin puts hayrake's regexp and Go's behind one interface, and gives the result of each method as a
// number that is cheap to check. It is tested through the suites that use it.
package dropin

import (
	"bytes"
	"io"
	stdregexp "regexp"
	"strings"

	"github.com/hayrake/hayrake/regexp"
)

// A Regexp is a compiled expression of either package.
type Regexp interface {
	Match(b []byte) bool
	FindIndex(b []byte) []int
	FindSubmatchIndex(b []byte) []int
	FindAllIndex(b []byte, n int) [][]int
	MatchReader(r io.RuneReader) bool
	FindReaderIndex(r io.RuneReader) []int
	FindReaderSubmatchIndex(r io.RuneReader) []int
}

// An Engine is one of the two packages, under the name that its column bears.
type Engine struct {
	Name    string
	Compile func(expression string) (Regexp, error)
}

// The engines.
var (
	Own = Engine{"Regexp", func(expression string) (Regexp, error) { return regexp.Compile(expression) }}
	Go  = Engine{"go", func(expression string) (Regexp, error) { return stdregexp.Compile(expression) }}
)

// Engines returns Own and then Go.
func Engines() []Engine { return []Engine{Own, Go} }

// Plan returns the first word of hayrake's strategy. It compiles a copy of its own, so it warms nothing that is timed.
func Plan(expression string) (string, error) {
	re, err := regexp.Compile(expression)
	if err != nil {
		return "", err
	}
	name, _, _ := strings.Cut(re.Strategy(), ":")
	return name, nil
}

// A Method is a way to search.
type Method struct {
	Name string
	// Answer returns a digest of the result. It is 0 for no match, and fits an int32.
	Answer func(re Regexp, text []byte) int
}

// maxMatches is the most matches that AllIndex asks for. It is only a bound, which keeps the time linear: each
// match may cost a pass over the text.
const maxMatches = 100

// The methods. Index stands for FindIndex, Submatch for FindSubmatchIndex, and so on.
var (
	Match    = Method{"Match", func(re Regexp, text []byte) int { return oneIf(re.Match(text)) }}
	Index    = Method{"Index", func(re Regexp, text []byte) int { return digest(0, re.FindIndex(text)) }}
	Submatch = Method{"Submatch", func(re Regexp, text []byte) int { return digest(0, re.FindSubmatchIndex(text)) }}
	AllIndex = Method{"AllIndex", func(re Regexp, text []byte) int {
		sum := 0
		for _, match := range re.FindAllIndex(text, maxMatches) {
			sum = digest(sum, match)
		}
		return sum
	}}

	MatchReader = Method{"MatchReader", func(re Regexp, text []byte) int {
		return oneIf(re.MatchReader(bytes.NewReader(text)))
	}}
	ReaderIndex = Method{"ReaderIndex", func(re Regexp, text []byte) int {
		return digest(0, re.FindReaderIndex(bytes.NewReader(text)))
	}}
	ReaderSubmatch = Method{"ReaderSubmatch", func(re Regexp, text []byte) int {
		return digest(0, re.FindReaderSubmatchIndex(bytes.NewReader(text)))
	}}
)

// FirstOfEach returns a digest of the first match of each of rules in line, with its groups.
func FirstOfEach(rules []Regexp, line []byte) int {
	sum := 0
	for i, re := range rules {
		if match := re.FindSubmatchIndex(line); match != nil {
			sum = digest(sum+i, match)
		}
	}
	return sum
}

func oneIf(found bool) int {
	if found {
		return 1
	}
	return 0
}

// digest adds offsets, each -1 or more, to an earlier digest.
func digest(earlier int, offsets []int) int {
	sum := uint32(earlier)
	for _, offset := range offsets {
		sum = sum*257 + uint32(offset+2)
	}
	return int(sum &^ (1 << 31))
}
