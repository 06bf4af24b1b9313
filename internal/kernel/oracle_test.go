package kernel_test

import (
	"testing"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/test/kerneltest"
)

func TestAgainstOracles(t *testing.T) {
	// A vector of a stream covers up to 512 bytes, so the longer ones end around those.
	lengths := []int{511, 512, 513, 1024, 1025, kernel.StreamBits - 64, kernel.StreamBits - 1, kernel.StreamBits}
	for n := range 300 {
		if n < 70 || !testing.Short() {
			lengths = append(lengths, n)
		}
	}
	for _, check := range kerneltest.Checks {
		t.Run(check.Name, func(t *testing.T) {
			kernel.EachLevel(t, func(t *testing.T, l kernel.Level) { check.Run(t, l, lengths) })
		})
	}
}
