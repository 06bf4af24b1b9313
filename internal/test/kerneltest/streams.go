package kerneltest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/test/guard"
)

func bit(s *kernel.Stream, i int) bool { return s[i/64]>>(i%64)&1 != 0 }

// firstWrong returns the lowest of the first n bits of s that is not as wanted, or -1.
func firstWrong(s *kernel.Stream, n int, want func(i int) bool) int {
	for i := range n {
		if bit(s, i) != want(i) {
			return i
		}
	}
	return -1
}

// bitPlanes returns the steps that put bit k of each byte in stream k. They show what a
// window holds.
func bitPlanes() (steps []kernel.Step) {
	for k := range 8 {
		var lacking kernel.ByteSet
		for nibble := range 16 {
			lacking[k/4][nibble], lacking[1-k/4][nibble] = byte(^nibble>>(k%4)&1), 1
		}
		steps = append(steps, kernel.NewTableStep(lacking).WithEnd().On(k, 0, 0))
	}
	return steps
}

// Load checks Window.Load, on windows that lie within the text and that reach past either
// end of it. The lengths are those of the windows.
func Load(t *testing.T, l kernel.Level, lengths []int) {
	random, region, planes := newRandom(), guard.New(t, regionSize), bitPlanes()
	w := new(kernel.Window)
	w.Align()
	for _, n := range lengths {
		for _, outside := range []struct{ before, after int }{{0, 0}, {2, 0}, {0, 1}, {1, 1}} {
			size := n - outside.before - outside.after
			if size < 0 {
				continue
			}
			for _, s := range sides {
				// The window leaves out some bytes, not ASCII, at the end away from the page.
				inside, from, wantASCII := randomBytes(random, size, 0x7f), -outside.before, true
				if size > 0 && random.IntN(2) == 0 {
					inside[random.IntN(size)] |= 0x80
					wantASCII = false
				}
				text, unread := inside, []byte("\xff\xff\xff")
				if s == atStart && outside.after == 0 {
					text = slices.Concat(inside, unread)
				} else if s == atEnd && outside.before == 0 {
					text, from = slices.Concat(unread, inside), len(unread)
				}
				text = place(region, s, text)
				if ascii := w.Load(l, text, from, from+n); ascii != wantASCII {
					t.Fatalf("Load(%q, %d, %d) = %t", text, from, from+n, ascii)
				}
				w.Run(l, planes)
				want := slices.Concat([]byte("\n\n")[:outside.before], inside, []byte("\n")[:outside.after])
				for k := range planes {
					if i := firstWrong(w.Stream(k), n, func(i int) bool { return want[n-1-i]>>k&1 != 0 }); i >= 0 {
						t.Fatalf("Load(%q, %d, %d): byte %d from the end is wrong", text, from, from+n, i)
					}
				}
			}
		}
	}
}

// LoadASCII checks that Window.Load sees a lone byte that is not ASCII, wherever it is.
func LoadASCII(t *testing.T, l kernel.Level, lengths []int) {
	w := new(kernel.Window)
	for _, n := range lengths {
		text := make([]byte, n)
		for i := range text {
			text[i] = 0x80
			if w.Load(l, text, 0, n) {
				t.Fatalf("Load missed byte %d of %d", i, n)
			}
			text[i] = 0
		}
	}
}

// A class is a step that makes a class stream, and the bytes that it should have.
type class struct {
	name string
	step kernel.Step
	has  func(c byte) bool
}

func rangeClass(first, last, ignore byte) class {
	return class{
		fmt.Sprintf("range %#x to %#x, ignoring %#x", first, last, ignore), kernel.NewRangeStep(first, last, ignore),
		func(c byte) bool { return first <= c|ignore && c|ignore <= last },
	}
}

func tableClass(others kernel.ByteSet) class {
	return class{
		fmt.Sprintf("all but %x", others), kernel.NewTableStep(others),
		func(c byte) bool { return buckets(&others[0], &others[1], c) == 0 },
	}
}

func (c class) inverted() class {
	return class{"all that is not in " + c.name, c.step.Inverted(), func(b byte) bool { return !c.has(b) }}
}

