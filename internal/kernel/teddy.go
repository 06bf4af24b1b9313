package kernel

const (
	// TeddyBuckets is how many groups of patterns Teddy tells apart: the bits in a byte.
	TeddyBuckets = 8
	// TeddyTables is how many nibbles it can look up for a position. Each table takes a register.
	TeddyTables = 8
)

// Teddy finds the positions at which some bucket admits each of the next Bytes
// bytes. It sees only their low nibbles unless Both is set: among letters the high
// one says little, so its place is better given to one more byte.
type Teddy struct {
	// Tables give, for each nibble looked up, the buckets that admit each value.
	Tables [TeddyTables][16]byte
	Bytes  int
	Both   bool
}

// Batch is Probes.Batch for Teddy.
func (t *Teddy) Batch(l Level, text []byte, from, blocks int, masks *[BatchSize]uint64) uint64 {
	to, form := from+len(masks[:blocks])*Block, t.Bytes+TeddyTables*flag(t.Both)
	if start := span(text, from, to+t.Bytes-1); l != Generic {
		return firstLowest(teddy(&t.Tables, form, start, from, to, masks, l.code()), blocks)
	}
	return batchGo(masks[:blocks], func(block int) (mask uint64) {
		for i := range Block {
			buckets := byte(0xff)
			for j, c := range text[from+block*Block+i:][:t.Bytes] {
				if t.Both {
					buckets &= t.Tables[2*j][c&15] & t.Tables[2*j+1][c>>4]
				} else {
					buckets &= t.Tables[j][c&15]
				}
			}
			mask |= uint64(min(buckets, 1)) << i
		}
		return mask
	})
}
