package hayrake_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/internal/test/steps"
)

// Starting Shift-Or afresh for each read would take O(m ceil(m/w)) a byte. The generic
// tier has no assembly, so all of its steps are counted.
func TestLongClassPatternInTinyReads(t *testing.T) {
	const m, starts = 32768, 200
	counter := steps.New(t, func(algorithm string) {
		f := hayrake.MustCompileClasses(fmt.Sprintf("[a-c]{%d}", m),
			hayrake.WithAlgorithm(algorithm), hayrake.WithTier(dispatch.Generic), hayrake.Overlapping())
		count := 0
		for _, err := range f.Scan(iotest.OneByteReader(strings.NewReader(strings.Repeat("a", m+starts-1)))) {
			if err != nil {
				t.Fatal(err)
			}
			count++
		}
		if count != starts {
			t.Fatalf("got %d matches, want %d", count, starts)
		}
	})
	if own, naive := counter.Count(t, ""), counter.Count(t, "naive"); own > 10*naive {
		t.Errorf("the dispatcher takes %d steps, the naive search %d", own, naive)
	}
}
