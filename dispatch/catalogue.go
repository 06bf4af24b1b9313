package dispatch

import (
	"fmt"
	"strings"

	"github.com/hayrake/hayrake/bitparallel"
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/bitstream"
	"github.com/hayrake/hayrake/internal/fuzzy"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/sets"
)

// A kind of pattern. An algorithm that takes one kind takes those before it.
type kind uint8

const (
	literal kind = iota
	asciiFolded
	classes
	unicodeFolded
)

func (k kind) String() string {
	return [...]string{"literals", "needles that ignore ASCII case", "class patterns", "needles that need Unicode case folding"}[k]
}

func kindOf(p *engine.Pattern) kind {
	switch {
	case len(p.Classes) > 0:
		return classes
	case p.FoldASCII:
		return asciiFolded
	}
	return literal
}

// An entry builds one algorithm by name.
type entry struct {
	name  string
	takes kind
	build builder
}

type builder func(p engine.Pattern, tier string) (engine.Searcher, error)

var catalogue = []entry{
	{"naive", classes, always(func(p engine.Pattern, _ string) engine.Searcher { return engine.NewNaive(p) })},
	{"dfa", literal, limited(engine.NewDFA)},
	{"kmp", asciiFolded, always(func(p engine.Pattern, _ string) engine.Searcher { return engine.NewKMP(p.Needle, p.FoldASCII) })},
	{"two-way", asciiFolded, always(func(p engine.Pattern, _ string) engine.Searcher { return new(engine.NewTwoWay(p.Needle, p.FoldASCII)) })},
	{"boyer-moore", literal, plain(engine.NewBoyerMoore)},
	{"horspool", literal, plain(func(needle []byte) engine.Searcher { return new(engine.NewHorspool(needle)) })},
	{"sunday", literal, plain(engine.NewSunday)},
	{"bdm", literal, plain(engine.NewBDM)},
	{"bom", literal, plain(engine.NewBOM)},
	{"rabin-karp", literal, plain(engine.NewRabinKarp)},
	{"qgram-code", literal, limited(engine.NewQGramCode)},
	{"shift-and", classes, always(bitparallel.NewShiftAnd)},
	{"shift-or", classes, always(bitparallel.NewShiftOr)},
	{"bndm", classes, always(bitparallel.NewBNDM)},
	{"qgram", asciiFolded, always(bitparallel.NewQGram)},
	{"packed", classes, always(bitparallel.NewPacked)},
	{"bit-streams", classes, always(func(p engine.Pattern, tier string) engine.Searcher {
		return bitstream.NewClasses(p, kernel.Runnable(tier))
	})},
}

func always(build func(engine.Pattern, string) engine.Searcher) builder {
	return func(p engine.Pattern, tier string) (engine.Searcher, error) { return build(p, tier), nil }
}

func plain(build func([]byte) engine.Searcher) builder {
	return func(p engine.Pattern, _ string) (engine.Searcher, error) { return build(p.Needle), nil }
}

func limited(build func([]byte) (engine.Searcher, error)) builder {
	return func(p engine.Pattern, _ string) (engine.Searcher, error) { return build(p.Needle) }
}

// Algorithms lists the names that can be forced on one pattern. Only some of them
// take classes or ignore case; the error for another names those that do.
func Algorithms() []string { return namesTaking(literal) }

// SetAlgorithms lists the names that can be forced on a set of patterns.
func SetAlgorithms() []string { return sets.Algorithms() }

// FuzzyAlgorithms lists the names that can be forced on a search with errors. "pieces"
// takes no class pattern, and "bit-streams" no needle beyond ASCII.
func FuzzyAlgorithms() []string { return fuzzy.Algorithms() }

func namesTaking(k kind) []string {
	var names []string
	for _, e := range catalogue {
		if e.takes >= k {
			names = append(names, e.name)
		}
	}
	return names
}

// lookUp returns the builder of the named algorithm, if it takes the kind.
func lookUp(name string, k kind) (builder, error) {
	for _, e := range catalogue {
		switch {
		case e.name != name:
		case e.takes >= k:
			return e.build, nil
		case k == unicodeFolded:
			return nil, fmt.Errorf("algorithm %s cannot search for %v; only the dispatcher's own choice can", name, k)
		default:
			return nil, fmt.Errorf("algorithm %s cannot search for %v (these can: %s)", name, k, strings.Join(namesTaking(k), ", "))
		}
	}
	return nil, fmt.Errorf("unknown algorithm %q (known: %s)", name, strings.Join(Algorithms(), ", "))
}
