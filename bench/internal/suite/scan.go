package suite

import (
	"bytes"
	"io"
	"iter"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

const (
	streamName     = "Scan"
	allAndCopyName = "All+copy"
)

var scan = Suite{
	Name: "scan",
	Layout: func(Config) result.Layout {
		comparisons := versusEach(streamName, []string{allAndCopyName})
		return result.Layout{
			Suite: "scan", Title: "ranging over the matches in a stream", Unit: result.GBPerSecond,
			Contenders: []string{streamName, allAndCopyName, allName},
			Ratios:     comparisons, Summaries: comparisons,
		}
	},
	Run: runScan,
}

// A scanner is a Finder or a Set.
type scanner interface {
	All(text []byte) iter.Seq[hayrake.Match]
	Scan(r io.Reader) iter.Seq2[hayrake.StreamMatch, error]
}

func runScan(cfg Config, emit func(result.Cell) error) error {
	g := grid{texts: setTexts, sizes: []int{4 << 20}, lengths: []int{4, 16, 64, 2048}}.or(cfg)
	return g.eachText(cfg, func(at result.Case, text []byte) error {
		at.Style, at.Patterns = finderName, 1
		take := func(cut corpus.Cut) []corpus.Search { return cut.From(text) }
		if err := g.sweepLengths(cfg, at, take, measureFinderScan, emit); err != nil {
			return err
		}
		at.Style = setName
		return sweepSets(cfg, at, text, cfg.setSizesOr(16, 256, 10_000), func(sets [][][]byte) (result.Cell, error) {
			t, err := newSetTrial(at, sets[:1], corpus.Haystacks(cfg.Seed, text, at.Haystack), false)
			if err != nil {
				return result.Cell{}, err
			}
			return t.scan(cfg, []scanner{t.compiled[0]})
		}, emit)
	})
}

func measureFinderScan(cfg Config, at result.Case, searches []corpus.Search) (result.Cell, error) {
	t, err := newTrial(at, exactly, solve(searches, bytes.Count))
	if err != nil {
		return result.Cell{}, err
	}
	var finders []scanner
	for _, s := range searches {
		finders = append(finders, hayrake.MustCompile(s.Needle))
	}
	return t.scan(cfg, finders)
}

// scan times each job's scanner on a stream and in memory.
func (t *trial) scan(cfg Config, scanners []scanner) (result.Cell, error) {
	t.tally(func(count int32) int32 { return count })
	enter := func(name string, count func(s scanner, text []byte) int) {
		var counters []peer.Counter
		for _, s := range scanners {
			counters = append(counters, peer.Counter{Count: func(text []byte) int { return count(s, text) }})
		}
		t.enterCounters(name, counters, t.jobs)
	}
	buffer := make([]byte, 64<<10)
	enter(streamName, countScan)
	enter(allAndCopyName, func(s scanner, text []byte) int {
		for rest := text; len(rest) > 0; {
			rest = rest[copy(buffer, rest):]
		}
		return countAll(s, text)
	})
	enter(allName, countAll)
	return t.run(cfg.Timer)
}

// countScan returns -1 after an error, which fails the check of the count.
func countScan(s scanner, text []byte) (count int) {
	for _, err := range s.Scan(bytes.NewReader(text)) {
		if err != nil {
			return -1
		}
		count++
	}
	return count
}

func countAll(s scanner, text []byte) (count int) {
	for range s.All(text) {
		count++
	}
	return count
}
