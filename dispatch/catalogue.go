package dispatch

import (
	"fmt"
	"strings"

	"github.com/hayrake/hayrake/bitparallel"
	"github.com/hayrake/hayrake/engine"
)

// An entry builds one algorithm by name.
type entry struct {
	name  string
	build func(needle []byte, tier string) engine.Searcher
}

var catalogue = []entry{
	{"naive", anyTier(engine.NewNaive)},
	{"kmp", anyTier(engine.NewKMP)},
	{"two-way", func(needle []byte, _ string) engine.Searcher { return new(engine.NewTwoWay(needle)) }},
	{"horspool", func(needle []byte, _ string) engine.Searcher { return new(engine.NewHorspool(needle)) }},
	{"bom", anyTier(engine.NewBOM)},
	{"qgram", buildQGram},
	{"packed", func(needle []byte, tier string) engine.Searcher { return new(bitparallel.NewPacked(needle, tier)) }},
}

func anyTier(build func([]byte) engine.Searcher) func([]byte, string) engine.Searcher {
	return func(needle []byte, _ string) engine.Searcher { return build(needle) }
}

func buildQGram(needle []byte, tier string) engine.Searcher {
	var table *bitparallel.GramTable
	if len(needle) >= strideFrom {
		table = new(bitparallel.GramTable)
	}
	return new(bitparallel.NewQGram(bitparallel.NewPacked(needle, tier), table))
}

// Algorithms lists the names that can be forced.
func Algorithms() []string {
	names := make([]string, len(catalogue))
	for i, e := range catalogue {
		names[i] = e.name
	}
	return names
}

func lookUp(name string) (entry, error) {
	for _, e := range catalogue {
		if e.name == name {
			return e, nil
		}
	}
	return entry{}, fmt.Errorf("unknown algorithm %q (known: %s)", name, strings.Join(Algorithms(), ", "))
}
