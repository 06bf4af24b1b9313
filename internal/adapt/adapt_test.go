package adapt

import (
	"math"
	"slices"
	"testing"
)

func TestPausesDoubleWithinTheirBounds(t *testing.T) {
	var b Backoff
	var now int64
	var pauses []int64
	for range 5 {
		if b.Paused(now) {
			t.Fatalf("paused at %d, after pauses of %d", now, pauses)
		}
		b.Fail(now, 10, 50)
		pauses = append(pauses, b.Left(now))
		now += b.Left(now)
		if !b.Paused(now - 1) {
			t.Fatalf("not paused at %d, after pauses of %d", now-1, pauses)
		}
	}
	if want := []int64{10, 20, 40, 50, 50}; !slices.Equal(pauses, want) {
		t.Errorf("got pauses of %d, want %d", pauses, want)
	}
}

func TestOldFailuresAreForgotten(t *testing.T) {
	for _, c := range []struct {
		secondFailure int64
		succeeds      bool
		want          int64
	}{{50, false, 20}, {51, false, 10}, {11, true, 10}} {
		var b Backoff
		b.Fail(0, 10, 1000)
		if c.succeeds {
			b.Succeed()
		}
		b.Fail(c.secondFailure, 10, 1000)
		if got := b.Left(c.secondFailure); got != c.want {
			t.Errorf("%+v: got a pause of %d", c, got)
		}
	}
}

func TestResumedWithin(t *testing.T) {
	var b Backoff
	if b.ResumedWithin(0, 5) {
		t.Error("resumed with no pause before")
	}
	b.Fail(0, 10, 10)
	for now, want := range map[int64]bool{9: false, 10: true, 14: true, 15: false} {
		if got := b.ResumedWithin(now, 5); got != want {
			t.Errorf("at %d: got %t", now, got)
		}
	}
}

func TestOutlastNeverShortens(t *testing.T) {
	var short, long Backoff
	short.Fail(0, 10, 10)
	long.Fail(0, 30, 30)
	long.Outlast(&short)
	short.Outlast(&long)
	if short.Left(0) != 30 || long.Left(0) != 30 {
		t.Errorf("got pauses of %d and %d, want 30", short.Left(0), long.Left(0))
	}
}

func TestDebt(t *testing.T) {
	const limit = 100
	var d Debt
	for i, step := range []struct {
		cost, saved     int
		overdrawn, full bool
	}{
		{cost: 100},
		{cost: 1, overdrawn: true},
		{cost: 100}, // it started afresh
		{saved: math.MaxInt32, full: true},
		{cost: 200}, // the credit was capped
		{cost: math.MaxInt32, overdrawn: true},
	} {
		if overdrawn := d.Charge(step.cost, step.saved, limit); overdrawn != step.overdrawn || d.FullCredit(limit) != step.full {
			t.Errorf("step %d: overdrawn %t, with a debt of %d", i, overdrawn, d)
		}
	}
}
