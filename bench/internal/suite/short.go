package suite

import (
	"bytes"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

var short = Suite{
	Name: "short",
	Layout: func(cfg Config) result.Layout {
		return bytesLayout(cfg, "short", "one Index call on each of many haystacks", result.NanosPerCall)
	},
	Run: func(cfg Config, emit func(result.Cell) error) error {
		return grid{
			texts:   exactTexts,
			sizes:   []int{16, 32, 64, 128, 256, 1024},
			lengths: []int{2, 4, 8, 16, 32, 64},
		}.or(cfg).sweep(cfg, measureIndex, emit)
	},
}

func measureIndex(cfg Config, at result.Case, searches []corpus.Search) (result.Cell, error) {
	t, err := newTrial(at, exactly, solve(searches, bytes.Index))
	if err != nil {
		return result.Cell{}, err
	}
	t.tally(func(index int32) int32 { return min(index+1, 1) })
	t.enterFinder(finderName)
	t.enter(oneShotName, indexOneShot)
	for _, name := range cfg.Algorithms {
		t.enterFinder(name, hayrake.WithAlgorithm(name))
	}
	t.enter(peer.Bytes.Name, indexBytes)
	return t.run(cfg.Timer)
}

func (t *trial) enterFinder(name string, opts ...hayrake.Option) {
	finders := make([]*hayrake.Finder, len(t.jobs))
	for n, j := range t.jobs {
		var err error
		finders[n], err = hayrake.Compile(j.Needle, opts...)
		if err != nil {
			t.refuse(name, err)
			return
		}
	}
	t.enter(name, func(n int, j *job) error { return indexFinder(finders[n], j) })
}

// The loop is written out for each contender because a call takes a few nanoseconds: going through a func
// value would add to that, and would forbid the inlining that a real caller gets.

func indexFinder(finder *hayrake.Finder, j *job) error {
	for i, start := range j.Starts {
		if got := finder.Index(j.Haystack(start)); got != int(j.want[i]) {
			return j.wrong(i, got)
		}
	}
	return nil
}

func indexOneShot(_ int, j *job) error {
	for i, start := range j.Starts {
		if got := hayrake.Index(j.Haystack(start), j.Needle); got != int(j.want[i]) {
			return j.wrong(i, got)
		}
	}
	return nil
}

func indexBytes(_ int, j *job) error {
	for i, start := range j.Starts {
		if got := bytes.Index(j.Haystack(start), j.Needle); got != int(j.want[i]) {
			return j.wrong(i, got)
		}
	}
	return nil
}
