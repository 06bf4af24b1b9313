package cases

import (
	_ "embed" // for the folder data
	"fmt"
	"sync"
)

var (
	//go:embed data/regexp.json
	generalData []byte
	//go:embed data/no-literal.json
	noLiteralData []byte
	//go:embed data/calls.json
	callsData []byte
	//go:embed data/first-uses.json
	firstUsesData []byte
)

// General returns expressions of the kinds that people write. The caller must not change the list.
var General = embedded(generalData, parse)

// NoLiteral returns expressions that have no rare literal and few matches. The caller must not change the list.
var NoLiteral = embedded(noLiteralData, parse)

// Calls returns the kinds of expression on which Go's regexp is hardest to beat. The caller must not change the list.
var Calls = embedded(callsData, parseTemplates)

// FirstUses returns kinds of expression that are new each time they are filled in. The caller must not change the list.
var FirstUses = embedded(firstUsesData, parseTemplates)

// embedded returns a function that decodes data at its first call. The tests call each, so a fault cannot reach a user.
func embedded[T Case | Template](data []byte, decode func([]byte) ([]T, error)) func() []T {
	return sync.OnceValue(func() []T {
		all, err := decode(data)
		if err != nil {
			panic(fmt.Sprintf("built-in cases: %v", err))
		}
		return all
	})
}
