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
)

// General returns expressions of the kinds that people write. The caller must not change the list.
var General = embedded(generalData, parse)

// NoLiteral returns expressions that have no rare literal and few matches. The caller must not change the list.
var NoLiteral = embedded(noLiteralData, parse)

// embedded returns a function that decodes data at its first call. The tests call each, so a fault cannot reach a user.
func embedded[T Case](data []byte, decode func([]byte) ([]T, error)) func() []T {
	return sync.OnceValue(func() []T {
		all, err := decode(data)
		if err != nil {
			panic(fmt.Sprintf("built-in cases: %v", err))
		}
		return all
	})
}
