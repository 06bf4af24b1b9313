package kernel

import (
	"math/rand/v2"
	"testing"
)

// EachLevel is eachLevel for the tests outside this package, which may import kerneltest.
func EachLevel(t *testing.T, test func(t *testing.T, l Level)) {
	eachLevel(t, func(t *testing.T, l Level, _ *rand.Rand, _ func([]byte) []byte) { test(t, l) })
}
