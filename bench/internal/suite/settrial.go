package suite

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/oracle"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

const (
	setName         = "Set"
	overlappingName = "Overlapping"
)

// setTexts are the built-in texts of the suites that search for sets.
var setTexts = []string{"prose", "source", "random4"}

// A setTrial is a trial whose jobs each search for a set of patterns, under leftmost-first unless it says otherwise.
type setTrial struct {
	trial
	patterns  [][][]byte        // for each job
	compiled  []*hayrake.Set    // likewise
	counts    [][]oracle.Counts // for each job and haystack
	foldASCII bool
}

// drawSets returns the sets of a cell. The speed of a small set depends much on its luck, so there are several.
func drawSets(cfg Config, size int, text []byte) ([][][]byte, error) {
	sets := make([][][]byte, max(min(256/size, cfg.Needles), 1))
	for i := range sets {
		var err error
		cut := corpus.SetCut{Seed: cfg.Seed + uint64(i)<<32, Patterns: size, Words: cfg.Words, Hits: cfg.Hits}
		sets[i], err = cut.For(text)
		if err != nil {
			return nil, err
		}
	}
	return sets, nil
}

// newSetTrial fails if hayrake cannot compile a set.
func newSetTrial(at result.Case, sets [][][]byte, haystacks corpus.Search, foldASCII bool) (*setTrial, error) {
	at.Patterns, at.Needle = len(sets[0]), shortest(slices.Concat(sets...))
	t := &setTrial{trial: trial{cell: result.Cell{Case: at}}, patterns: sets, foldASCII: foldASCII}
	fold := oracle.Fold(bytes.Clone)
	if foldASCII {
		fold = oracle.FoldASCII
	}
	folded := haystacks
	folded.Text = fold(haystacks.Text)
	for _, patterns := range sets {
		set, err := compileSet(patterns, foldASCII)
		if err != nil {
			return nil, err
		}
		t.compiled = append(t.compiled, set)
		t.plan(set.Plan().Algorithm)

		foldedPatterns := make([][]byte, len(patterns))
		for i, pattern := range patterns {
			foldedPatterns[i] = fold(pattern)
		}
		judge := oracle.NewSet(foldedPatterns)
		counts := make([]oracle.Counts, len(folded.Starts))
		for i, start := range folded.Starts {
			counts[i] = judge.Count(folded.Haystack(start))
		}
		// The first pattern stands for its set in a report of a wrong answer.
		haystacks.Needle = patterns[0]
		t.jobs, t.counts = append(t.jobs, job{Search: haystacks}), append(t.counts, counts)
		t.calls += len(haystacks.Starts)
	}
	t.jobs = t.under(oracle.LeftmostFirst)
	return t, nil
}

// under returns the jobs with the answers of a rule.
func (t *setTrial) under(rule oracle.Rule) []job {
	jobs := make([]job, len(t.jobs))
	for n := range jobs {
		jobs[n].Search = t.jobs[n].Search
		for _, counts := range t.counts[n] {
			jobs[n].want = append(jobs[n].want, int32(counts[rule]))
		}
	}
	return jobs
}

func shortest(patterns [][]byte) int {
	return len(slices.MinFunc(patterns, func(a, b []byte) int { return cmp.Compare(len(a), len(b)) }))
}

func compileSet(patterns [][]byte, foldASCII bool, opts ...hayrake.Option) (*hayrake.Set, error) {
	if foldASCII {
		opts = append(slices.Clip(opts), hayrake.IgnoreASCIICase())
	}
	return hayrake.CompileSet(patterns, opts...)
}

// setCounter counts with Set.Count, under the rule that opts ask for.
func setCounter(name string, rule oracle.Rule, opts ...hayrake.Option) peer.Peer {
	compile := func(patterns [][]byte, foldASCII bool) (peer.Counter, error) {
		set, err := compileSet(patterns, foldASCII, opts...)
		if err != nil {
			return peer.Counter{}, err
		}
		return peer.Counter{Count: set.Count}, nil
	}
	return peer.Peer{Name: name, Job: peer.Sets, Rule: rule, CompileSet: compile}
}

// setCounters returns hayrake under two rules, the forced algorithms, and then the peers.
func setCounters(cfg Config) []peer.Peer {
	all := []peer.Peer{
		setCounter(setName, oracle.LeftmostFirst),
		setCounter(overlappingName, oracle.Overlapping, hayrake.Overlapping()),
	}
	for _, name := range cfg.SetAlgorithms {
		all = append(all, setCounter(name, oracle.LeftmostFirst, hayrake.WithAlgorithm(name)))
	}
	return append(all, peer.Doing(peer.Sets, cfg.Peers)...)
}

// sweepSets measures a case at each size of set.
func sweepSets(
	cfg Config, at result.Case, text []byte, sizes []int,
	measureCell func(sets [][][]byte) (result.Cell, error), emit func(result.Cell) error,
) error {
	for _, at.Patterns = range sizes {
		err := cfg.step(at, emit, func() (result.Cell, error) {
			sets, err := drawSets(cfg, at.Patterns, text)
			if err != nil {
				return result.Cell{}, err
			}
			return measureCell(sets)
		})
		if err != nil {
			return err
		}
	}
	return nil
}
