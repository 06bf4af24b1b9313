package bitparallel

import (
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/prefilter"
)

// NewQGram returns q-gram sampling. It hashes q bytes of the text at a stride so
// short that every match must contain a sample, and looks the hash up among the
// needle's grams; packed compare searches around a hit. For a long needle most of
// the text is never read. It costs O(nm) at worst.
//
// A needle under 15 bytes, or a pattern of classes, gets packed compare alone.
func NewQGram(p engine.Pattern, tier string) engine.Searcher {
	var table *prefilter.GramTable
	if len(p.Needle) >= prefilter.StrideFrom(kernel.Runnable(tier)) {
		table = new(prefilter.GramTable)
	}
	return new(prefilter.NewQGram(prefilter.NewPacked(p, tier, nil), table))
}
