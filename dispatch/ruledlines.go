package dispatch

import (
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/prefilter"
)

// ruledLinesAreProbedUpTo is the bytes of needle up to which a skipper gains too little to be risked on a
// ruled line. It is an estimate.
const ruledLinesAreProbedUpTo = 128

// firstSkipper is chooseSkipper for the start of a search. A needle that is mostly a ruled line, such as
// "--------+", is sought in texts full of those, where every q-gram passes. A probe of its odd byte does not.
func firstSkipper(p *engine.Pattern, level kernel.Level, cost float32) skipper {
	leads := chooseSkipper(p, level, cost)
	if m := len(p.Needle); leads != noSkipper && level != kernel.Generic && m > 0 && m <= ruledLinesAreProbedUpTo {
		if line := prefilter.RuledLineLength(p.Needle); line > m/2 && line < m {
			return noSkipper
		}
	}
	return leads
}
