package dispatch

import (
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/bitstream"
	"github.com/hayrake/hayrake/internal/gram"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/prefilter"
)

// This file chooses the algorithms for one pattern: a prefilter, which reads all of the
// text, and perhaps a skipper in front of it, which reads less or does less. Package
// prefilter then picks the bytes to probe, and ladder.go moves among the algorithms as
// the search goes.

// A skipper is the algorithm that a search leads with.
type skipper uint8

const (
	noSkipper  skipper = iota
	gramVector         // q-gram sampling by the vector
	gramStride         // q-gram sampling that skips text
	bndm
	horspool
	bom
)

// A name in quotes is the measurement of bench/thresholds.sh that sets the threshold.
// Costs are in the unit of Prefilter.Cost: processor cycles for 64 bytes of text.
const (
	// gramVectorFrom is the shortest needle, in bytes, that is sure to cover a whole sample
	// of eight.
	gramVectorFrom = 15

	// gramVectorCost is the cost of sampling by the vector ("loops").
	gramVectorCost = 4

	// laneShiftAndCost is the least cost of lane Shift-And on three positions ("loops").
	laneShiftAndCost = 7

	// bndmFrom is the positions of classes from which BNDM can beat a prefilter ("classes").
	bndmFrom = 200

	// bndmCost is the cost of the prefilter that it then beats ("classes").
	bndmCost = 4

	// streamsFrom is the starts from which bit streams repay clearing their room on the stack.
	// It is an estimate.
	streamsFrom = 4 << 10

	// horspoolFrom is the needle's bytes from which Horspool beats packed compare on the
	// generic tier ("generic").
	horspoolFrom = 10

	// bomFrom is the needle's bytes from which BOM beats Horspool, whose shifts end at 255
	// ("generic").
	bomFrom = 384

	// foldedStrideFrom is the bytes from which a needle that ignores case is sampled on the
	// generic tier. Horspool and BOM cannot fold case ("generic").
	foldedStrideFrom = 32

	// quickReach is how many starts a one-shot Index tries on the quick kernel before it
	// prepares anything. A search for all matches starts there if the text is within twice
	// this ("setup").
	quickReach = 16 << 10

	// compiledReach is quickReach for a Searcher, which has less to prepare ("setup").
	compiledReach = 2 << 10

	// quickMatches is how many matches a search takes from the quick kernel before it
	// judges them too dense for that ("setup").
	quickMatches = 8

	// quickCountUpTo is the bytes of text that are too few to leave the quick kernel for
	// ("setup").
	quickCountUpTo = 256

	// skipperSetup is the bytes of text that repay building a skipper's small table ("setup").
	skipperSetup = 2 << 10

	// strideSetup is the bytes that repay clearing the table for sampling at a stride ("setup").
	strideSetup = 16 << 10

	// strideSetupPerGram is the further bytes that repay adding each q-gram to it ("setup").
	strideSetupPerGram = 48

	// bareFoldUpTo is the most bytes that are searched start by start, with nothing
	// prepared, when the outline kernel cannot search them under Unicode folding ("caseless").
	bareFoldUpTo = 128
)

// choosePrefilter returns the cheaper prefilter for a text like excerpt. If that is empty
// it goes by the pattern alone.
func choosePrefilter(p engine.Pattern, level kernel.Level, excerpt []byte) prefilter.Prefilter {
	packed := prefilter.NewPacked(p, level.String(), excerpt)
	switch {
	case level == kernel.Generic:
		return packed
	case len(p.Classes) == 0 && packed.Cost() <= laneShiftAndCost:
		return packed
	case canSampleByVector(&p, level):
		return packed // behind q-gram sampling it reads too little to repay building another
	}
	if lanes := prefilter.NewLaneShiftAnd(p, level.String(), excerpt); lanes.Cost() < packed.Cost() {
		return lanes
	}
	return packed
}

// chooseStreams returns bit streams for a pattern of classes, if they are sure to be faster than its
// floor. They cost the same on any text, so the search takes them when its prefilter costs more.
func chooseStreams(p engine.Pattern, level kernel.Level) *bitstream.Classes {
	if len(p.Classes) == 0 {
		return nil
	}
	streams := bitstream.NewClasses(p, level)
	if !streams.Exact() || streamsCost(streams) > looseRate {
		return nil
	}
	return streams
}

// streamsCost is in the unit of Prefilter.Cost.
func streamsCost(s *bitstream.Classes) float32 { return kernel.Block * s.Cost() }

func canSampleByVector(p *engine.Pattern, level kernel.Level) bool {
	return len(p.Needle) >= gramVectorFrom && level != kernel.Generic
}

// chooseSkipper picks what goes in front of a prefilter of the given cost. That cost is
// how the pattern's alphabet enters the choice: few letters need many probes.
func chooseSkipper(p *engine.Pattern, level kernel.Level, cost float32) skipper {
	switch m := p.Len(); {
	case len(p.Classes) > 0:
		if level != kernel.NEON && m >= bndmFrom && cost > bndmCost {
			return bndm
		}
	case level != kernel.Generic && endsRuledLine(p.Needle):
	case level != kernel.Generic && m >= prefilter.StrideFrom(level):
		return gramStride
	case level != kernel.Generic:
		if canSampleByVector(p, level) && cost > gramVectorCost {
			return gramVector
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

// endsRuledLine reports whether a needle is mostly a ruled line, such as "--------+", and too short for a skipper
// to gain much. It is sought in texts full of such lines, where every q-gram passes. A probe of its odd byte does not.
func endsRuledLine(needle []byte) bool {
	m := len(needle)
	if m < gramVectorFrom || m >= skipperBeatsSparseFrom {
		return false
	}
	line := prefilter.RuledLineLength(needle)
	return line > m/2 && line < m
}

// repays reports whether a text of n bytes is long enough for a one-shot search to build
// the skipper's table for a needle of m.
func (k skipper) repays(n, m int) bool {
	if k == gramStride {
		return n > strideSetup+strideSetupPerGram*min(m, gram.MaxGrams)
	}
	return n > skipperSetup
}

// explain names the choice and gives its reason.
func explain(k skipper, p *prefilter.Prefilter, level kernel.Level) (algorithm, reason string) {
	switch {
	case k == gramVector:
		return "qgram", "the needle's bytes look common, so hashed samples reject more than single bytes"
	case k == gramStride:
		return "qgram", "the needle is long enough to skip most of the text"
	case k == bndm:
		return "bndm", "the pattern is long enough to skip, and its classes rule out hashing"
	case k == horspool:
		return "horspool", "no vector unit, and the needle is long enough to skip"
	case k == bom:
		return "bom", "no vector unit, and the needle is long enough to skip most of the text"
	case p.IsLaneShiftAnd():
		return "shift-and", "no few bytes of the pattern look rare, so run its automaton across the lanes"
	case level == kernel.Generic:
		return "packed", "no vector unit, and the pattern is too short to skip: compare a word at a time"
	}
	return "packed", "a few of the pattern's bytes should reject nearly every position"
}
