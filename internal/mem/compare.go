package mem

import (
	"encoding/binary"
	"math/bits"
)

// Word returns the eight bytes from b[i] on, the first in the low bits.
func Word(b []byte, i int) uint64 { return binary.LittleEndian.Uint64(b[i : i+8 : len(b)]) }

// CommonPrefix returns how many leading bytes a and b share.
func CommonPrefix(a, b []byte) int {
	n := min(len(a), len(b))
	a, b = a[:n:n], b[:n:n]
	if n < 8 {
		i := 0
		for i < n && a[i] == b[i] {
			i++
		}
		return i
	}
	for i := 0; i < n-8; i += 8 {
		if diff := Word(a, i) ^ Word(b, i); diff != 0 {
			return i + bits.TrailingZeros64(diff)/8
		}
	}
	return n - 8 + bits.TrailingZeros64(Word(a, n-8)^Word(b, n-8))/8
}
