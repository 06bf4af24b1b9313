package suite

import (
	"fmt"
	"slices"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/oracle"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

// compileFuzzy compiles q so that there is a match for every end within the limit.
func compileFuzzy(q peer.FuzzyQuery, opts ...hayrake.Option) (*hayrake.Fuzzy, error) {
	opts = append([]hayrake.Option{hayrake.Overlapping()}, opts...)
	if q.SubstitutionsOnly {
		opts = append(opts, hayrake.SubstitutionsOnly())
	}
	return hayrake.CompileFuzzy(q.Needle, q.MaxErrors, opts...)
}

// fuzzyCounter counts with Fuzzy.Count.
func fuzzyCounter(name string, opts ...hayrake.Option) peer.Peer {
	return peer.Peer{Name: name, Job: peer.Fuzzy, CompileFuzzy: func(q peer.FuzzyQuery) (peer.FuzzyCounter, error) {
		f, err := compileFuzzy(q, opts...)
		if err != nil {
			return peer.FuzzyCounter{}, err
		}
		return peer.FuzzyCounter{
			CountEach: func(text []byte, size int, starts, counts []int32) {
				for i, start := range starts {
					counts[i] = int32(f.Count(text[start:][:size]))
				}
			},
			Ends: func(text []byte) []oracle.End {
				var ends []oracle.End
				for m := range f.All(text) {
					ends = append(ends, oracle.End{Offset: m.End, Errors: m.Errors})
				}
				return ends
			},
		}, nil
	}}
}

// fuzzyContenders returns the dispatcher's choice, the forced algorithms, and then the peers.
func fuzzyContenders(cfg Config) []peer.Peer {
	all := []peer.Peer{fuzzyCounter(fuzzyName)}
	for _, name := range cfg.FuzzyAlgorithms {
		all = append(all, fuzzyCounter(name, hayrake.WithAlgorithm(name)))
	}
	return append(all, peer.Doing(peer.Fuzzy, cfg.Peers)...)
}

// A fuzzyTrial is a trial of searches with errors.
type fuzzyTrial struct {
	trial
	queries []peer.FuzzyQuery // for each job
	ends    [][][]oracle.End  // the right ones, for each job and each of its haystacks
}

// measureFuzzy times the searches. Each is q with its own needle.
func measureFuzzy(cfg Config, at result.Case, searches []corpus.Search, q peer.FuzzyQuery) (result.Cell, error) {
	t := &fuzzyTrial{trial: trial{cell: result.Cell{Case: at}}}
	for _, s := range searches {
		q.Needle = s.Needle
		if err := t.addJob(s, q); err != nil {
			return result.Cell{}, err
		}
	}
	t.tally(func(count int32) int32 { return count })
	for _, contender := range fuzzyContenders(cfg) {
		counters, err := t.compile(contender)
		defer freeFuzzy(counters)
		if err != nil {
			t.refuse(contender.Name, err)
			continue
		}
		if err := t.enterFuzzy(contender.Name, counters); err != nil {
			return result.Cell{}, fmt.Errorf("%s: %w", contender.Name, err)
		}
	}
	return t.run(cfg.Timer)
}

// addJob solves a search. It fails if hayrake cannot compile q: only the other contenders may refuse it.
func (t *fuzzyTrial) addJob(s corpus.Search, q peer.FuzzyQuery) error {
	f, err := compileFuzzy(q)
	if err != nil {
		return err
	}
	t.plan(f.Plan().Algorithm)
	j := job{Search: s}
	var ends [][]oracle.End
	for _, start := range s.Starts {
		found := q.Ends(s.Haystack(start), s.Needle)
		ends = append(ends, found)
		j.want = append(j.want, int32(len(found)))
	}
	t.jobs = append(t.jobs, j)
	t.queries = append(t.queries, q)
	t.ends = append(t.ends, ends)
	t.calls += len(s.Starts)
	return nil
}

// compile returns a counter for each job, or with an error those that it has so far.
func (t *fuzzyTrial) compile(contender peer.Peer) ([]peer.FuzzyCounter, error) {
	var counters []peer.FuzzyCounter
	for _, q := range t.queries {
		counter, err := contender.CompileFuzzy(q)
		if err != nil {
			return counters, err
		}
		counters = append(counters, counter)
	}
	return counters, nil
}

func freeFuzzy(counters []peer.FuzzyCounter) {
	for _, counter := range counters {
		if counter.Free != nil {
			counter.Free()
		}
	}
}

// enterFuzzy adds a contender that has a counter for each job. Its ends and their errors are checked now, and its
// counts in every timed call.
func (t *fuzzyTrial) enterFuzzy(name string, counters []peer.FuzzyCounter) error {
	jobs := make([]job, len(t.jobs))
	counts := make([][]int32, len(t.jobs))
	for n, counter := range counters {
		j := job{Search: t.jobs[n].Search}
		for i, want := range t.ends[n] {
			if counter.BestOnly {
				want = oracle.BestEnds(want)
			}
			if counter.Ends != nil && !slices.Equal(counter.Ends(j.Haystack(j.Starts[i])), want) {
				return fmt.Errorf("wrong ends or errors for needle %.40q in the haystack at offset %d", j.Needle, j.Starts[i])
			}
			j.want = append(j.want, int32(len(want)))
		}
		jobs[n] = j
		counts[n] = make([]int32, len(j.Starts))
	}
	t.enter(name, func(n int, _ *job) error {
		j := &jobs[n]
		counters[n].CountEach(j.Text, j.Size, j.Starts, counts[n])
		for i, got := range counts[n] {
			if got != j.want[i] {
				return j.wrong(i, int(got))
			}
		}
		return nil
	})
	return nil
}
