package suite

import (
	"fmt"
	"slices"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/measure"
	"github.com/hayrake/hayrake/bench/internal/result"
)

// A job is a search and its right answer in each haystack.
type job struct {
	corpus.Search
	want []int32
}

// wrong describes a wrong answer in the ith haystack.
func (j *job) wrong(i, got int) error {
	return fmt.Errorf("wrong answer %d, want %d, for needle %.40q in the haystack at offset %d",
		got, j.want[i], j.Needle, j.Starts[i])
}

// wrongContains describes a wrong answer to whether the ith haystack holds a match.
func (j *job) wrongContains(i int, found bool) error {
	return fmt.Errorf("wrong answer %v for the set of %.40q in the haystack at offset %d", found, j.Needle, j.Starts[i])
}

// A trial gathers the contenders of one cell and times them together.
type trial struct {
	cell    result.Cell
	jobs    []job
	calls   int // in a pass over all jobs
	entered []string
	tasks   []measure.Task
}

// solve asks oracle for the right answers.
func solve(searches []corpus.Search, oracle func(haystack, needle []byte) int) []job {
	jobs := make([]job, len(searches))
	for i, s := range searches {
		jobs[i] = job{Search: s, want: s.Answers(oracle)}
	}
	return jobs
}

// newTrial fails if hayrake cannot compile a needle: only the other contenders may refuse one.
func newTrial(at result.Case, compile compiler, jobs []job) (*trial, error) {
	t := &trial{cell: result.Cell{Case: at}, jobs: jobs}
	for _, j := range jobs {
		finder, err := compile(j.Needle)
		if err != nil {
			return nil, err
		}
		t.plan(finder.Plan().Algorithm)
		t.calls += len(j.Starts)
	}
	return t, nil
}

// compileFinders returns a finder for each job.
func (t *trial) compileFinders(compile compiler) ([]*hayrake.Finder, error) {
	finders := make([]*hayrake.Finder, len(t.jobs))
	for n, j := range t.jobs {
		var err error
		finders[n], err = compile(j.Needle)
		if err != nil {
			return nil, err
		}
	}
	return finders, nil
}

// plan records an algorithm that the dispatcher chose.
func (t *trial) plan(algorithm string) {
	if !slices.Contains(t.cell.Algorithm, algorithm) {
		t.cell.Algorithm = append(t.cell.Algorithm, algorithm)
	}
}

// tally records the matches of an average call, given how many an answer stands for.
func (t *trial) tally(matches func(answer int32) int32) {
	total := 0.0
	for _, j := range t.jobs {
		for _, answer := range j.want {
			total += float64(matches(answer))
		}
	}
	t.cell.Matches = total / float64(t.calls)
}

// enter adds a contender, whose search does the nth job. A pass does every job in turn, so that no needle is
// searched twice in a row for the branch predictor to learn.
func (t *trial) enter(name string, search func(n int, j *job) error) {
	t.entered = append(t.entered, name)
	t.tasks = append(t.tasks, func() error {
		for n := range t.jobs {
			if err := search(n, &t.jobs[n]); err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
		}
		return nil
	})
}

func (t *trial) refuse(name string, reason error) {
	t.cell.Refusals = append(t.cell.Refusals, result.Refusal{Contender: name, Reason: reason.Error()})
}

func (t *trial) run(timer measure.Timer) (result.Cell, error) {
	timings, err := timer.Interleave(t.tasks)
	if err != nil {
		return result.Cell{}, err
	}
	return t.record(timings), nil
}

// record returns the cell, with the timing of a pass by each contender that has entered.
func (t *trial) record(timings []measure.Timing) result.Cell {
	for i, timing := range timings {
		t.cell.Figures = append(t.cell.Figures, result.Figure{
			Contender: t.entered[i],
			Nanos:     timing.Nanos / float64(t.calls),
			Spread:    timing.Spread,
			Samples:   timing.Readings,
		})
	}
	return t.cell
}
