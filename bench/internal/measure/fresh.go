package measure

// A Setup does what must come before a pass and is not to be timed, and returns that pass.
type Setup func() (Task, error)

// InterleaveFresh is Interleave for passes that cannot be repeated, such as a first search. Each of so many readings
// is one pass, straight after its setup. The budget plays no part.
func (t Timer) InterleaveFresh(setups []Setup, readings int) ([]Timing, error) {
	nanos := make([][]float64, len(setups))
	for round := range readings {
		for turn := range setups {
			i := (round + turn) % len(setups)
			task, err := setups[i]()
			if err != nil {
				return nil, err
			}
			elapsed, err := t.time(task, 1)
			if err != nil {
				return nil, err
			}
			nanos[i] = append(nanos[i], float64(elapsed))
		}
	}
	timings := make([]Timing, len(setups))
	for i := range timings {
		timings[i] = summarize(nanos[i])
	}
	return timings, nil
}
