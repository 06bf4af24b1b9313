package kernel

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/hayrake/hayrake/internal/gram"
)

// These time the bare loops on a text with no candidates. The dispatcher's
// thresholds come from their ratios.

func benchmarkLoop(b *testing.B, name string, loop func(l Level, text []byte)) {
	for _, l := range Supported() {
		for _, size := range []int{32 << 10, 2 << 20, 256 << 20} {
			b.Run(fmt.Sprintf("%v/%dK/%s", l, size>>10, name), func(b *testing.B) {
				text := bytes.Repeat([]byte{'.'}, size+4096)
				b.SetBytes(int64(size))
				for b.Loop() {
					for pos := 0; pos < size; pos += Chunk {
						loop(l, text[pos:min(pos+Chunk, size)+4096])
					}
				}
			})
		}
	}
}

func BenchmarkBareScan(b *testing.B) {
	benchmarkLoop(b, "IndexByte", func(_ Level, text []byte) { bytes.IndexByte(text[4096:], 0) })
}

func BenchmarkPacked(b *testing.B) {
	for _, k := range []int{1, 2, 3, 4, 6, 8} {
		p := Probes{N: k, Length: 32, Offsets: [MaxProbes]int{0, 5, 11, 2, 14, 9, 7, 3}}
		var masks [BatchSize]uint64
		benchmarkLoop(b, fmt.Sprintf("next/%d", k), func(l Level, text []byte) { p.Next(l, text, 0, len(text)-4096) })
		benchmarkLoop(b, fmt.Sprintf("batch/%d", k), func(l Level, text []byte) {
			for pos := 0; pos < len(text)-4096; pos += BatchSize * Block {
				p.Batch(l, text, pos, BatchSize, &masks)
			}
		})
	}
}

func BenchmarkLanes(b *testing.B) {
	for _, w := range []int{2, 4, 8} {
		f := Probes{Kind: LaneShiftAnd, Length: w}
		for range w {
			f.AddLane(1, 1)
		}
		benchmarkLoop(b, fmt.Sprint(w), func(l Level, text []byte) { f.Count(l, text, 0, (len(text)-4096)/Block) })
	}
}

func BenchmarkGram(b *testing.B) {
	needle := bytes.Repeat([]byte("needle"), 6)
	for _, q := range []int{8, 16} {
		g := NewGramVector(needle, q, false)
		benchmarkLoop(b, fmt.Sprintf("vector/%d", q), func(l Level, text []byte) { g.Next(l, text, 0, (len(text)-4096)/g.Turn(l)) })
	}
	var set gram.Set
	for _, stride := range []int{9, 17, 33, 49, 113, 241, 1009} {
		benchmarkLoop(b, fmt.Sprintf("stride/%d", stride), func(l Level, text []byte) { GramStride(l, &set, stride, text, 0, len(text)-4096) })
	}
}

func BenchmarkSetPrefilters(b *testing.B) {
	batches := func(name string, batch func(l Level, text []byte, from, blocks int, masks *[BatchSize]uint64) uint64) {
		var masks [BatchSize]uint64
		benchmarkLoop(b, name, func(l Level, text []byte) {
			for pos := 0; pos < len(text)-4096; pos += BatchSize * Block {
				batch(l, text, pos, BatchSize, &masks)
			}
		})
	}
	for _, n := range []int{3, 5, 8} {
		batches(fmt.Sprintf("teddy/%d", n), (&Teddy{Bytes: n}).Batch)
	}
	for _, stride := range []int{1, 2, 4, 8} {
		batches(fmt.Sprintf("fingerprints/%d", stride), NewFingerprints(4, stride, 15, 0).Batch)
	}
	batches("shingles", NewShingles(4, 15, 0).Batch)
}

// BenchmarkSteps sets the costs in package bitstream. It times a full window that is in the
// cache. A step is one of 16 in a call, as in a program, and reads what the one before wrote.
func BenchmarkSteps(b *testing.B) {
	const stepsPerCall = 16
	text := bytes.Repeat([]byte("some hay"), StreamBits/8)
	names := [...]string{
		RangeClass: "RangeClass", TableClass: "TableClass", Advance: "Advance", MayAdvance: "MayAdvance",
		Star: "Star", LookBack: "LookBack", Or: "Or", Xor: "Xor",
	}
	steps := []Step{NewRangeStep('a', 'z', 0x20), NewTableStep(ByteSet{{1, 2, 3}, {3, 2, 1}})}
	for kind := Advance; kind <= Xor; kind++ {
		steps = append(steps, NewStep(kind, 1))
	}
	w := new(Window)
	w.Align()
	for _, l := range Supported() {
		run := func(name string, passes int, call func()) {
			b.Run(fmt.Sprintf("%v/%s", l, name), func(b *testing.B) {
				w.Load(l, text, 0, len(text))
				for b.Loop() {
					call()
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(passes*StreamBits/256), "ns/256B")
			})
		}
		run("Load", 1, func() { w.Load(l, text, 0, len(text)) })
		for _, step := range steps {
			var program []Step
			for i := range stepsPerCall {
				program = append(program, step.On(i%2, 1-i%2, 2))
			}
			run(names[step.Kind()], stepsPerCall, func() { w.Run(l, program) })
		}
	}
}
