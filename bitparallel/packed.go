package bitparallel

import (
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/prefilter"
)

// NewPacked returns packed compare. It tests up to eight bytes of the pattern, those
// that look least likely, at 64 starts at once, and verifies the starts that pass. It
// reads the whole text, and costs O(nm) at worst.
//
// Ben-Kiki, Bille, Breslauer, Gasieniec, Grossi and Weimann, "Optimal packed
// string matching", 2011.
func NewPacked(p engine.Pattern, tier string) engine.Searcher {
	return new(prefilter.NewPacked(p, tier, nil))
}
