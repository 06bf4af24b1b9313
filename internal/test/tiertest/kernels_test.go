package tiertest

import (
	"testing"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/test/kerneltest"
)

func TestAgainstOracles(t *testing.T) {
	// These end around a vector of text, a word of a stream, and a vector of a stream.
	lengths := []int{0, 1, 15, 16, 17, 31, 32, 33, 63, 64, 65, 129, 257, 513, kernel.StreamBits}
	for _, check := range kerneltest.Checks {
		t.Run(check.Name, func(t *testing.T) { check.Run(t, level, lengths) })
	}
}
