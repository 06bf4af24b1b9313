package dispatch

import (
	"slices"
	"testing"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
)

func TestSparseSearchKeepsToSparseTexts(t *testing.T) {
	forEachLevel(t, func(t *testing.T, level kernel.Level) {
		if !level.Complete() {
			t.Skip("this tier has no sparse kernel")
		}
		const size = 32 << 10
		needle, s := []byte("needle"), sparseSearch{kernel.SparseProbes{0, 5, -1}, sparseReach}
		for _, c := range []struct {
			word     string
			gap      int
			finishes bool
		}{{"needle", 2 * sparseGap, true}, {"noodle", 2 * sparseGap, true}, {"needle", sparseGap / 8, false}, {"noodle", sparseGap / 8, false}} {
			text := slices.Repeat(append([]byte(c.word), repeated("-", c.gap)...), size/c.gap)
			var r engine.Run
			s.each(level, text, needle, &r)
			if finished := r.Pos > len(text)-len(needle); finished != c.finishes || !finished && r.Pos > size/8 {
				t.Errorf("%s every %d bytes: it stopped at %d of %d", c.word, c.gap, r.Pos, len(text))
			}
		}
	})
}
