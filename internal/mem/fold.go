package mem

import "math/bits"

// CaseBit returns the bit that tells the two cases of an ASCII letter apart, and
// zero for any other byte.
func CaseBit(c byte) byte {
	if (c|0x20)-'a' < 26 {
		return 0x20
	}
	return 0
}

// CaseBits is CaseBit for each byte of a word.
func CaseBits(word uint64) uint64 {
	const ones = 0x0101010101010101
	// With the top bits off, neither sum carries into the next byte.
	lower := word&(0x7f*ones) | 0x20*ones
	fromA, pastZ := lower+(0x80-'a')*ones, lower+(0x7f-'z')*ones
	return fromA &^ pastZ &^ word & (0x80 * ones) >> 2
}

// CommonPrefixFold is CommonPrefix with ASCII letters equal in either case.
func CommonPrefixFold(a, b []byte) int {
	n := min(len(a), len(b))
	if n < 8 {
		i := 0
		for i < n && (a[i]^b[i])&^CaseBit(b[i]) == 0 {
			i++
		}
		return i
	}
	for i := 0; ; i = min(i+8, n-8) {
		word := Word(b, i)
		if diff := (Word(a, i) ^ word) &^ CaseBits(word); diff != 0 || i == n-8 {
			return i + bits.TrailingZeros64(diff)/8
		}
	}
}
