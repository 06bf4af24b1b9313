package kernel

// A Table has a row of bits for each byte, one for each position of a pattern.
type Table struct {
	Words  []uint64
	Stride int // words in a row
}

// VectorWords returns how many words a vector of the level holds.
func (l Level) VectorWords() int {
	return [levels]int{Generic: 1, SSE4: 2, AVX2: 4, AVX512: 8, NEON: 1}[l]
}

// MaxVectorWords is the most that VectorWords returns.
const MaxVectorWords = 8

// Shift runs Shift-And, or if negated Shift-Or, over text[from:to]. state is one
// word or whole vectors, and no live state may be shifted out of it. Shift stops
// after the byte that brings the state numbered accept to life and returns the
// position after it; it returns 0 if that does not happen.
func (t *Table) Shift(l Level, state []uint64, negated bool, accept int, text []byte, from, to int) int {
	s, rows, start := &state[0], &t.Words[:255*t.Stride+len(state)][0], span(text, from, to)
	if !l.Complete() {
		return t.shiftGo(state, negated, accept, text, from, to)
	}
	width := min(len(state), l.VectorWords())
	var last [MaxVectorWords]uint64
	if accept/64 < len(state) {
		last[accept/64-(len(state)-width)] = 1 << (accept % 64)
	}
	if len(state) == 1 {
		return shiftWord(s, rows, 8*t.Stride, 1, flag(negated), &last[0], start, from, to)
	}
	return shiftVectors(s, rows, 8*t.Stride, len(state)/width, flag(negated), &last[0], start, from, to, l.code())
}

func (t *Table) shiftGo(state []uint64, negated bool, accept int, text []byte, from, to int) int {
	// Shift-Or is Shift-And on inverted bits.
	invert := -uint64(flag(negated))
	if len(state) == 1 {
		alive, goal := state[0]^invert, uint64(1)<<accept
		words, stride, end := t.Words, t.Stride, 0
		for i, c := range text[from:to] {
			alive = (alive<<1 | 1) & (words[int(c)*stride] ^ invert)
			if alive&goal != 0 {
				end = from + i + 1
				break
			}
		}
		state[0] = alive ^ invert
		return end
	}
	for pos := from; pos < to; pos++ {
		carry := uint64(1)
		for w, mask := range t.Words[int(text[pos])*t.Stride:][:len(state)] {
			alive := state[w] ^ invert
			state[w], carry = (alive<<1|carry)&(mask^invert)^invert, alive>>63
		}
		if accept/64 < len(state) && (state[accept/64]^invert)>>(accept%64)&1 != 0 {
			return pos + 1
		}
	}
	return 0
}

func flag(b bool) int {
	if b {
		return 1
	}
	return 0
}
