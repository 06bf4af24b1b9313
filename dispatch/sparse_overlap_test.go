package dispatch

import (
	"testing"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
)

// A batch compares each match in full, however much of it the last one covered.
func TestListingLongOverlappingMatchesInAPageIsLinear(t *testing.T) {
	const n = 12_000
	forEachSparseLevel(t, func(t *testing.T, level kernel.Level) {
		for _, unit := range []string{"a", "abcdefghij"} {
			for _, m := range []int{500, longestSparseNeedle} {
				s, err := New(engine.Pattern{Needle: repeated(unit, m)}, Config{Tier: Tier(level.String())})
				if err != nil {
					t.Fatal(err)
				}
				r := engine.Run{Overlapping: true, Yield: func(int, int) bool { return true }}
				s.Search(repeated(unit, n), &r)
				if want := (n-m)/len(unit) + 1; r.Count != want || r.Work > int64(workPerByte*(n+m)) {
					t.Errorf("%d bytes of %q: %d matches, want %d, with work %d", m, unit, r.Count, want, r.Work)
				}
			}
		}
	})
}
