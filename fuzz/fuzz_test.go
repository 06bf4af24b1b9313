package fuzz

import (
	"bytes"
	"testing"

	"github.com/hayrake/hayrake/dispatch"
)

// The bounds keep one run short although some algorithms are quadratic.
const (
	maxText       = 8 << 10
	maxNeedle     = 600
	maxLongText   = 600 << 10
	maxLongNeedle = 2200
	maxLongWork   = 1 << 21 // in byte comparisons, for the named algorithms
	matchWork     = 16      // what reporting a match costs, in the same unit
)

// checkInProcess puts p to each subject that needs no new process.
func (c checker) checkInProcess(t *testing.T, ways []string, p problem) {
	t.Helper()
	for _, tier := range dispatch.Tiers() {
		for _, way := range ways {
			if s := (subject{tier, way}); s.runsHere() {
				c.check(t, s, p)
			}
		}
	}
}

func clip(b []byte, n int) []byte {
	return b[:min(len(b), n)]
}

// FuzzBytes takes text and needle as they come.
func FuzzBytes(f *testing.F) {
	f.Add([]byte(""), []byte(""))
	f.Add([]byte("é\xff\xe2\x82世"), []byte(""))
	f.Add([]byte("hay"), []byte("haystack"))
	f.Add([]byte("a\xfe\x81\x00\x00"), []byte("\x81\x00"))
	f.Add(bytes.Repeat([]byte("a needle in a haystack, "), 12), []byte("needle"))
	f.Add(fibonacci(700), fibonacci(89))

	c := newChecker(f, maxText, maxNeedle)
	f.Fuzz(func(t *testing.T, text, needle []byte) {
		c.checkInProcess(t, everyWay(), solve(clip(text, maxText), clip(needle, maxNeedle)))
	})
}

// FuzzSmallAlphabet folds the text to at most four letters and cuts the needle
// from it, so that matches and near misses are common.
func FuzzSmallAlphabet(f *testing.F) {
	g := newGenerator(1)
	for i, length := range []uint16{1, 3, 8, 16, 32, 65, 129} {
		f.Add(g.random(g.alphabet(256), 100<<(i%5)), uint8(i), uint16(7*i), length, i%2 == 0)
	}

	c := newChecker(f, maxText, maxNeedle)
	f.Fuzz(func(t *testing.T, data []byte, letters uint8, start, length uint16, miss bool) {
		alphabet := []byte("a\x00\xffb")[:1+letters%4]
		text := make([]byte, min(len(data), maxText))
		for i := range text {
			text[i] = alphabet[int(data[i])%len(alphabet)]
		}
		needle := clip(text[int(start)%(len(text)+1):], int(length)%maxNeedle)
		if miss {
			needle = newGenerator(uint64(start)).nearMiss(needle)
		}
		c.checkInProcess(t, everyWay(), solve(text, needle))
	})
}

// FuzzPeriodic repeats one unit into both text and needle, and then breaks the
// period here and there.
func FuzzPeriodic(f *testing.F) {
	f.Add([]byte("a"), uint16(300), uint16(9), uint16(0), []byte{})
	f.Add([]byte("a"), uint16(5000), uint16(130), uint16(65), []byte{64, 200, 255})
	f.Add([]byte("xyz"), uint16(200), uint16(18), uint16(0), []byte{15, 16, 16, 16})
	f.Add([]byte("abaab"), uint16(8000), uint16(33), uint16(33), []byte{32, 90})

	c := newChecker(f, maxText, maxNeedle)
	f.Fuzz(func(t *testing.T, unit []byte, textSize, needleSize, needleFlaw uint16, textFlawGaps []byte) {
		if len(unit) == 0 {
			t.Skip("no unit to repeat")
		}
		text := periodic(unit, int(textSize)%maxText)
		needle := periodic(unit, int(needleSize)%maxNeedle)
		if i := int(needleFlaw) - 1; 0 <= i && i < len(needle) {
			needle = flawed(needle, i)
		}
		at := 0
		for _, gap := range textFlawGaps {
			if at += int(gap); at < len(text) {
				text = flawed(text, at)
			}
		}
		c.checkInProcess(t, everyWay(), solve(text, needle))
	})
}

// FuzzLong expands its input into a text that is long enough for tables and for
// several kernel calls, and that changes character on the way.
func FuzzLong(f *testing.F) {
	f.Add(uint64(1), []byte("needle"), uint16(6), uint32(70_000), []byte{0, 1, 0})
	f.Add(uint64(2), []byte("a"), uint16(40), uint32(300_000), []byte{0, 2, 0})
	f.Add(uint64(3), []byte("ACGT"), uint16(200), uint32(9000), []byte{1, 3, 4})
	f.Add(uint64(4), []byte("ab"), uint16(2100), uint32(140_000), []byte{2, 1})

	c := newChecker(f, maxLongText, maxLongNeedle)
	f.Fuzz(func(t *testing.T, seed uint64, alphabet []byte, needleSize uint16, textSize uint32, recipe []byte) {
		if len(alphabet) == 0 {
			t.Skip("no alphabet to draw from")
		}
		var kinds []stretch
		for _, b := range clip(recipe, 16) {
			kinds = append(kinds, stretch(b)%stretchKinds)
		}
		g := newGenerator(seed)
		needle := g.random(alphabet, max(1, int(needleSize)%maxLongNeedle))
		text := g.changing(kinds, needle, int(textSize%maxLongText))

		ways := adaptiveWays()
		if len(text)*(len(needle)+matchWork) <= maxLongWork {
			ways = everyWay()
		}
		c.checkInProcess(t, ways, solve(text, needle))
	})
}
