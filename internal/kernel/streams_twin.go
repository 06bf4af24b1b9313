package kernel

import (
	"encoding/binary"
	"math/bits"

	"github.com/hayrake/hayrake/internal/mem"
)

func reverseGo(target, source []byte) (ascii bool) {
	var all uint64
	for ; len(source) >= 8; source = source[8:] {
		word := mem.Word(source, 0)
		all |= word
		binary.BigEndian.PutUint64(target[len(source)-8:], word)
	}
	for i, c := range source {
		all |= uint64(c)
		target[len(source)-1-i] = c
	}
	return all&(0x80*ones) == 0
}

// class makes a class stream. NEON has assembly for that, the one step that needs vectors.
func (s *Step) class(l Level, target []uint64, text []byte) {
	switch {
	case l == NEON:
		classStream((*[2][16]byte)(&s.tables), s.kind == TableClass, &target[0], &text[0], len(target))
	case s.kind == RangeClass:
		s.rangeClassGo(target, text)
	default:
		s.tableClassGo(target, text)
	}
	if s.inverted != 0 {
		for w := range target {
			target[w] = ^target[w]
		}
	}
}

func (s *Step) rangeClassGo(target []uint64, text []byte) {
	const tops = 0x80 * ones
	ignore, bias, limit := ones*uint64(s.tables[0][0]), ones*uint64(s.tables[0][1]), ones*uint64(s.tables[0][2])
	for w := range target {
		block := (*[64]byte)(text[64*w:])
		var word uint64
		for i := 0; i < 64; i += 8 {
			x := mem.Word(block[:], i) | ignore
			// With the top bits off, neither the sum nor the difference carries between bytes.
			distance := (x&^tops + bias&^tops) ^ (x^bias)&tops
			inside := (limit - distance&^tops) &^ distance & tops
			word = word>>8 | inside*0x0002040810204081&(0xff<<56) // gathers the top bits
		}
		target[w] = word
	}
}

func (s *Step) tableClassGo(target []uint64, text []byte) {
	for w := range target {
		var word uint64
		for _, c := range (*[64]byte)(text[64*w:]) {
			word = word>>1 | (uint64(s.tables[0][c&15]&s.tables[1][c>>4])-1)&(1<<63)
		}
		target[w] = word
	}
}

// combineGo runs a step that is no class. a has one word more than the others.
func (s *Step) combineGo(target, a, b []uint64) {
	switch s.kind {
	case Advance, MayAdvance:
		previous, own := ^uint64(0), -uint64(flag(s.kind == MayAdvance))
		for i, y := range b {
			x := a[i]
			target[i], previous = (x<<s.shift|previous>>(64-s.shift))&y|x&own, x
		}
	case Star:
		carry := uint64(1)
		for i, y := range b {
			var sum uint64
			sum, carry = bits.Add64(a[i], a[i]|y, carry)
			target[i] = y&^sum | a[i]
		}
	case LookBack:
		for i := range target {
			target[i] = a[i]>>1 | a[i+1]<<63
		}
	case Or:
		for i, y := range b {
			target[i] = a[i] | y
		}
	case Xor:
		for i, y := range b {
			target[i] = a[i] ^ y
		}
	}
}
