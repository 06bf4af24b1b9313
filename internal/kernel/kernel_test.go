package kernel

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hayrake/hayrake/internal/gram"
	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/test/guard"
)

// eachLevel runs test for every level, with a seeded source and a function that
// puts data against an unreadable page, now before it and now after.
func eachLevel(t *testing.T, test func(t *testing.T, l Level, random *rand.Rand, place func([]byte) []byte)) {
	run := func(name string, l Level, available, vbmi bool) {
		t.Run(name, func(t *testing.T) {
			if !available {
				t.Skipf("tier %s is not available", name)
			}
			defer func(was bool) { HasVBMI = was }(HasVBMI)
			HasVBMI = vbmi
			region, random := guard.New(t, 1<<16), rand.New(rand.NewPCG(1, uint64(l)))
			test(t, l, random, func(data []byte) []byte {
				if random.IntN(2) == 0 {
					return region.AtStart(data)
				}
				return region.AtEnd(data)
			})
		})
	}
	for l := range levels {
		run(l.String(), l, supported[l], false)
	}
	run("avx512-vbmi", AVX512, HasVBMI, true)
}

func randomText(random *rand.Rand, letters, n int) []byte {
	const alphabet = "\x00\xffa\x80Ab\x7f1"
	text := make([]byte, n)
	for i := range text {
		text[i] = alphabet[random.IntN(letters)]
	}
	return text
}

func TestProbes(t *testing.T) {
	eachLevel(t, func(t *testing.T, l Level, random *rand.Rand, place func([]byte) []byte) {
		for round := range 3000 {
			f, letters := Probes{Kind: Kind(round % 3), Length: 1 + random.IntN(40)}, 1+random.IntN(8)
			n := min(1+random.IntN(f.Capacity()), f.Length)
			// The probes reach the pattern's first byte or its last.
			first := (f.Length - n) * random.IntN(2)
			var admits []func(window []byte) bool
			for i, value := range randomText(random, letters, n) {
				offset, ignore := first+i, byte(f.Kind)*0x21&byte(random.Uint32())
				if f.Kind == LaneShiftAnd {
					lows, highs := uint16(random.Uint32())|1<<(value&15), uint16(random.Uint32())|1<<(value>>4)
					f.Offsets[0] = first
					f.AddLane(lows, highs)
					admits = append(admits, func(w []byte) bool { return lows>>(w[offset]&15)&(highs>>(w[offset]>>4))&1 != 0 })
					continue
				}
				if i > 0 && i < n-1 {
					offset = random.IntN(f.Length)
				}
				f.AddProbe(offset, value, ignore)
				admits = append(admits, func(w []byte) bool { return w[offset]|ignore == value|ignore })
			}
			from := random.IntN(2) * random.IntN(70)
			to := from + Block + random.IntN(300<<(round%5))
			text := place(randomText(random, letters, to+f.Length-1))
			checkBlocks(t, l, &f, text, from, to, func(pos, n int) (mask uint64) {
				for i := range n {
					if !slices.ContainsFunc(admits, func(ok func([]byte) bool) bool { return !ok(text[pos+i:]) }) {
						mask |= 1 << i
					}
				}
				return mask
			})
		}
	})
}

// checkBlocks holds the four forms of a block prefilter to maskAt, which gives the
// candidates among n positions.
func checkBlocks(t *testing.T, l Level, p *Probes, text []byte, from, to int, maskAt func(pos, n int) uint64) {
	t.Helper()
	candidates := func(from, to int) (n int) {
		for pos := from; pos < to; pos++ {
			n += int(maskAt(pos, 1))
		}
		return n
	}
	pos, mask := p.Next(l, text, from, to)
	if mask != maskAt(pos, Block) || candidates(from, pos) > 0 || mask == 0 && pos != to-Block {
		t.Fatalf("%+v: Next(%d, %d) = %d, %#x", p, from, to, pos, mask)
	}
	pos, mask = p.Prev(l, text, from, to)
	if mask != maskAt(pos, Block) || candidates(pos+Block, to) > 0 || mask == 0 && pos != from {
		t.Fatalf("%+v: Prev(%d, %d) = %d, %#x", p, from, to, pos, mask)
	}
	blocks := (to - from) / Block
	if got, want := p.Count(l, text, to-blocks*Block, blocks), candidates(to-blocks*Block, to); got != want {
		t.Fatalf("%+v: Count = %d, want %d", p, got, want)
	}
	if n := (to - from) % Block; p.Partial(text, n) != maskAt(0, n) {
		t.Fatalf("%+v: Partial(%d) = %#x", p, n, p.Partial(text, n))
	}
	var masks [BatchSize]uint64
	blocks = min(blocks, BatchSize)
	from = to - blocks*Block
	nonzero := p.Batch(l, text, from, blocks, &masks)
	for i, mask := range masks {
		if i < blocks && mask != maskAt(from+i*Block, Block) || nonzero>>i&1 != min(mask, 1) {
			t.Fatalf("%+v: block %d of the batch = %#x, of %#x", p, i, mask, nonzero)
		}
	}
}

