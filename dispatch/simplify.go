package dispatch

import (
	"math/bits"
	"slices"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/mem"
)

// simplify returns the plainest pattern that has the same matches, and its kind.
func simplify(p engine.Pattern, foldUnicode bool) (engine.Pattern, kind) {
	if foldUnicode {
		need := fold.NeedOf(p.Needle)
		if need == fold.Unicode {
			return p, unicodeFolded
		}
		p.FoldASCII = need == fold.ASCII
	}
	if len(p.Classes) > 0 {
		p = asNeedle(p)
	}
	p.FoldASCII = p.FoldASCII && slices.ContainsFunc(p.Needle, func(c byte) bool { return mem.CaseBit(c) != 0 })
	return p, kindOf(&p)
}

// asNeedle returns a needle with the classes of p if there is one, or else p.
func asNeedle(p engine.Pattern) engine.Pattern {
	needle := make([]byte, len(p.Classes))
	for i, class := range p.Classes {
		for quarter, members := range class {
			if members != 0 {
				needle[i] = byte(64*quarter + bits.TrailingZeros64(members))
			}
		}
	}
	for _, plain := range []engine.Pattern{{Needle: needle}, {Needle: needle, FoldASCII: true}} {
		same := 0
		for same < len(needle) && plain.Class(same) == p.Classes[same] {
			same++
		}
		if same == len(needle) {
			return plain
		}
	}
	return p
}
