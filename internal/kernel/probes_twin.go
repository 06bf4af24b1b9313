package kernel

import (
	"math/bits"

	"github.com/hayrake/hayrake/internal/mem"
)

// Partial returns the candidates among the first n positions, n < Block.
func (f *Probes) Partial(text []byte, n int) uint64 {
	if f.Kind == LaneShiftAnd {
		return f.lanesGo(text, n)
	}
	var mask uint64
	values, ignore := f.tables[0][:MaxProbes], f.tables[0][MaxProbes:]
	if n < 8 {
		for pos := range n {
			var diff byte
			for i, offset := range f.Offsets[:f.N] {
				diff |= (text[pos+offset] | ignore[i]) ^ values[i]
			}
			mask |= (uint64(diff) - 1) >> 63 << pos
		}
		return mask
	}
	for pos := 0; pos < n; pos += 8 {
		pos := min(pos, n-8)
		var diff uint64
		for i, offset := range f.Offsets[:f.N] {
			diff |= (mem.Word(text, pos+offset) | ones*uint64(ignore[i])) ^ ones*uint64(values[i])
		}
		mask |= zeroBytes(diff) << pos
	}
	return mask
}

// lanesGo is the twin of the LaneShiftAnd kernels for the first n positions.
func (f *Probes) lanesGo(text []byte, n int) (mask uint64) {
	start := byte(1) << (MaxProbes - f.N)
	var state byte
	for _, c := range text[f.Offsets[0]:][:n+f.N-1] {
		state = (state<<1 | start) & f.tables[0][c&15] & f.tables[1][c>>4]
		mask = mask>>1 | uint64(state>>7)<<63
	}
	return mask >> (Block - n)
}

const (
	ones  = 0x0101010101010101
	highs = 0x8080808080808080
)

// zeroBytes returns a bit for each byte of x that is zero. No carry crosses a
// byte, so unlike the cheaper test in candidates it is exact.
func zeroBytes(x uint64) uint64 {
	top := ^(x&^highs + ^uint64(highs) | x) & highs
	return top >> 7 * 0x0102040810204080 >> 56
}

// candidates is the Go twin of one block of the kernels, a word at a time.
func (f *Probes) candidates(text []byte, pos int) uint64 {
	if f.Kind == LaneShiftAnd {
		return f.lanesGo(text[pos:], Block)
	}
	var d0, d1, d2, d3, d4, d5, d6, d7 uint64
	for i, offset := range f.Offsets[:f.N] {
		b, v := (*[Block]byte)(text[pos+offset:])[:], ones*uint64(f.tables[0][i])
		if f.Kind == Masked {
			care := ^(ones * uint64(f.tables[0][MaxProbes+i]))
			d0, d1 = d0|(mem.Word(b, 0)^v)&care, d1|(mem.Word(b, 8)^v)&care
			d2, d3 = d2|(mem.Word(b, 16)^v)&care, d3|(mem.Word(b, 24)^v)&care
			d4, d5 = d4|(mem.Word(b, 32)^v)&care, d5|(mem.Word(b, 40)^v)&care
			d6, d7 = d6|(mem.Word(b, 48)^v)&care, d7|(mem.Word(b, 56)^v)&care
			continue
		}
		d0 |= mem.Word(b, 0) ^ v
		d1 |= mem.Word(b, 8) ^ v
		d2 |= mem.Word(b, 16) ^ v
		d3 |= mem.Word(b, 24) ^ v
		d4 |= mem.Word(b, 32) ^ v
		d5 |= mem.Word(b, 40) ^ v
		d6 |= mem.Word(b, 48) ^ v
		d7 |= mem.Word(b, 56) ^ v
	}
	someZero := (d0-ones)&^d0 | (d1-ones)&^d1 | (d2-ones)&^d2 | (d3-ones)&^d3 |
		(d4-ones)&^d4 | (d5-ones)&^d5 | (d6-ones)&^d6 | (d7-ones)&^d7
	if someZero&highs == 0 {
		return 0
	}
	return zeroBytes(d0) | zeroBytes(d1)<<8 | zeroBytes(d2)<<16 | zeroBytes(d3)<<24 |
		zeroBytes(d4)<<32 | zeroBytes(d5)<<40 | zeroBytes(d6)<<48 | zeroBytes(d7)<<56
}

func (f *Probes) nextGo(text []byte, from, to int) (pos int, mask uint64) {
	for pos = from; ; pos = min(pos+Block, to-Block) {
		mask = f.candidates(text, pos)
		if mask != 0 || pos == to-Block {
			return pos, mask
		}
	}
}

func (f *Probes) prevGo(text []byte, from, to int) (pos int, mask uint64) {
	for pos = to - Block; ; pos = max(pos-Block, from) {
		mask = f.candidates(text, pos)
		if mask != 0 || pos == from {
			return pos, mask
		}
	}
}

func (f *Probes) countGo(text []byte, from, to int) (n int) {
	for pos := from; pos < to; pos += Block {
		n += bits.OnesCount64(f.candidates(text, pos))
	}
	return n
}

func batchGo(masks []uint64, candidates func(block int) uint64) (nonzero uint64) {
	for i := range masks {
		masks[i] = candidates(i)
		nonzero |= min(masks[i], 1) << i
	}
	return nonzero
}
