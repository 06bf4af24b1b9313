// Package measure times rival tasks on a noisy machine.
//
// The tasks take turns in short rounds, so that a slow spell falls on all of them alike, and each is judged
// by the median of its readings.
package measure

import (
	"runtime"
	"time"
)

const (
	// rounds is the most readings that a task gets.
	rounds = 15
	// minReadings is the fewest from which the median can drop an outlier. A task may overrun its budget
	// for them.
	minReadings = 3
	// longPass is the time of a pass from which warming up is too small a part of it to matter.
	longPass = 5 * time.Millisecond
	// hugePass is the time of a pass from which it averages the noise out by itself, and one reading is enough.
	hugePass = 250 * time.Millisecond
)

// A Task does one pass over its work, and fails if it gets a wrong answer.
type Task func() error

// A Timer measures tasks.
type Timer struct {
	// Budget is about how long each task runs.
	Budget time.Duration
	// Now reads the clock. If nil, it is time.Now.
	Now func() time.Time
}

// schedule is how one task is timed.
type schedule struct {
	passes   int // in a reading
	turns    int // rounds in which it runs
	readings []float64
}

// Interleave returns the time of one pass of each task. It stops at the first error.
func (t Timer) Interleave(tasks []Task) ([]Timing, error) {
	// The garbage of setting up must not be collected on a task's time.
	runtime.GC()

	schedules := make([]schedule, len(tasks))
	for i, task := range tasks {
		var err error
		schedules[i], err = t.calibrate(task)
		if err != nil {
			return nil, err
		}
	}
	for round := range rounds {
		for turn := range tasks {
			i := (round + turn) % len(tasks)
			s := &schedules[i]
			// A task with few turns has them spread evenly over the rounds.
			if (round+1)*s.turns/rounds == round*s.turns/rounds {
				continue
			}
			elapsed, err := t.time(tasks[i], s.passes)
			if err != nil {
				return nil, err
			}
			s.readings = append(s.readings, float64(elapsed)/float64(s.passes))
		}
	}
	timings := make([]Timing, len(tasks))
	for i, s := range schedules {
		timings[i] = summarize(s.readings)
	}
	return timings, nil
}

// calibrate warms a task up and divides the budget by its speed.
func (t Timer) calibrate(task Task) (schedule, error) {
	pass, err := t.time(task, 1)
	switch {
	case err != nil:
		return schedule{}, err
	case pass >= hugePass && pass >= t.Budget:
		return schedule{readings: []float64{float64(pass)}}, nil
	case pass >= longPass:
		s := t.divide(pass)
		s.readings, s.turns = []float64{float64(pass)}, s.turns-1
		return s, nil
	}
	pass, err = t.time(task, 1)
	return t.divide(pass), err
}

func (t Timer) divide(pass time.Duration) schedule {
	// A coarse clock can read zero.
	passes := int(t.Budget / max(pass, 100*time.Nanosecond))
	return schedule{passes: max(passes/rounds, 1), turns: min(max(passes, minReadings), rounds)}
}

func (t Timer) time(task Task, passes int) (time.Duration, error) {
	now := t.Now
	if now == nil {
		now = time.Now
	}
	start := now()
	for range passes {
		if err := task(); err != nil {
			return 0, err
		}
	}
	return max(now().Sub(start), 1), nil
}
