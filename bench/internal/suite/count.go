package suite

import (
	"bytes"
	"errors"
	"slices"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

var long = countSuite("long", "counting in a text that fits the last cache", proseTargets, grid{
	texts:   exactTexts,
	sizes:   []int{2 << 20},
	lengths: []int{2, 4, 8, 16, 32, 64, 128, 256, 1024},
})

var matrix = countSuite("matrix", "counting at every size of haystack", func(Config) []result.Target { return nil }, grid{
	texts:   exactTexts,
	sizes:   []int{16, 256, 4 << 10, 64 << 10, 1 << 20, 16 << 20, 256 << 20},
	lengths: []int{1, 2, 4, 8, 16, 32, 64, 256, 1024, 4096},
})

// proseTargets are the speeds that counting in cached prose should reach, against the bare scan.
func proseTargets(cfg Config) []result.Target {
	var targets []result.Target
	for _, text := range cfg.Texts {
		if corpus.Role(text.Name) == "prose" {
			targets = append(targets,
				result.Target{Subject: finderName, Rival: scanName, Text: text.Name, From: 16, AtLeast: 0.6},
				result.Target{Subject: finderName, Rival: scanName, Text: text.Name, From: 256, To: 256, AtLeast: 1.5},
				result.Target{Subject: finderName, Rival: scanName, Text: text.Name, From: 1024, To: 1024, AtLeast: 3})
		}
	}
	return targets
}

// countSuite returns a suite that counts needles cut from the texts, against the peers and the bare scan.
func countSuite(name, title string, targets func(Config) []result.Target, g grid) Suite {
	layout := func(cfg Config) result.Layout {
		layout := countLayout(cfg, name, title)
		layout.Targets = targets(cfg)
		return layout
	}
	run := func(cfg Config, emit func(result.Cell) error) error {
		return g.or(cfg).sweep(cfg, measureCount, emit)
	}
	return Suite{Name: name, Layout: layout, Run: run}
}

func countLayout(cfg Config, name, title string) result.Layout {
	exact := peer.Doing(peer.Exact, cfg.Peers)
	peers, also := againstBytes(), []result.Comparison(nil)
	if len(exact) > 1 {
		peers, also = against(bestPeer, peer.Names(exact)...), againstBytes()
	}
	return result.Layout{
		Suite: name, Title: title, Unit: result.GBPerSecond,
		Contenders: append(peer.Names(counters(cfg, exact)), scanName),
		Ratios:     slices.Concat(peers, against(scanName, scanName), againstForced(cfg)),
		Summaries:  slices.Concat(peers, also, againstForced(cfg)),
	}
}

func measureCount(cfg Config, at result.Case, searches []corpus.Search) (result.Cell, error) {
	t, err := newTrial(at, exactly, solve(searches, bytes.Count))
	if err != nil {
		return result.Cell{}, err
	}
	t.enterScan()
	return t.count(cfg, peer.Doing(peer.Exact, cfg.Peers))
}

// count times hayrake and peers counting exact needles.
func (t *trial) count(cfg Config, peers []peer.Peer) (result.Cell, error) {
	return t.countHeats(cfg, heat{counters(cfg, peers), t.jobs})
}

// A heat is some contenders, and the trial's searches with the answers that they must give.
type heat struct {
	contenders []peer.Peer
	jobs       []job
}

// countHeats times contenders counting. They compile their needles before the clock starts.
func (t *trial) countHeats(cfg Config, heats ...heat) (result.Cell, error) {
	t.tally(func(count int32) int32 { return count })
	for _, h := range heats {
		for _, contender := range h.contenders {
			compiled, err := compileAll(len(h.jobs), func(n int) (peer.Counter, error) { return contender.Compile(h.jobs[n].Needle) })
			defer freeAll(compiled)
			if err != nil {
				t.refuse(contender.Name, err)
				continue
			}
			t.enterCounters(contender.Name, compiled, h.jobs)
		}
	}
	return t.run(cfg.Timer)
}

// enterCounters adds a contender that has a counter for each of jobs.
func (t *trial) enterCounters(name string, counters []peer.Counter, jobs []job) {
	t.enter(name, func(n int, _ *job) error {
		j, count := &jobs[n], counters[n].Count
		for i, start := range j.Starts {
			if got := count(j.Haystack(start)); got != int(j.want[i]) {
				return j.wrong(i, got)
			}
		}
		return nil
	})
}

// compileAll returns a counter for each of so many jobs, or with an error those that it has so far.
func compileAll(jobs int, compile func(n int) (peer.Counter, error)) ([]peer.Counter, error) {
	var compiled []peer.Counter
	for n := range jobs {
		counter, err := compile(n)
		if err != nil {
			return compiled, err
		}
		compiled = append(compiled, counter)
	}
	return compiled, nil
}

func freeAll(compiled []peer.Counter) {
	for _, counter := range compiled {
		if counter.Free != nil {
			counter.Free()
		}
	}
}

// enterScan adds the bare scan, which is the limit for a searcher that reads every byte. All jobs must be
// in the same text.
func (t *trial) enterScan() {
	buffer, absent := corpus.Lacking(t.jobs[0].Text)
	t.enter(scanName, func(_ int, j *job) error {
		for _, start := range j.Starts {
			if bytes.IndexByte(buffer[start:][:j.Size], absent) >= 0 {
				return errors.New("found a byte that is not there")
			}
		}
		return nil
	})
}
