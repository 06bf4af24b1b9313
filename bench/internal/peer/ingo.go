package peer

import (
	"errors"
	"regexp"
)

// These two are what a Go programmer has for jobs that no Go library is made for. Both take about a second
// for a cell of short patterns, and so sit out the others.

// longestInPlainGo is the most positions or characters that they take.
const longestInPlainGo = 32

// goMotifs is Go's regexp on a class pattern of DNA. In other texts it would read runes where the pattern means bytes.
var goMotifs = Peer{Name: GoRegexp.Name, Version: goVersion, Job: Classes, Compile: func(pattern []byte) (Counter, error) {
	if !motif.Match(pattern) || len(position.FindAll(pattern, -1)) > longestInPlainGo {
		return Counter{}, errors.New("it is timed only on motifs of DNA with up to 32 positions")
	}
	re, err := regexp.Compile("(?s)" + string(pattern))
	return Counter{Count: func(text []byte) int { return len(re.FindAllIndex(text, -1)) }}, err
}}

var (
	position = regexp.MustCompile(`[ACGT.]|\[[ACGT]+\]`)
	motif    = regexp.MustCompile(`^(?:` + position.String() + `){4,}$`)
)

// tableLoop is the textbook's search with errors: the table of edit distances, with Ukkonen's cut-off.
var tableLoop = Peer{Name: "table", Version: goVersion, Job: Fuzzy, CompileFuzzy: func(q FuzzyQuery) (FuzzyCounter, error) {
	if len([]rune(string(q.Needle))) > longestInPlainGo {
		return FuzzyCounter{}, errors.New("it is timed only on needles of up to 32 characters")
	}
	return FuzzyCounter{CountEach: func(text []byte, size int, starts, counts []int32) {
		for i, start := range starts {
			counts[i] = int32(len(q.Ends(text[start:][:size], q.Needle)))
		}
	}}, nil
}}