func TestNextWithEnds(t *testing.T) {
	eachLevel(t, func(t *testing.T, l Level, random *rand.Rand, place func([]byte) []byte) {
		if !l.Complete() {
			t.Skip("this tier verifies in Go")
		}
		for round := range 2000 {
			m, pairs, maxRejected := 4+random.IntN(20), 1+random.IntN(6), random.IntN(40)
			text := place(randomText(random, 2+round%3, pairs*2*Block+m-1))
			needle, f := randomText(random, 2+round%3, m), Probes{Kind: Kind(round % 2), Length: m}
			for range 1 + random.IntN(4) {
				offset := random.IntN(m)
				f.AddProbe(offset, needle[offset], 0)
			}
			word := func(b []byte) uint32 { return binary.LittleEndian.Uint32(b) }
			ends := Ends{word(needle), 0xffffffff, word(needle[m-4:]), 0xff00ffff}
			want, passed := 0, 0
			for ; want < pairs*2*Block; want++ {
				if f.Partial(text[want:], 1) == 0 {
					continue
				}
				if passed == maxRejected || word(text[want:]) == ends[0] && (word(text[want+m-4:])^ends[2])&ends[3] == 0 {
					break
				}
				passed++
			}
			if pos, mask, n := f.NextWithEnds(l, text, 0, pairs, &ends, maxRejected); pos+bits.TrailingZeros64(mask) != want || n != passed {
				t.Fatalf("%+v: NextWithEnds = %d, %#x, %d; want position %d after %d", f, pos, mask, n, want, passed)
			}
		}
	})
}

// sameBatch holds a set prefilter to its Go twin, and to a start that it must pass.
func sameBatch(t *testing.T, l Level, blocks, start int, batch func(Level, *[BatchSize]uint64) uint64) {
	t.Helper()
	var got, want [BatchSize]uint64
	if nonzero, wantNonzero := batch(l, &got), batch(Generic, &want); nonzero != wantNonzero || got != want || got[start/Block]>>(start%Block)&1 == 0 {
		t.Fatalf("masks %x of %x, twin %x of %x, match at %d", got[:blocks], nonzero, want[:blocks], wantNonzero, start)
	}
}

func TestTeddy(t *testing.T) {
	eachLevel(t, func(t *testing.T, l Level, random *rand.Rand, place func([]byte) []byte) {
		for round := range 240 {
			teddy := Teddy{Bytes: 1 + round%12%TeddyTables, Both: round%12 >= TeddyTables}
			blocks := 1 + random.IntN(BatchSize)
			text, start := place(randomText(random, 8, blocks*Block+teddy.Bytes-1)), random.IntN(blocks*Block)
			for i := range teddy.Tables {
				for j := range teddy.Tables[i] {
					teddy.Tables[i][j] = byte(random.Uint32() & random.Uint32())
				}
				if teddy.Both && i/2 < teddy.Bytes {
					teddy.Tables[i][text[start+i/2]>>(i%2*4)&15] |= 0x80
				} else if i < teddy.Bytes {
					teddy.Tables[i][text[start+i]&15] |= 0x80
				}
			}
			sameBatch(t, l, blocks, start, func(l Level, masks *[BatchSize]uint64) uint64 { return teddy.Batch(l, text, 0, blocks, masks) })
		}
	})
}

func TestFingerprints(t *testing.T) {
	eachLevel(t, func(t *testing.T, l Level, random *rand.Rand, place func([]byte) []byte) {
		for round := range 256 {
			fingerprints, blocks := NewFingerprints(1+round/4%MaxGram, 1<<(round%4), 10, byte(round/128*0x20)), 1+random.IntN(BatchSize)
			text, start := place(randomText(random, 8, blocks*Block+FingerprintsReach-1)), random.IntN(blocks*Block-8)
			fingerprints.Add(text[start:])
			sameBatch(t, l, blocks, start, func(l Level, masks *[BatchSize]uint64) uint64 { return fingerprints.Batch(l, text, 0, blocks, masks) })
		}
	})
}

func TestShingles(t *testing.T) {
	eachLevel(t, func(t *testing.T, l Level, random *rand.Rand, place func([]byte) []byte) {
		for round := range 256 {
			q, blocks := 1+round%MaxShingle, 1+random.IntN(BatchSize)
			shingles := NewShingles(q, 10, byte(round/128*0x20))
			text, start := place(randomText(random, 8, blocks*Block+3+MaxShingle)), 0
			if round%3 == 0 {
				shingles.Add(text[blocks*Block-1:][:q+4]) // its last gram ends the kernel's reach
			}
			for range 1 + round%20 {
				start = random.IntN(blocks * Block)
				shingles.Add(text[start:][:q+random.IntN(5)])
			}
			sameBatch(t, l, blocks, start, func(l Level, masks *[BatchSize]uint64) uint64 { return shingles.Batch(l, text, 0, blocks, masks) })
		}
	})
}

