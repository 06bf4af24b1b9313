package dispatch

import (
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/prefilter"
)

func TestTheEndOfARuledLineIsProbed(t *testing.T) {
	forEachLevel(t, func(t *testing.T, level kernel.Level) {
		for _, needle := range []string{strings.Repeat("─", 19) + "┐", strings.Repeat("-", 23) + "+", strings.Repeat("=", 100) + ">"} {
			s, err := New(engine.Pattern{Needle: []byte(needle)}, Config{Tier: Tier(level.String())})
			if err != nil {
				t.Fatal(err)
			}
			if offsets := s.gram.Prefilter.ProbeOffsets(); !slices.Contains(offsets, len(needle)-1) {
				t.Errorf("%s: probes at %v", needle, offsets)
			}
			if level != kernel.Generic && s.leads != noSkipper {
				t.Errorf("%s: led by %s", needle, s.Plan().Algorithm)
			}
		}
	})
}

func TestWhatIsARuledLine(t *testing.T) {
	for needle, want := range map[string]bool{"---": true, "────": true, "    ": true, "--": false, "──": false, "---+": false, "AAAA": false} {
		if got := prefilter.IsRuledLine([]byte(needle)); got != want {
			t.Errorf("%q: got %t", needle, got)
		}
	}
}
