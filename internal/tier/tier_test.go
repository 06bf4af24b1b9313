package tier

import (
	"slices"
	"testing"

	"github.com/hayrake/hayrake/internal/kernel"
)

func TestCap(t *testing.T) {
	all := []kernel.Level{kernel.Generic, kernel.SSE4, kernel.AVX2}
	for name, want := range map[string]int{"": 3, "avx2": 3, "sse4": 2, "generic": 1, "SSE 4": 3} {
		if got := capped(slices.Clone(all), name); !slices.Equal(got, all[:want]) {
			t.Errorf("%s=%q leaves %v, want %v", Variable, name, got, all[:want])
		}
	}
}