func TestQuick(t *testing.T) {
	eachLevel(t, func(t *testing.T, l Level, random *rand.Rand, place func([]byte) []byte) {
		if l == Generic {
			t.Skip("this tier leaves short texts to package bytes")
		}
		blur := func(b []byte) []byte {
			b = slices.Clone(b)
			for i := range b {
				b[i] |= 0x81
			}
			return b
		}
		needles := guard.New(t, 256)
		for round := range 3000 {
			n := QuickFrom + round%(20+round/16)
			for m := 2; m <= n; m += 1 + m/12 {
				text := place(randomText(random, 2+random.IntN(3), n))
				needle := needles.AtEnd(text[random.IntN(n-m+1):][:m])
				needle[random.IntN(m)] ^= byte(random.IntN(2))
				got, want := Quick(l, mem.String(text), mem.String(needle)), bytes.Index(text, needle)
				if got != want && (got >= -1 || want >= 0 && want < -2-got) {
					t.Fatalf("Quick(%q, %q) = %d, want %d", text, needle, got, want)
				}
				got, want = QuickMasked(l, mem.String(text), mem.String(needle), 0x81), bytes.Index(blur(text), blur(needle))
				if got != want && (got >= -1 || want >= 0 && want < -2-got) {
					t.Fatalf("QuickMasked(%q, %q) = %d, want %d", text, needle, got, want)
				}
			}
		}
	})
}

func TestGramVector(t *testing.T) {
	eachLevel(t, func(t *testing.T, l Level, random *rand.Rand, place func([]byte) []byte) {
		for round := range 2000 {
			q, turns, from := 8<<(round%2), 1+random.IntN(6), random.IntN(2)*random.IntN(20)
			needle := randomText(random, 8, 2*q-1)
			g := NewGramVector(needle, q, round%4 < 2)
			text := randomText(random, 8, from+turns*g.Turn(l))
			sample := from + q*random.IntN(turns*g.Turn(l)/q)
			copy(text[sample:][:q], needle[random.IntN(q):])
			text = place(text)
			if got, want := g.Next(l, text, from, turns), g.nextGo(l, text, from, len(text)); got != want || got > sample {
				t.Fatalf("q=%d: Next = %d, twin %d, gram at %d", q, got, want, sample)
			}
			clear(text[from:])
			if got, want := g.Next(l, text, from, turns), g.nextGo(l, text, from, len(text)); got != want {
				t.Fatalf("q=%d, no gram: Next = %d, twin %d", q, got, want)
			}
		}
	})
}

func TestGramStride(t *testing.T) {
	eachLevel(t, func(t *testing.T, l Level, random *rand.Rand, place func([]byte) []byte) {
		for round := range 500 {
			set := gram.Set{Fold: round%4 < 2}
			needle := randomText(random, 8, gram.Long+random.IntN(5000))
			set.AddAll(needle, gram.Long)
			stride, samples := 1+random.IntN(100), 1+random.IntN(50)
			to := (samples-1)*stride + 1
			text, planted := randomText(random, 8, to+gram.Long-1), samples*stride
			if round%2 == 0 {
				planted = stride * random.IntN(samples)
				copy(text[planted:][:gram.Long], needle[random.IntN(len(needle)-gram.Long+1):])
			}
			text = place(text)
			if got, want := GramStride(l, &set, stride, text, 0, to), GramStride(Generic, &set, stride, text, 0, to); got != want || got > planted {
				t.Fatalf("GramStride = %d, twin %d, gram at %d", got, want, planted)
			}
		}
	})
}

// Far into a text some kernels run a copy of their loop that prefetches otherwise.
func TestFarIntoText(t *testing.T) {
	const far, n = 16 << 20, 4096
	region := guard.New(t, far+n)
	eachLevel(t, func(t *testing.T, l Level, random *rand.Rand, _ func([]byte) []byte) {
		text := region.AtEnd(make([]byte, far+n))
		for round := range 200 {
			near, fold := randomText(random, 8, n), round%4 < 2
			copy(text[far:], near)
			needle := near[random.IntN(n-32):][:32]
			g, set := NewGramVector(needle, 8<<(round%2), fold), gram.Set{Fold: fold}
			set.AddAll(needle, gram.Long)
			f, ends := Probes{Kind: Kind(round / 4 % 2), Length: 1 + 2*Block}, Ends{binary.LittleEndian.Uint32(needle), 0xffffffff}
			for i := range 1 + round%4 {
				f.AddProbe(i, needle[i], 0)
			}
			results := func(text []byte, from int) (all [3]int) {
				all[0], all[1] = g.Next(l, text, from, n/g.Turn(l))-from, GramStride(l, &set, 17, text, from, len(text)-gram.Long+1)-from
				if f.ChecksEnds(l) {
					pos, mask, _ := f.NextWithEnds(l, text, from, n/(2*Block)-1, &ends, n)
					all[2] = pos + bits.TrailingZeros64(mask) - from
				}
				return all
			}
			if got, want := results(text, far), results(near, 0); got != want {
				t.Fatalf("far into the text %v, at its start %v", got, want)
			}
		}
	})
}