// ClassSteps checks RangeClass and TableClass, with and without the end of the text. No
// stream but the targets may change.
func ClassSteps(t *testing.T, l kernel.Level, lengths []int) {
	random, region := newRandom(), guard.New(t, regionSize)
	extremes := []class{
		rangeClass(0, 0, 0), rangeClass(0xff, 0xff, 0), rangeClass(0, 0x7f, 0), rangeClass(0x80, 0xff, 0),
		rangeClass(0x7f, 0x80, 0), rangeClass('\n', '\n', 0), rangeClass('a', 'z', 0x20), tableClass(kernel.ByteSet{}),
	}
	w := new(kernel.Window)
	w.Align()
	for round, n := range lengths {
		first := random.IntN(256)
		last := min(first+random.IntN(128), 0xff)
		classes := []class{
			rangeClass(byte(first), byte(last), byte(round%2*random.IntN(256))), tableClass(sparseTables(random)),
			extremes[round%len(extremes)],
		}
		if n == kernel.StreamBits {
			classes = append(classes, extremes...)
		}
		classes = append(classes, classes[round%len(classes)].inverted())
		for _, holdsEnd := range []bool{false, true} {
			window := randomBytes(random, n, 0xff)
			text := window
			if holdsEnd && n > 0 {
				text, window[n-1] = window[:n-1], '\n'
			}
			w.Load(l, place(region, sides[round%2], text), 0, n)
			for _, c := range classes {
				plain, withEnd := random.IntN(kernel.MaxStreams-1), kernel.MaxStreams-1
				before := *w
				w.Run(l, []kernel.Step{c.step.WithEnd().On(withEnd, 0, 0), c.step.On(plain, 0, 0)})
				*before.Stream(plain), *before.Stream(withEnd) = *w.Stream(plain), *w.Stream(withEnd)
				if *w != before {
					t.Fatalf("%s on %d bits wrote outside streams %d and %d", c.name, n, plain, withEnd)
				}
				has := func(i int) bool { return c.has(window[n-1-i]) }
				if i := firstWrong(w.Stream(withEnd), n, has); i >= 0 {
					t.Fatalf("%s, with the end, on %q: bit %d of %d is wrong", c.name, text, i, n)
				}
				if i := firstWrong(w.Stream(plain), n, func(i int) bool { return has(i) && (i > 0 || !holdsEnd) }); i >= 0 {
					t.Fatalf("%s, on %q: bit %d of %d is wrong", c.name, text, i, n)
				}
			}
		}
	}
}

// combine returns the first n bits that a step which is no class makes of a and b.
func combine(kind kernel.StepKind, shift int, a, b *kernel.Stream, n int) []bool {
	result := make([]bool, n)
	for i := range result {
		switch kind {
		case kernel.Advance:
			result[i] = bit(b, i) && (i < shift || bit(a, i-shift))
		case kernel.MayAdvance:
			result[i] = bit(a, i) || bit(b, i) && (i < shift || bit(a, i-shift))
		case kernel.Star:
			result[i] = bit(a, i) || bit(b, i) && (i == 0 || result[i-1])
		case kernel.LookBack:
			result[i] = bit(a, i+1)
		case kernel.Or:
			result[i] = bit(a, i) || bit(b, i)
		case kernel.Xor:
			result[i] = bit(a, i) != bit(b, i)
		}
	}
	return result
}

// fillStream gives s words that are random, empty, full, or one bit away from those. Half of
// them are "usual", so that runs and their carries cross several words.
func fillStream(random *rand.Rand, s *kernel.Stream, usual uint64) {
	for i := range s {
		choices := [...]uint64{usual, usual, usual, usual, ^usual, usual ^ 1<<random.IntN(64), random.Uint64(), random.Uint64()}
		s[i] = choices[random.IntN(len(choices))]
	}
}

// CombiningSteps checks each step that is no class, into a third stream and in place. No
// stream but the target may change.
func CombiningSteps(t *testing.T, l kernel.Level, lengths []int) {
	random, text := newRandom(), make([]byte, kernel.StreamBits)
	w := new(kernel.Window)
	for round, n := range lengths {
		if round == len(lengths)/2 {
			w.Align() // the steps must work both ways
		}
		w.Load(l, text, 0, n)
		for kind := kernel.Advance; kind <= kernel.Xor; kind++ {
			shifts := []int{0}
			if kind == kernel.Advance || kind == kernel.MayAdvance {
				// At both extremes one of the two shifts of a word is by all of its bits.
				shifts = []int{0, 1, round % kernel.MaxShift, kernel.MaxShift}
			}
			for _, shift := range shifts {
				streams := random.Perm(kernel.MaxStreams)
				a, b := streams[0], streams[1]
				for _, target := range streams[:3] {
					fillStream(random, w.Stream(streams[2]), 0)
					fillStream(random, w.Stream(a), 0)
					fillStream(random, w.Stream(b), ^uint64(0))
					defined := n
					if kind == kernel.LookBack {
						defined = max(n-1, 0)
					}
					want, before := combine(kind, shift, w.Stream(a), w.Stream(b), defined), *w
					w.Run(l, []kernel.Step{kernel.NewStep(kind, shift).On(target, a, b)})
					if i := firstWrong(w.Stream(target), defined, func(i int) bool { return want[i] }); i >= 0 {
						t.Fatalf("kind %d, shift %d, streams %d and %d into %d: bit %d of %d is wrong", kind, shift, a, b, target, i, n)
					}
					*before.Stream(target) = *w.Stream(target)
					if *w != before {
						t.Fatalf("kind %d on %d bits wrote outside stream %d", kind, n, target)
					}
				}
			}
		}
	}
}
