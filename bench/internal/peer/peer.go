// Package peer puts the searchers that hayrake is measured against behind one interface.
//
// Package bytes is always there. The build tag "peers" adds those that need cgo. Each of them counts a whole
// text in one call, so the price of leaving Go is paid once a text and not once a match.
package peer

import "bytes"

// A Peer is a searcher under the name that its column bears.
type Peer struct {
	Name string
	// Compile does all the work that the searcher can do without the text. The needle is not empty, and
	// does not change while the Counter is in use.
	Compile func(needle []byte) (Counter, error)
}

// A Counter is a compiled needle. It serves one goroutine.
type Counter struct {
	// Count returns what bytes.Count does.
	Count func(text []byte) int
	// Free releases memory that the collector cannot. It is nil where there is none.
	Free func()
}

// Bytes is the standard library's searcher.
var Bytes = Peer{
	Name: "bytes",
	Compile: func(needle []byte) (Counter, error) {
		return Counter{Count: func(text []byte) int { return bytes.Count(text, needle) }}, nil
	},
}

// All returns the peers of this build, Bytes first.
func All() []Peer {
	return append([]Peer{Bytes}, foreign...)
}
