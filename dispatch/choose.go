package dispatch

import (
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/filter"
	"github.com/hayrake/hayrake/internal/kernel"
)

// This file holds the choice of algorithm. A search has a filter, which reads all
// of the text, and may lead with a skipper, which reads less of it or does less.

// A skipper is the algorithm that a search leads with.
type skipper uint8

const (
	noSkipper  skipper = iota
	gramLanes          // q-gram sampling by the vector
	gramStride         // q-gram sampling that skips text
	bndm
	horspool
	bom
)

// Each threshold names, in quotes, the measurement of bench/thresholds.sh that sets it.
const (
	// Sampling by the vector needs a needle of gramLanesFrom bytes, and costs
	// gramLanesCost in the units of Filter.Cost ("loops").
	gramLanesFrom = 15
	gramLanesCost = 4

	// lanesCost is the least that Shift-And across lanes costs on three positions ("loops").
	lanesCost = 7

	// BNDM passes a filter that costs bndmCost from this many positions of classes
	// ("classes").
	bndmFrom = 200
	bndmCost = 4

	// On the generic tier Horspool passes word-wide packed compare at
	// horspoolFrom, and BOM passes Horspool, whose shifts end at 255, at bomFrom.
	// Neither folds case; sampling does, from foldedStrideFrom ("generic").
	horspoolFrom     = 10
	bomFrom          = 384
	foldedStrideFrom = 32

	// quickReach is how many starts a one-shot Index tries before it prepares
	// anything, and compiledReach the same for a Searcher, which has less to do ("setup").
	quickReach    = 16 << 10
	compiledReach = 2 << 10

	// A search for all matches starts on the quick kernel if the text is within twice
	// the reach. It leaves after quickMatches, unless only quickCountUpTo bytes remain
	// ("setup").
	quickMatches   = 8
	quickCountUpTo = 256

	// Under Unicode folding, a one-shot search begins with a window of quickWindow
	// bytes, and a text of up to bareFoldUpTo that defeats it is tried start by start.
	// These two only bound the cost of a call; the suite caseless shows it.
	quickWindow  = 16
	bareFoldUpTo = 128
)

// chooseFilter returns the cheaper filter for a text like sample, or going by the
// pattern alone if that is empty, and whether it is Shift-And across lanes.
func chooseFilter(p engine.Pattern, level kernel.Level, sample []byte) (filter.Filter, bool) {
	packed := filter.NewPacked(p, level.String(), sample)
	// A needle long enough for a skipper uses its filter too little to repay the asking.
	if level == kernel.Generic || len(p.Classes) == 0 && (packed.Cost() <= lanesCost || len(p.Needle) >= gramLanesFrom && level.Complete()) {
		return packed, false
	}
	if lanes := filter.NewLanes(p, level.String(), sample); lanes.Cost() < packed.Cost() {
		return lanes, true
	}
	return packed, false
}

// chooseSkipper picks what leads a filter of the given cost, which is what the
// pattern's alphabet comes down to.
func chooseSkipper(p *engine.Pattern, level kernel.Level, cost float32) skipper {
	switch m := p.Len(); {
	case len(p.Classes) > 0:
		if level != kernel.NEON && m >= bndmFrom && cost > bndmCost {
			return bndm
		}
	case level != kernel.Generic && m >= filter.StrideFrom(level):
		return gramStride
	case level != kernel.Generic:
		if level.Complete() && m >= gramLanesFrom && cost > gramLanesCost {
			return gramLanes
		}
	case p.FoldASCII:
		if m >= foldedStrideFrom {
			return gramStride
		}
	case m >= bomFrom:
		return bom
	case m >= horspoolFrom:
		return horspool
	}
	return noSkipper
}

// repays reports whether a text of n bytes is long enough for a one-shot search
// to build the skipper's table.
func (k skipper) repays(n, m int) bool {
	if k == gramStride {
		return n > 16<<10+48*min(m, 4096)
	}
	return n > 2<<10
}

// explain names the choice and gives its reason.
func explain(k skipper, lanes bool, level kernel.Level) (algorithm, reason string) {
	switch {
	case k == gramLanes:
		return "qgram", "the needle's bytes look common, so hashed samples reject more than single bytes"
	case k == gramStride:
		return "qgram", "the needle is long enough to skip most of the text"
	case k == bndm:
		return "bndm", "the pattern is long enough to skip, and its classes rule out hashing"
	case k == horspool:
		return "horspool", "no vector unit, and the needle is long enough to skip"
	case k == bom:
		return "bom", "no vector unit, and the needle is long enough to skip most of the text"
	case lanes:
		return "shift-and", "no few bytes of the pattern look rare, so run its automaton across the lanes"
	case level == kernel.Generic:
		return "packed", "no vector unit, and the pattern is too short to skip: compare a word at a time"
	}
	return "packed", "a few of the pattern's bytes should reject nearly every position"
}
