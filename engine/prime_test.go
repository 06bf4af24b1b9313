package engine

import (
	"math/big"
	"testing"
)

func TestIsPrime(t *testing.T) {
	// The first two are strong pseudoprimes to the first four and seven bases.
	for _, first := range []uint64{3215031751, 341550071728321, 25, 1<<54 + 1} {
		for n := first; n < first+2000; n += 2 {
			if got, want := isPrime(n), new(big.Int).SetUint64(n).ProbablyPrime(0); got != want {
				t.Errorf("isPrime(%d) = %v", n, got)
			}
		}
	}
}
