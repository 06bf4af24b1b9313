package measure

import (
	"errors"
	"strings"
	"testing"
	"time"
)

// A stage runs tasks on a clock that only they move.
type stage struct {
	now time.Time
	log strings.Builder
}

func (s *stage) timer(budget time.Duration) Timer {
	return Timer{Budget: budget, Now: func() time.Time { return s.now }}
}

// task takes each of costs in turn, and then the last one for ever.
func (s *stage) task(name string, costs ...time.Duration) Task {
	return func() error {
		s.log.WriteString(name)
		s.now = s.now.Add(costs[0])
		if len(costs) > 1 {
			costs = costs[1:]
		}
		return nil
	}
}

func TestInterleave(t *testing.T) {
	const us, ms = time.Microsecond, time.Millisecond
	var s stage
	got, err := s.timer(15 * ms).Interleave([]Task{
		s.task("a", 900*us, 100*us),        // cold at first
		s.task("b", ms, ms, ms, 80*ms, ms), // interrupted once
		s.task("c", 20*ms),                 // over the budget
		s.task("d", time.Second),
	})
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []Timing{{1e5, 0, rounds}, {1e6, 0, rounds}, {2e7, 0, minReadings}, {1e9, 0, 1}} {
		if got[i] != want {
			t.Errorf("task %d: %+v, want %+v", i, got[i], want)
		}
	}
	log := s.log.String()
	if n := strings.Count(log, "a"); n != 2+150 {
		t.Errorf("a ran %d times, want 2 and then its budget of 150", n)
	}
	for _, between := range strings.Split(log, "c")[1:minReadings] {
		if strings.Count(between, "a") < 50 || strings.Count(between, "b") < 5 {
			t.Errorf("the turns are not spread out: %s", log)
		}
	}
}

func TestErrorInAnyPassStops(t *testing.T) {
	wrong := errors.New("wrong")
	for _, failAt := range []int{1, 2, 10} {
		var s stage
		passes, work := 0, s.task("a", time.Millisecond)
		_, err := s.timer(time.Second).Interleave([]Task{func() error {
			passes++
			if passes == failAt {
				return wrong
			}
			return work()
		}})
		if !errors.Is(err, wrong) || passes != failAt {
			t.Errorf("failing in pass %d: error %v after %d passes", failAt, err, passes)
		}
	}
}

func TestSummarize(t *testing.T) {
	for _, tc := range []struct {
		readings []float64
		want     Timing
	}{
		{[]float64{7}, Timing{7, 0, 1}},
		{[]float64{1000, 9, 10}, Timing{10, 0.1, 3}},
		{[]float64{6, 2, 5, 3}, Timing{4, 0.375, 4}},
	} {
		if got := summarize(tc.readings); got != tc.want {
			t.Errorf("summarize(%v) = %+v, want %+v", tc.readings, got, tc.want)
		}
	}
}
