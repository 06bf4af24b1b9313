package suite

import (
	"bytes"
	"fmt"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

// rows differs from short in that the branch predictor cannot learn the length of a haystack.
var rows = Suite{
	Name: "rows",
	Layout: func(cfg Config) result.Layout {
		layout := bytesLayout(cfg, "rows", "one Index call on each of many rows of varying length", result.NanosPerCall)
		layout.Ranked = true
		layout.Targets = []result.Target{
			{Subject: finderName, Rival: peer.Bytes.Name, AtLeast: 0.9},
			{Subject: oneShotName, Rival: peer.Bytes.Name, AtLeast: 0.9},
		}
		return layout
	},
	Run: runRows,
}

func runRows(cfg Config, emit func(result.Cell) error) error {
	g := grid{texts: everydayTexts, sizes: []int{16}, lengths: []int{2, 3, 4, 6, 8, 12}}.or(cfg)
	return g.eachText(cfg, func(at result.Case, text []byte) error {
		shortest, longest := corpus.RowLengths(at.Haystack)
		at.Style = fmt.Sprintf("%d-%dB", shortest, longest)
		for _, at.Needle = range g.fitting(at.Haystack) {
			err := cfg.step(at, emit, func() (result.Cell, error) {
				t, err := newRowTrial(cfg, at, cfg.cut(at).RowsFrom(text))
				if err != nil {
					return result.Cell{}, err
				}
				return t.run(cfg.Timer)
			})
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// newRowTrial returns a trial that every contender has entered.
func newRowTrial(cfg Config, at result.Case, searches []corpus.Rows) (*trial, error) {
	jobs := make([]job, len(searches))
	for n, s := range searches {
		jobs[n].Search = s.Search
		for i := range s.Starts {
			jobs[n].want = append(jobs[n].want, int32(bytes.Index(s.Row(i), s.Needle)))
		}
	}
	t, err := newTrial(at, exactly, jobs)
	if err != nil {
		return nil, err
	}
	t.tally(func(index int32) int32 { return min(index+1, 1) })
	enterFinder := func(name string, compile compiler) {
		finders, err := t.compileFinders(compile)
		if err != nil {
			t.refuse(name, err)
			return
		}
		t.enter(name, func(n int, j *job) error { return rowsFinder(finders[n], &searches[n], j) })
	}
	enterFinder(finderName, exactly)
	t.enter(oneShotName, func(n int, j *job) error { return rowsOneShot(&searches[n], j) })
	for _, name := range cfg.Algorithms {
		enterFinder(name, exactly.with(hayrake.WithAlgorithm(name)))
	}
	t.enter(peer.Bytes.Name, func(n int, j *job) error { return rowsBytes(&searches[n], j) })
	return t, nil
}

// The loop is written out for each contender, as it is in the suite short.

func rowsFinder(finder *hayrake.Finder, r *corpus.Rows, j *job) error {
	for i, want := range j.want {
		if got := finder.Index(r.Row(i)); got != int(want) {
			return j.wrong(i, got)
		}
	}
	return nil
}

func rowsOneShot(r *corpus.Rows, j *job) error {
	for i, want := range j.want {
		if got := hayrake.Index(r.Row(i), j.Needle); got != int(want) {
			return j.wrong(i, got)
		}
	}
	return nil
}

func rowsBytes(r *corpus.Rows, j *job) error {
	for i, want := range j.want {
		if got := bytes.Index(r.Row(i), j.Needle); got != int(want) {
			return j.wrong(i, got)
		}
	}
	return nil
}
