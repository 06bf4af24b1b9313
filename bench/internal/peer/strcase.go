package peer

import "github.com/charlievieth/strcase/bytcase"

// strcase has nothing to prepare.
var strcase = Peer{
	Name:    "strcase",
	Version: moduleVersion("github.com/charlievieth/strcase"),
	Job:     Caseless,
	Compile: func(needle []byte) (Counter, error) {
		return Counter{Count: func(text []byte) int { return bytcase.Count(text, needle) }}, nil
	},
}
