package tiertest

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"testing"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/test/guard"
)

func TestNextWithEnds(t *testing.T) {
	if !level.Complete() {
		t.Skip("this tier verifies in Go")
	}
	const pairs, positions = 3, 3 * 2 * kernel.Block
	// From far on, the kernel runs a second copy of each loop.
	const far = 16 << 20
	s, long := newSource(t), guard.New(t, far+2*positions).AtEnd(make([]byte, far+2*positions))
	for _, kind := range []kernel.Kind{kernel.Bytes, kernel.Masked} {
		for n := 1; n <= 4; n++ {
			for _, maxRejected := range []int{0, 3, positions} {
				for _, planted := range []bool{false, true} {
					needle, ignore := s.text(3, 4+s.IntN(12)), byte(kind)*0x20
					m, text := len(needle), s.text(3, positions+len(needle)-1)
					if planted {
						copy(text[s.IntN(positions):], needle)
					}
					f := kernel.Probes{Kind: kind, Length: m}
					for _, offset := range []int{m - 1, 0, 2, 1}[:n] {
						f.AddProbe(offset, needle[offset], ignore)
					}
					word := binary.LittleEndian.Uint32
					ends := kernel.Ends{word(needle), 0xffffffff, word(needle[m-4:]), 0xffffffff}

					want, wantPassed := 0, 0
					for ; want < positions; want++ {
						window := text[want:][:m]
						if slices.ContainsFunc(f.Offsets[:n], func(i int) bool { return window[i]|ignore != needle[i]|ignore }) {
							continue
						}
						if wantPassed == maxRejected || word(window) == ends[0] && word(window[m-4:]) == ends[2] {
							break
						}
						wantPassed++
					}
					copy(long[len(long)-len(text):], text)
					near := s.guarded(text)
					for _, whole := range [][]byte{near[0], near[1], long} {
						from := len(whole) - len(text)
						pos, mask, passed := f.NextWithEnds(level, whole, from, pairs, &ends, maxRejected)
						if pos+bits.TrailingZeros64(mask)-from != want || passed != wantPassed {
							t.Fatalf("%+v: NextWithEnds from %d in %q = %d, %#x, %d; want %d further, after %d", f, from, text, pos, mask, passed, want, wantPassed)
						}
					}
				}
			}
		}
	}
}
