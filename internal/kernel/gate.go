package kernel

// A Gate finds the blocks of a text that hold a byte of some set.
type Gate struct {
	// nibbles tests a byte by two lookups. On arm64, and in the twin, it does all the work.
	nibbles Teddy
	// If isRange is set the kernel needs no lookup: a byte c is in the set if
	// (c|bounds[0])+bounds[1], less bounds[2] but not below zero, has its high bit set.
	bounds  [3]byte
	isRange bool
}

// maxGateRange is the most bytes in the range of a Gate: those that have the high bit set.
const maxGateRange = 0x80

// NewGate returns the Gate for the bytes c that have members[c|ignore] set. It may also pass
// a byte that differs from one of those in its high bit.
func NewGate(members *[256]bool, ignore byte) (g Gate) {
	g.nibbles = Teddy{Bytes: 1, Both: true}
	low, high, runs, inRun := 0, 0, 0, false
	for c := range 256 {
		isMember := members[byte(c)|ignore]
		if isMember {
			// A byte's high nibble picks its bucket, so only c and c^0x80 can be confused.
			bucket := byte(1) << (c >> 4 % TeddyBuckets)
			g.nibbles.Tables[0][c&15] |= bucket
			g.nibbles.Tables[1][c>>4] |= bucket
		}
		if byte(c)&ignore != ignore {
			continue // no byte has this value once the ignored bits are set
		}
		if isMember && !inRun {
			low = c
			runs++
		}
		if isMember {
			high = c
		}
		inRun = isMember
	}
	if runs == 1 && high-low < maxGateRange {
		g.bounds, g.isRange = [3]byte{ignore, byte(0xff - high), byte(maxGateRange - 1 - (high - low))}, true
	}
	return g
}

// Next tests some blocks of text, which begin at the offset from. It skips blocks that do not
// pass, and returns the offset of a batch of the others: up to BatchSize, and at least one.
// It sets bit i of passed if block i of that batch passes. If none does, it is the last batch.
func (g *Gate) Next(l Level, text []byte, from, blocks int) (batch int, passed uint64) {
	const batchBytes = BatchSize * Block
	to := from + blocks*Block
	if start := span(text, from, to); l.Complete() {
		batch, passed = gate(&g.nibbles.Tables, &g.bounds, flag(g.isRange)+flag(g.isRange && g.bounds[0] == 0), start, from, to, l.code())
		return batch, firstLowest(passed, min(to-batch, batchBytes)/Block)
	}
	var masks [BatchSize]uint64
	for batch = from; ; batch += batchBytes {
		passed = g.nibbles.Batch(l, text, batch, min(to-batch, batchBytes)/Block, &masks)
		if passed != 0 || to-batch <= batchBytes {
			return batch, passed
		}
	}
}
