package tiertest

import (
	"slices"
	"testing"

	"github.com/hayrake/hayrake/internal/kernel"
)

type masks = [kernel.BatchSize]uint64

// A batch is what the Batch methods give.
type batch struct {
	masks   masks
	nonzero uint64
}

func batchOf(run func(*masks) uint64) (b batch) {
	b.nonzero = run(&b.masks)
	return b
}

// maskOf has a bit for each position of the block at pos that passes.
func maskOf(passes []bool, pos int) (mask uint64) {
	for i, ok := range passes[pos:][:kernel.Block] {
		if ok {
			mask |= 1 << i
		}
	}
	return mask
}

// oracleBatch covers whole blocks.
func oracleBatch(passes []bool) (b batch) {
	for i := range len(passes) / kernel.Block {
		b.masks[i] = maskOf(passes, i*kernel.Block)
		b.nonzero |= min(b.masks[i], 1) << i
	}
	return b
}

func TestPrefilters(t *testing.T) {
	s := newSource(t)
	for _, kind := range []kernel.Kind{kernel.Bytes, kernel.Masked, kernel.LaneShiftAnd} {
		for n := 1; n <= (&kernel.Probes{Kind: kind}).Capacity(); n++ {
			for _, positions := range []int{64, 65, 191, 320, 700} {
				// Many candidates, a few, and none but by the ignored bits.
				for _, letters := range []int{2, len(alphabet), 0} {
					f, values, ignore := newPrefilter(s, kind, n, max(letters, 2))
					text := slices.Repeat([]byte{'-'}, positions+f.Length-1)
					if letters > 0 {
						text = s.text(letters, len(text))
						at := s.IntN(positions)
						for i, value := range values {
							text[at+f.Offsets[i]] = value
						}
					}
					passes := make([]bool, positions)
					for pos := range passes {
						passes[pos] = true
						for i := 0; i < n && passes[pos]; i++ {
							passes[pos] = text[pos+f.Offsets[i]]|ignore == values[i]|ignore
						}
					}
					for _, text := range s.guarded(text) {
						checkPrefilter(t, &f, text, passes)
					}
				}
			}
		}
	}
}

// newPrefilter returns a prefilter that tests both ends of its pattern, with the value
// wanted at each of its offsets and the bits ignored in all.
func newPrefilter(s source, kind kernel.Kind, n, letters int) (f kernel.Probes, values []byte, ignore byte) {
	values, step := s.text(letters, n), 1+s.IntN(5)
	if kind != kernel.Bytes {
		ignore = 0x20
	}
	if kind == kernel.LaneShiftAnd {
		step = 1
	}
	f = kernel.Probes{Kind: kind, Length: (n-1)*step + 1}
	for i, value := range values {
		if kind == kernel.LaneShiftAnd {
			f.Offsets[i] = i
			f.AddLane(1<<(value&15), 1<<(value>>4)|1<<((value^ignore)>>4))
		} else {
			f.AddProbe(i*step, value, ignore)
		}
	}
	return f, values, ignore
}

func checkPrefilter(t *testing.T, f *kernel.Probes, text []byte, passes []bool) {
	t.Helper()
	to := len(passes)
	pos, mask := f.Next(level, text, 0, to)
	if mask != maskOf(passes, pos) || slices.Contains(passes[:pos], true) || mask == 0 && pos != to-kernel.Block {
		t.Fatalf("%+v: Next in %q = %d, %#x", f, text, pos, mask)
	}
	pos, mask = f.Prev(level, text, 0, to)
	if mask != maskOf(passes, pos) || slices.Contains(passes[pos+kernel.Block:], true) || mask == 0 && pos != 0 {
		t.Fatalf("%+v: Prev in %q = %d, %#x", f, text, pos, mask)
	}
	from, blocks, count := to%kernel.Block, to/kernel.Block, 0
	for _, ok := range passes[from:] {
		if ok {
			count++
		}
	}
	if got := f.Count(level, text, from, blocks); got != count {
		t.Fatalf("%+v: Count in %q = %d, want %d", f, text, got, count)
	}
	got := batchOf(func(m *masks) uint64 { return f.Batch(level, text, from, blocks, m) })
	if want := oracleBatch(passes[from:]); got != want {
		t.Fatalf("%+v: Batch in %q = %x, want %x", f, text, got, want)
	}
}

// A kernel that tallies in bytes must empty them before they wrap.
func TestCountWhereEveryPositionPasses(t *testing.T) {
	const blocks = 300
	text := slices.Repeat([]byte{'a'}, blocks*kernel.Block)
	probe, lane := kernel.Probes{Length: 1}, kernel.Probes{Kind: kernel.LaneShiftAnd, Length: 1}
	probe.AddProbe(0, 'a', 0)
	lane.AddLane(1<<('a'&15), 1<<('a'>>4))
	for _, f := range []kernel.Probes{probe, lane} {
		if got := f.Count(level, text, 0, blocks); got != len(text) {
			t.Errorf("%+v: Count = %d, want %d", f, got, len(text))
		}
	}
}
