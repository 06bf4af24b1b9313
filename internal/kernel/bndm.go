package kernel

// MaxEntry is the most bytes at the end of a window that Enter tests at once. The generator
// emits a loop for each length up to it.
const MaxEntry = 8

// BNDM holds the rows of a reversed pattern. Bit i of its state says that the
// pattern may start i bytes into the window. The state is cut into parts, words or
// vectors, that do not depend on each other.
type BNDM struct {
	Table
	level Level
	m     int
	width int // words in a part
	// Parts is the number of parts.
	Parts int
}

// NewBNDM returns an empty table for a pattern of m positions. The caller sets bit
// m-1-i of a byte's row if position i admits it.
//
// One window can take m steps, and assembly cannot be preempted. So a pattern longer
// than Chunk gets the Go twins on every level.
func NewBNDM(l Level, m int) BNDM {
	if m > Chunk {
		l = Generic
	}
	b := BNDM{level: l, m: m, width: l.VectorWords()}
	if m <= 64 {
		b.width, b.Stride = 1, 1
	} else {
		// A part reads its row shifted by up to m, and one word more for the carry.
		b.Stride = m/64 + b.width + 1
	}
	b.Parts = (m + 64*b.width - 1) / (64 * b.width)
	b.Words = make([]uint64, 256*b.Stride)
	return b
}

// Enter steps the window's end by m-q+1 until its last q bytes leave a state alive,
// or it has passed "to", and returns it.
func (b *BNDM) Enter(q int, text []byte, end, to int) int {
	rows, stride := &b.Words[0], b.m-q+1
	switch t := span(text, end-q, max(end, to)); {
	case !b.level.Complete():
	case b.m <= 64:
		return bndmEnterWord(rows, 8, 1, q, stride, t, end, to)
	default:
		return bndmEnter(rows, 8*b.Stride, b.Parts, q, stride, t, end, to, b.level.code())
	}
	for ; end <= to; end += stride {
		for part := range b.Parts {
			if b.scanGo(part, text, end, q) == q {
				return end
			}
		}
	}
	return end
}

// Scan returns how many bytes before end leave a part of the state alive. Only
// part 0 can survive all m, and that is a match.
func (b *BNDM) Scan(part int, text []byte, end int) int {
	rows, most := &b.Words[part*b.width], b.m-64*part*b.width
	if t := span(text, end-b.m, end); b.width > 1 {
		return bndmScan(rows, 8*b.Stride, t, end, most, b.level.code())
	}
	return b.scanGo(part, text, end, most)
}

// scanGo is Scan for a part of one word, over no more than "most" bytes.
func (b *BNDM) scanGo(word int, text []byte, end, most int) int {
	state := ^uint64(0)
	for l := range most {
		row := b.Words[int(text[end-1-l])*b.Stride+word+l/64:]
		shifted := row[0] >> (l % 64)
		if b.Stride > 1 {
			shifted |= row[1] << (64 - l%64)
		}
		state &= shifted
		if state == 0 {
			return l
		}
	}
	return most
}
