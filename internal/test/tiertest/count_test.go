package tiertest

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
)

// This is here because the emulators run it with ints of 32 bits.
func TestOverlappingCountPast32Bits(t *testing.T) {
	const copies, length = 1 << 14, 1<<17 + 5
	set := hayrake.MustCompileSet(slices.Repeat([]string{"a"}, copies), hayrake.Overlapping())
	if got, want := set.CountString(strings.Repeat("a", length)), min(copies*length, math.MaxInt); got != want {
		t.Errorf("got %d, want %d", got, want)
	}
}
