package measure

import (
	"testing"
	"time"
)

func TestSetupIsNotTimed(t *testing.T) {
	var now time.Time
	setups := 0
	taking := func(pass time.Duration) Setup {
		return func() (Task, error) {
			now, setups = now.Add(time.Hour), setups+1
			return func() error {
				now = now.Add(pass)
				return nil
			}, nil
		}
	}
	got, err := Timer{Now: func() time.Time { return now }}.InterleaveFresh([]Setup{taking(10), taking(30)}, 3)
	if err != nil || setups != 6 || got[0] != (Timing{Nanos: 10, Readings: 3}) || got[1] != (Timing{Nanos: 30, Readings: 3}) {
		t.Errorf("timings %v after %d setups, error %v", got, setups, err)
	}
}
