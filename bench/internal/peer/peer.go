// Package peer puts the searchers that hayrake is measured against behind one interface.
//
// The peers written in Go are always there. The build tag "peers" adds those that need cgo. Each of them
// counts a whole text in one call, so the price of leaving Go is paid once a text and not once a match.
package peer

import (
	"bytes"
	"errors"
	"slices"

	"github.com/hayrake/hayrake/bench/internal/cases"
	"github.com/hayrake/hayrake/bench/internal/oracle"
)

// A Job is a way to read a needle.
type Job int

// The jobs.
const (
	Exact         Job = iota
	Classes           // a class pattern, in the syntax that hayrake shares with regular expressions
	ASCIICaseless     // A to Z match a to z
	Caseless          // Unicode simple folding; needle and text are valid UTF-8
	Sets              // many literals at once
	Expressions       // a regular expression as Go reads it
	Rules             // many regular expressions at once
	Fuzzy             // a needle with errors
)

// A Peer is a searcher at one job, under the name that its column bears.
type Peer struct {
	Name    string
	Version string // of the library
	Job     Job
	// Compile does all the work that the searcher can do without the text. The needle is not empty, and
	// does not change while the Counter is in use.
	Compile func(needle []byte) (Counter, error)
	// CompileSet takes the place of Compile in the job Sets. There is at least one pattern, and no two are equal.
	CompileSet func(patterns [][]byte, foldASCII bool) (Counter, error)
	// CompileCase takes the place of Compile in the job Expressions.
	CompileCase func(c cases.Case) (Counter, error)
	// CompileRules takes the place of Compile in the job Rules. There is at least one rule.
	CompileRules func(rules []string) (RuleSet, error)
	// CompileFuzzy takes the place of Compile in the job Fuzzy.
	CompileFuzzy func(q FuzzyQuery) (FuzzyCounter, error)
	// Rule says which matches of a set are counted.
	Rule oracle.Rule
}

var errNoFolding = errors.New("it cannot ignore case")

// A Counter is a compiled needle or set. It serves one goroutine.
type Counter struct {
	// Count returns the number of leftmost matches that do not overlap, or for a set those of the peer's Rule,
	// or for a case what its model counts.
	Count func(text []byte) int
	// List is nil but for the peer memchr.
	List Lister
	// Free releases memory that the collector cannot. It is nil where there is none.
	Free func()
	// ForeignMemory is how many bytes a set holds outside the Go heap.
	ForeignMemory int
}

// A Lister searches each page of text by itself, and returns the offsets in text of the leftmost matches that do not
// overlap. The length of text is a multiple of pageSize. The offsets overwrite buffer, if it has room for them.
type Lister func(buffer []int32, text []byte, pageSize int) []int32

// Bytes is the standard library's searcher.
var Bytes = Peer{
	Name:    "bytes",
	Version: goVersion,
	Compile: func(needle []byte) (Counter, error) {
		return Counter{Count: func(text []byte) int { return bytes.Count(text, needle) }}, nil
	},
}

// All returns the peers of this build, Bytes first.
func All() []Peer {
	return append([]Peer{Bytes, strcase, coregx, bobuSumisu, goRE2, goMotifs, tableLoop}, foreign...)
}

// Doing returns those of peers that do job.
func Doing(job Job, peers []Peer) []Peer {
	return slices.DeleteFunc(slices.Clone(peers), func(p Peer) bool { return p.Job != job })
}

// Names returns the names of peers, without repeats.
func Names(peers []Peer) []string {
	var names []string
	for _, p := range peers {
		if !slices.Contains(names, p.Name) {
			names = append(names, p.Name)
		}
	}
	return names
}
