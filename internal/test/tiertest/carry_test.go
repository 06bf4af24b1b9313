package tiertest

import (
	"slices"
	"testing"

	"github.com/hayrake/hayrake"
)

// In a run one byte too short, every state but the last is alive, so a carry that is
// invented between two vectors completes a match.
func TestShiftInventsNoCarry(t *testing.T) {
	s := newSource(t)
	for _, m := range []int{300, 1100} {
		needle := slices.Repeat([]byte{'a'}, m)
		text := slices.Concat(needle[1:], []byte{'b'}, needle[1:], []byte{'b'}, needle)
		for _, algorithm := range []string{"shift-and", "shift-or"} {
			if got := hayrake.MustCompile(needle, hayrake.WithAlgorithm(algorithm)).Index(s.guarded(text)[1]); got != 2*m {
				t.Errorf("%s, %d bytes: Index = %d, want %d", algorithm, m, got, 2*m)
			}
		}
	}
}

// A match that starts i bytes into BNDM's first window depends on bit i of the state.
// The top bits of a word take their carry from the next.
func TestBNDMDropsNoCarry(t *testing.T) {
	s := newSource(t)
	for _, m := range []int{100, 600} {
		needle := s.text(len(alphabet), m)
		f := hayrake.MustCompile(needle, hayrake.WithAlgorithm("bndm"))
		for start := 63; start < m; start += 64 {
			text := slices.Concat(slices.Repeat([]byte{'-'}, start), needle)
			if got := f.Index(s.guarded(text)[1]); got != start {
				t.Errorf("%d bytes: Index = %d, want %d", m, got, start)
			}
		}
	}
}
