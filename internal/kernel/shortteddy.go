package kernel

const (
	// ShortTeddyBytes is the most bytes that a ShortTeddy tests at a position.
	ShortTeddyBytes = 4
	// ShortTeddyFrom is the shortest text, in bytes, that it takes.
	ShortTeddyFrom = 16
)

// A ShortTeddy is [Teddy] with both nibbles, for a text so short that the cost of the call
// matters most. It only says whether the text has a candidate.
type ShortTeddy struct {
	// Tables[2*i] and Tables[2*i+1] give the buckets that admit each low and each high
	// nibble of the i'th byte.
	Tables [2 * ShortTeddyBytes][16]byte
	// Alone holds the bytes that make a text pass by themselves.
	Alone ByteSet
	Bytes int // from 1 to ShortTeddyBytes
}

// Passes reports whether some bucket admits some run of t.Bytes bytes in text, or it has a
// byte of t.Alone. It must have from ShortTeddyFrom to Chunk bytes.
func (t *ShortTeddy) Passes(l Level, text []byte) bool {
	first := span(text, 0, ShortTeddyFrom)
	if l.Complete() {
		return shortTeddy(&t.Tables, (*[2][16]byte)(&t.Alone), t.Bytes, first, len(text), l.code()) != 0
	}
	if t.Alone.Index(l, text, 0, len(text)) < len(text) {
		return true
	}
	for ; len(text) >= t.Bytes; text = text[1:] {
		buckets := byte(0xff)
		for i, c := range text[:t.Bytes] {
			buckets &= t.Tables[2*i][c&15] & t.Tables[2*i+1][c>>4]
		}
		if buckets != 0 {
			return true
		}
	}
	return false
}
