package kernel

import "slices"

// A ByteSet is a set of bytes in the form that a shuffle can test: a byte is in it if the
// entries for its low and its high nibble have a bit in common.
type ByteSet [2][16]byte

// NewByteSet returns the set with the given members: byte c is bit c%64 of word c/64. The
// bytes that share a high nibble form a row, and a ByteSet can tell eight rows apart. If
// members has more it gets some extra bytes, and exact is false.
func NewByteSet(members *[4]uint64) (s ByteSet, exact bool) {
	var room [16]uint16
	rows := room[:0]
	for high := range 16 {
		row := uint16(members[high/4] >> (high % 4 * 16))
		if row == 0 {
			continue
		}
		if !slices.Contains(rows, row) {
			rows = append(rows, row)
		}
		bit := byte(1) << (slices.Index(rows, row) % 8)
		s[1][high] = bit
		for low := range 16 {
			s[0][low] |= bit * byte(row>>low&1)
		}
	}
	return s, len(rows) <= 8
}

// Has reports whether c is in the set.
func (s *ByteSet) Has(c byte) bool { return s[0][c&15]&s[1][c>>4] != 0 }

// byteSetVector is the most bytes that the kernel loads at once.
const byteSetVector = 32

// Index returns the position of the first byte of text[from:to] that is in the set, or
// "to" if none is.
func (s *ByteSet) Index(l Level, text []byte, from, to int) int {
	if l.Complete() && to >= byteSetVector && from < to {
		return indexByteSet((*[2][16]byte)(s), span(text, from, to), from, to, l.code())
	}
	for i, c := range text[from:to:len(text)] {
		if s.Has(c) {
			return from + i
		}
	}
	return to
}
