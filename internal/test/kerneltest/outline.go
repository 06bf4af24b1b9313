package kerneltest

import (
	"encoding/binary"
	"slices"
	"testing"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/test/guard"
)

// Outline checks kernel.Outline.Index.
func Outline(t *testing.T, l kernel.Level, lengths []int) {
	if l == kernel.Generic {
		t.Skip("this tier has no outline kernel")
	}
	random, texts := newRandom(), guard.New(t, regionSize)
	for _, n := range lengths {
		for round := 0; round < 18 && n > 0; round++ {
			text := randomBytes(random, n, []byte{0x81, 0x0f, 0xff}[round%3])
			padded := slices.Concat(text, make([]byte, kernel.OutlineLen))
			// The outline and the pairs are cut from the text, and half of them are then changed.
			o := kernel.Outline{NumPairs: uint8(round / 3 % 3)}
			origin, size := pick(random, []int{0, n - 1, random.IntN(n)}), 1+random.IntN(kernel.OutlineLen)
			for i := range size {
				o.Care[i] = byte(random.Uint32() | random.Uint32() | 1)
				o.Value[i] = padded[origin+i] & o.Care[i]
			}
			o.Value[random.IntN(size)] ^= byte(random.IntN(2))
			for i := range o.Probes {
				o.Probes[i] = uint8(random.IntN(size))
			}
			for i := range o.Pairs {
				o.Pairs[i] = binary.LittleEndian.Uint16(padded[random.IntN(n):]) ^ uint16(pick(random, []int{0, 0, 0x10, 0x1000}))
			}
			from, to := 0, n
			if random.IntN(2) == 0 {
				from = random.IntN(n)
				to = from + 1 + random.IntN(n-from)
			}
			checkOutline(t, l, &o, place(texts, sides[round/9], text), from, to)
		}
	}
}

// OutlineAtEachStart checks kernel.Outline.Index with a lone match at each start, in a text of
// which the kernel reads the very last byte. With one probe no other start is a candidate. With
// the other every start is, so the kernel gives up just before one of the matches.
func OutlineAtEachStart(t *testing.T, l kernel.Level, _ []int) {
	if l == kernel.Generic {
		t.Skip("this tier has no outline kernel")
	}
	const starts, last = 3 * kernel.Block, kernel.OutlineLen - 1
	text := place(guard.New(t, regionSize), atEnd, make([]byte, starts+last))
	o := kernel.Outline{Pairs: [...]uint16{0xffff, 0xffff}}
	o.Value[last], o.Care[last] = 1, 1
	for numPairs := range len(o.Pairs) + 1 {
		for _, probe := range []uint8{last, 0} {
			o.NumPairs, o.Probes = uint8(numPairs), [...]uint8{probe, probe, probe, probe}
			for start := range starts {
				text[start+last] = 1
				checkOutline(t, l, &o, text, 0, starts)
				text[start+last] = 0
			}
		}
	}
}

// checkOutline holds one call of Outline.Index to its oracle.
func checkOutline(t *testing.T, l kernel.Level, o *kernel.Outline, text []byte, from, to int) {
	t.Helper()
	padded := slices.Concat(text, make([]byte, kernel.OutlineLen))
	got, want := o.Index(l, text, from, to), firstOutlined(o, padded, from, to)
	gaveUpAt := -2 - got
	mayGiveUp := gaveUpAt >= from && gaveUpAt < to && (want < 0 || gaveUpAt <= want) &&
		passProbes(o, padded, from, gaveUpAt) >= fewestFalseCandidates
	if got != want && !mayGiveUp {
		t.Fatalf("%+v: Index(%q, %d, %d) = %d, want %d", *o, text, from, to, got, want)
	}
}

// fewestFalseCandidates is how many false candidates the outline kernel must bear with.
const fewestFalseCandidates = 64

func agreesAt(o *kernel.Outline, text []byte, start, offset int) bool {
	return text[start+offset]&o.Care[offset] == o.Value[offset]
}

// firstOutlined is the oracle of Outline.Index, for a text that is followed by zeros.
func firstOutlined(o *kernel.Outline, padded []byte, from, to int) int {
	for start := from; start < to; start++ {
		agrees := true
		for offset := range kernel.OutlineLen {
			agrees = agrees && agreesAt(o, padded, start, offset)
		}
		if agrees || slices.Contains(o.Pairs[:o.NumPairs], binary.LittleEndian.Uint16(padded[start:])) {
			return start
		}
	}
	return -1
}

// passProbes counts the starts that pass all of the outline's probes.
func passProbes(o *kernel.Outline, padded []byte, from, to int) (count int) {
	for start := from; start < to; start++ {
		if !slices.ContainsFunc(o.Probes[:], func(offset uint8) bool { return !agreesAt(o, padded, start, int(offset)) }) {
			count++
		}
	}
	return count
}
