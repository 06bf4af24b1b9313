package kerneltest

import (
	"bytes"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/test/guard"
)

// cutNeedle returns m bytes from the start, the end or the middle of text, half of the time with one changed.
func cutNeedle(random *rand.Rand, text []byte, m int) []byte {
	last := len(text) - m
	needle := bytes.Clone(text[[]int{0, last, random.IntN(last + 1)}[random.IntN(3)]:][:m])
	needle[random.IntN(m)] ^= byte(random.IntN(2))
	return needle
}

// Row checks kernel.Row on every length of text and of needle.
func Row(t *testing.T, l kernel.Level, _ []int) {
	if !l.Complete() {
		t.Skip("this tier has no kernel for rows")
	}
	random, texts, needles := newRandom(), guard.New(t, regionSize), guard.New(t, regionSize)
	for n := kernel.RowFrom; n <= kernel.RowUpTo; n++ {
		for m := 2; m <= n; m++ {
			for round := range 16 {
				// Zeros are what the kernel shifts in past the end of the text. Where all bytes
				// but one are zero, nearly every start is a false candidate.
				text := randomBytes(random, n, []byte{0, 1, 3, 0xff}[round/4])
				text[random.IntN(n)] ^= 1
				needle := cutNeedle(random, text, m)
				got := kernel.Row(l, mem.String(place(texts, sides[round%2], text)), mem.String(place(needles, sides[round/2%2], needle)))
				if want := bytes.Index(text, needle); got != want {
					t.Fatalf("Row(%q, %q) = %d, want %d", text, needle, got, want)
				}
			}
		}
	}
}

// Sparse checks kernel.Sparse. The lengths are the starts beyond the fewest that it takes.
func Sparse(t *testing.T, l kernel.Level, lengths []int) {
	if !l.Complete() {
		t.Skip("this tier has no sparse kernel")
	}
	random, texts, needles := newRandom(), guard.New(t, regionSize), guard.New(t, regionSize)
	for round, extra := range lengths {
		for _, m := range []int{2, 3, 4, 5, 8, 9, 15, 16, 31, 32, 33, 63, 64, 70} {
			probes := kernel.SparseProbes{N: pick(random, []int{2, 3, 4})}
			for i := range probes.N {
				probes.Offsets[i] = random.IntN(m)
			}
			for _, s := range sides {
				starts := kernel.SparseFrom + extra
				text := randomBytes(random, starts+m-1, []byte{3, 15, 0xff}[round%3])
				needle := cutNeedle(random, text, m)
				got := kernel.Sparse(l, mem.String(place(texts, s, text)), starts, mem.String(place(needles, s, needle)), &probes)
				if want := bytes.Index(text, needle); got != want && !mayGiveUpAt(-2-got, want, text, needle, &probes) {
					t.Fatalf("Sparse(%q, %q, %v) = %d, want %d", text, needle, probes, got, want)
				}
			}
		}
	}
}

// SparseAtEachStart checks that kernel.Sparse skips no start between two turns of its loop, and that one
// false candidate does not make it give up.
func SparseAtEachStart(t *testing.T, l kernel.Level, _ []int) {
	if !l.Complete() {
		t.Skip("this tier has no sparse kernel")
	}
	const needle, falseCandidate, starts = "abcde", "abcd.", 4*kernel.SparseFrom + 1
	texts := guard.New(t, regionSize)
	for n := kernel.MinSparseProbes; n <= kernel.MaxSparseProbes; n++ {
		probes := kernel.SparseProbes{N: n, Offsets: [...]int{0, 3, 1, 2}}
		for _, s := range sides {
			for _, opening := range []string{"", falseCandidate} {
				text := place(texts, s, make([]byte, starts+len(needle)-1))
				copy(text, opening)
				for want := len(opening); want < starts; want++ {
					copy(text[want:], needle)
					if got := kernel.Sparse(l, mem.String(text), starts, needle, &probes); got != want {
						t.Fatalf("Sparse(%q, %q, %v) = %d, want %d", text, needle, probes, got, want)
					}
					text[want] = 0
				}
			}
		}
	}
}

// mayGiveUpAt reports whether pos is a false candidate that lies before the first match, or -1 for none.
func mayGiveUpAt(pos, first int, text, needle []byte, probes *kernel.SparseProbes) bool {
	if pos < 0 || pos > len(text)-len(needle) || first >= 0 && first <= pos {
		return false
	}
	return !slices.ContainsFunc(probes.Offsets[:probes.N], func(offset int) bool { return text[pos+offset] != needle[offset] })
}

// Gather checks kernel.Gather, on batches of up to the given lengths.
func Gather(t *testing.T, l kernel.Level, lengths []int) {
	if !l.Complete() {
		t.Skip("this tier has no kernel that gathers")
	}
	random, texts, outputs := newRandom(), guard.New(t, regionSize), guard.New(t, regionSize)
	for round, length := range lengths {
		count, tail := 1+length%kernel.BatchSize, pick(random, []int{0, 1, 8, 40})
		text := place(texts, sides[round%2], randomBytes(random, count*kernel.Block+tail+7, 0x81))
		// With few bits to care for, most candidates pass and the starts run out of room.
		care := []uint64{0, 1 << 63, 0x8100_0000_0000_0001}[round%3]
		ends := kernel.WordEnds{random.Uint64(), care, random.Uint64(), bits.ReverseBytes64(care)}
		var masks [kernel.BatchSize]uint64
		var blocks uint64
		var want, got []uint16
		candidates := 0
		for i := range count {
			// Full masks and masks of one bit fill the starts exactly, or would pass their end by one.
			masks[i] = pick(random, []uint64{random.Uint64(), ^uint64(0), 0}) | 1<<63
			if i < count-1 && random.IntN(3) == 0 {
				continue
			}
			blocks |= 1 << i
			for start := i * kernel.Block; start < (i+1)*kernel.Block; start++ {
				if masks[i]>>(start%kernel.Block)&1 == 0 {
					continue
				}
				candidates++
				if (mem.Word(text, start)^ends[0])&ends[1] == 0 && (mem.Word(text, start+tail)^ends[2])&ends[3] == 0 {
					want = append(want, uint16(start))
				}
			}
		}
		starts := (*kernel.Starts)(place(outputs, atEnd, make([]uint16, len(kernel.Starts{}))))
		for blocks != 0 {
			passed, tested, left := kernel.Gather(l, text, &masks, blocks, &ends, tail, starts)
			got, candidates, blocks = append(got, starts[:passed]...), candidates-tested, left
		}
		if !slices.Equal(got, want) || candidates != 0 {
			t.Fatalf("Gather of %d blocks left %d candidates untested, and gave\n%v, want\n%v", count, candidates, got, want)
		}
	}
}
