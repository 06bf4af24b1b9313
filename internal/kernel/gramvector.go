package kernel

import "encoding/binary"

// GramVector samples a text cut into pieces of Q bytes. A needle of at least
// 2Q-1 bytes covers a whole piece wherever it lies, and that piece is one of
// the needle's first Q grams.
type GramVector struct {
	Q    int
	fold bool // hash each byte with its case bit set
	// Rows of hash weights, of a shuffle, and of four nibble tables for each
	// bank of eight grams.
	tables [10][16]byte
}

// firstBankRow is the row of GramVector.tables at which the nibble tables begin.
const firstBankRow = 2

// gramWeights are arbitrary odd multipliers, one for each 16-bit word of a gram.
var gramWeights = [8]int16{0x5a83, -0x3c6f, 0x2f4d, 0x71b7, -0x649b, 0x1d35, -0x4ee1, 0x6b29}

// NewGramVector prepares the first q grams of needle. q is 8 or 16.
func NewGramVector(needle []byte, q int, fold bool) GramVector {
	g := GramVector{Q: q, fold: fold}
	for i := range 8 {
		binary.LittleEndian.PutUint16(g.tables[0][2*i:], uint16(gramWeights[i%(q/2)]))
	}
	g.tables[1] = [16]byte{1, 5, 9, 13, 2, 6, 10, 14}
	for i := range q {
		hash := g.hash(needle[i : i+q])
		for nibble := range 4 {
			g.tables[firstBankRow+i/8*4+nibble][hash>>(4*nibble)&15] |= 1 << (i % 8)
		}
	}
	return g
}

// hash takes the middle bits of the weighted sum: the low ones do not depend
// on the high byte of each word.
func (g *GramVector) hash(gram []byte) uint16 {
	caseBits := uint16(0x2020 * flag(g.fold))
	var sum int32
	for i := range len(gram) / 2 {
		sum += int32(int16(binary.LittleEndian.Uint16(gram[2*i:])|caseBits)) * int32(gramWeights[i])
	}
	return uint16(sum >> 8)
}

// Turn returns how many bytes one turn of the kernel's loop covers.
func (g *GramVector) Turn(l Level) int { return max(32, 8*l.VectorWords()) * g.Q }

// Next returns the start of the first of the given turns in which a sample may
// be one of the needle's grams, or the end of the last turn.
func (g *GramVector) Next(l Level, text []byte, from, turns int) int {
	to := from + turns*g.Turn(l)
	if t := span(text, from, to); l.Complete() {
		return gramVector(&g.tables, g.Q/8, flag(g.fold), t, from, to, l.code())
	} else if onARM64 && l == NEON {
		return gramVectorNEON(&g.tables, g.Q/8, flag(g.fold), t, from, to)
	}
	return g.nextGo(l, text, from, to)
}

func (g *GramVector) nextGo(l Level, text []byte, from, to int) int {
	for pos := from; pos < to; pos += g.Q {
		hash := g.hash(text[pos : pos+g.Q])
		for bank := range g.Q / 8 {
			t := g.tables[firstBankRow+4*bank:]
			if t[0][hash&15]&t[1][hash>>4&15]&t[2][hash>>8&15]&t[3][hash>>12] != 0 {
				return pos - (pos-from)%g.Turn(l)
			}
		}
	}
	return to
}
