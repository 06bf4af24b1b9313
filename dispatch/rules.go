package dispatch

import (
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/prefilter"
)

// rulesAreProbedUpTo is the bytes of needle up to which a skipper gains too little to be risked on a rule
// ("filters" in bench/thresholds.sh).
const rulesAreProbedUpTo = 128

// firstSkipper is chooseSkipper for the start of a search. A needle that is mostly a rule, such as
// "--------+", is sought in texts full of rules, where every q-gram passes. A probe of its odd byte does not.
func firstSkipper(p *engine.Pattern, level kernel.Level, cost float32) skipper {
	leads := chooseSkipper(p, level, cost)
	if m := len(p.Needle); leads != noSkipper && level != kernel.Generic && m > 0 && m <= rulesAreProbedUpTo {
		if rule := prefilter.RuleLength(p.Needle); rule > m/2 && rule < m {
			return noSkipper
		}
	}
	return leads
}
