package tiertest

import (
	"testing"

	"github.com/hayrake/hayrake/internal/kernel"
)

var blockCounts = []int{1, 2, 5}

func TestTeddy(t *testing.T) {
	s := newSource(t)
	for _, nibbles := range []int{1, 2} {
		for n := 1; n*nibbles <= kernel.TeddyTables; n++ {
			for _, blocks := range blockCounts {
				teddy := kernel.Teddy{Bytes: n, Both: nibbles == 2}
				for i := range teddy.Tables {
					for j := range teddy.Tables[i] {
						teddy.Tables[i][j] = byte(s.Uint32() | s.Uint32()&s.Uint32())
					}
				}
				if n == 1 {
					teddy.Tables[0][0] = 0 // or one lookup would pass every position
				}
				passes := make([]bool, blocks*kernel.Block)
				text := s.text(len(alphabet), len(passes)+n-1)
				for pos := range passes {
					buckets := byte(0xff)
					for i, table := range teddy.Tables[:n*nibbles] {
						buckets &= table[text[pos+i/nibbles]>>(i%nibbles*4)&15]
					}
					passes[pos] = buckets != 0
				}
				for _, text := range s.guarded(text) {
					got := batchOf(func(m *masks) uint64 { return teddy.Batch(level, text, 0, blocks, m) })
					if want := oracleBatch(passes); got != want {
						t.Fatalf("%+v in %q: got %x, want %x", teddy, text, got, want)
					}
				}
			}
		}
	}
}

// A hashed prefilter may pass positions at which no pattern starts.
type hashed interface {
	Add(pattern []byte)
	Batch(l kernel.Level, text []byte, from, blocks int, m *masks) uint64
}

// checkHashed holds f to its Go twin, and to the starts of patterns of m bytes.
func checkHashed(t *testing.T, s source, f hashed, m, reach int) {
	t.Helper()
	for _, blocks := range blockCounts {
		text := s.text(len(alphabet), blocks*kernel.Block+reach-1)
		start := s.IntN(min(blocks*kernel.Block, len(text)-m))
		f.Add(text[start:][:m])
		want := batchOf(func(m *masks) uint64 { return f.Batch(kernel.Generic, text, 0, blocks, m) })
		for _, text := range s.guarded(text) {
			got := batchOf(func(m *masks) uint64 { return f.Batch(level, text, 0, blocks, m) })
			if got != want || got.masks[start/kernel.Block]>>(start%kernel.Block)&1 == 0 {
				t.Fatalf("%d bytes at %d of %q: got %x, twin %x", m, start, text, got, want)
			}
		}
	}
}

func TestFingerprints(t *testing.T) {
	s := newSource(t)
	for _, ignore := range []byte{0, 0x20} {
		for _, stride := range []int{1, 2, 4, 8} {
			for _, q := range []int{1, 5, 8, 9, kernel.MaxGram} {
				checkHashed(t, s, kernel.NewFingerprints(q, stride, 8, ignore), q+stride-1, kernel.FingerprintsReach)
			}
		}
	}
}

func TestShingles(t *testing.T) {
	s := newSource(t)
	for _, ignore := range []byte{0, 0x20} {
		for q := 1; q <= kernel.MaxShingle; q++ {
			for extra := range 5 {
				checkHashed(t, s, kernel.NewShingles(q, 8, ignore), q+extra, 4+kernel.MaxShingle)
			}
		}
	}
}
