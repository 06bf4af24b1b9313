package dispatch

import (
	"testing"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/adapt"
	parser "github.com/hayrake/hayrake/internal/classes"
	"github.com/hayrake/hayrake/internal/kernel"
)

// Bit streams add nothing to Run.Work. So the starts that cost no work, and that Shift-Or
// did not decide, are theirs.

// streamsAndFloor returns a ladder for a pattern of classes, and its Shift-Or.
func streamsAndFloor(t *testing.T, pattern string, level kernel.Level) (*ladder, *metered) {
	t.Helper()
	positions, err := parser.Parse(pattern, false)
	if err != nil {
		t.Fatal(err)
	}
	s, err := New(engine.Pattern{Classes: positions}, Config{Tier: Tier(level.String())})
	if err != nil {
		t.Fatal(err)
	}
	if s.streams == nil && !level.Complete() {
		t.Skip("on this tier bit streams cost more than Shift-Or")
	}
	l := s.ladder()
	shiftOr := &metered{Searcher: l.floor}
	l.floor = shiftOr
	return &l, shiftOr
}

// Each word is one letter short of a match, so a prefilter would pass most starts.
func TestStreamsStandInForACostlyPrefilter(t *testing.T) {
	forEachLevel(t, func(t *testing.T, level kernel.Level) {
		text := repeated("abcdefghijklmnopqrs ", noTextForExcerpt)
		copy(text[len(text)/2:], repeated("z", 20))
		l, shiftOr := streamsAndFloor(t, "[a-z]{20}", level)
		if work := workOf(&l.gram.Prefilter, text); work < int64(len(text)) {
			t.Fatalf("the prefilter's work is only %d", work)
		}
		var r engine.Run
		l.Search(text, &r)
		if r.Work > 0 || shiftOr.starts > 0 || r.Count != 1 {
			t.Errorf("work %d, %d starts left to Shift-Or, and %d matches", r.Work, shiftOr.starts, r.Count)
		}
	})
}

// rareLead begins with bytes that are guessed to be rare, so its prefilter seems to cost
// less than bit streams.
const rareLead = "#%[a-z][a-z]"

func TestStreamsLeaveACheapPrefilterAlone(t *testing.T) {
	forEachLevel(t, func(t *testing.T, level kernel.Level) {
		l, _ := streamsAndFloor(t, rareLead, level)
		if got := l.rung(noTextForExcerpt, false); got != tuning {
			t.Errorf("the search begins on rung %d", got)
		}
	})
}

func TestStreamsAreTheFloorForClasses(t *testing.T) {
	forEachLevel(t, func(t *testing.T, level kernel.Level) {
		text := repeated("#%a.", noTextForExcerpt)
		copy(text[len(text)/2:], "#%ab")
		l, shiftOr := streamsAndFloor(t, rareLead, level)
		l.tuningPause.Fail(0, longestPause, longestPause) // as if retuning had run out
		var r engine.Run
		l.Search(text, &r)
		if l.enduringPause == (adapt.Backoff{}) {
			t.Fatal("the search did not come down to the floor")
		}
		if shiftOr.starts > 0 || r.Count != 1 {
			t.Errorf("%d starts left to Shift-Or, and %d matches", shiftOr.starts, r.Count)
		}
		// The prefilter has one stretch, in which it may spend what bit streams would cost.
		if allowed := int64(streamsCost(l.streams))*stretchSize/4/64 + 2*grace; r.Work > allowed {
			t.Errorf("work %d before the floor took over, want at most %d", r.Work, allowed)
		}
	})
}
