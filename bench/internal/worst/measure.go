package worst

import (
	"fmt"

	"github.com/hayrake/hayrake/bench/internal/dropin"
	"github.com/hayrake/hayrake/bench/internal/measure"
)

// A State is how much an expression has been used when it is timed.
type State string

// The states.
const (
	Warm State = "warm" // a call, after many others
	Cold State = "cold" // Compile and the first call, on the first haystack
)

// Times are the nanoseconds of each engine.
type Times struct{ Own, Go float64 }

// Ratio is hayrake's speed over Go's.
func (t Times) Ratio() float64 { return t.Go / t.Own }

// A Result is a case and its times in each state.
type Result struct {
	Case
	Times map[State]Times
}

// An Effort says how carefully a case is timed.
type Effort struct {
	Timer        measure.Timer // for the warm state
	ColdReadings int
}

// Measure times own and Go's regexp on c. It fails if own gives another answer than Go's, or panics.
func Measure(c Case, own dropin.Engine, effort Effort) (r Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	standard, err := dropin.Go.Compile(c.Expression)
	if err != nil {
		return Result{}, err
	}
	want := make([]int, len(c.Haystacks))
	for i, haystack := range c.Haystacks {
		want[i] = c.Method.Answer(standard, haystack)
	}
	var (
		firstCalls []measure.Setup
		passes     []measure.Task
	)
	for _, engine := range []dropin.Engine{own, dropin.Go} {
		var re dropin.Regexp // the latest to be compiled, which the passes then warm
		firstCall := func() (err error) {
			re, err = engine.Compile(c.Expression)
			if err != nil {
				return err
			}
			return c.check(re, want[:1])
		}
		firstCalls = append(firstCalls, func() (measure.Task, error) { return firstCall, nil })
		passes = append(passes, func() error { return c.check(re, want) })
	}
	cold, err := effort.Timer.InterleaveFresh(firstCalls, effort.ColdReadings)
	if err != nil {
		return Result{}, err
	}
	warm, err := effort.Timer.Interleave(passes)
	if err != nil {
		return Result{}, err
	}
	calls := float64(len(want))
	return Result{Case: c, Times: map[State]Times{
		Cold: {Own: cold[0].Nanos, Go: cold[1].Nanos},
		Warm: {Own: warm[0].Nanos / calls, Go: warm[1].Nanos / calls},
	}}, nil
}

// check searches as many haystacks as there are answers.
func (c Case) check(re dropin.Regexp, want []int) error {
	for i, answer := range want {
		if c.Method.Answer(re, c.Haystacks[i]) != answer {
			return fmt.Errorf("the answer differs from Go's in haystack %d, %.200q", i+1, c.Haystacks[i])
		}
	}
	return nil
}
