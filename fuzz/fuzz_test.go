package fuzz

import (
	"bytes"
	"testing"

	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/internal/test/testtext"
)

// The bounds keep one run short although some algorithms are quadratic.
const (
	maxText       = 8 << 10
	maxNeedle     = 600
	maxSpelling   = 256 * maxNeedle // of a class pattern
	maxFoldText   = 100 << 10
	maxLongText   = 600 << 10
	maxLongNeedle = 2200
	maxLongWork   = 1 << 20 // in byte comparisons, for the named algorithms
)

// checkInProcess puts p to each subject that takes it and needs no new process.
func (c checker) checkInProcess(t *testing.T, ways []string, p problem) {
	t.Helper()
	for _, tier := range dispatch.Tiers() {
		for _, way := range ways {
			if s := (subject{tier, way}); s.runsHere() && takes(way, p) {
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
	f.Add(testtext.Fibonacci(700), testtext.Fibonacci(89))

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
			at += int(gap)
			if at < len(text) {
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

// FuzzClasses loosens a cut of the text into a class pattern.
func FuzzClasses(f *testing.F) {
	g := newGenerator(2)
	for i, length := range []uint16{0, 3, 7, 15, 32, 64, 128, 300} {
		alphabet := [][]byte{[]byte("ACGT"), []byte("abAB01 [{"), g.alphabet(256)}[i%3]
		f.Add(g.random(alphabet, 400<<(i%4)), uint64(i), length, uint8(100-12*i), uint8(i))
	}

	c := newChecker(f, maxText, maxSpelling)
	f.Fuzz(func(t *testing.T, data []byte, seed uint64, length uint16, percent, repeats uint8) {
		if len(data) == 0 {
			t.Skip("no text to cut from")
		}
		g := newGenerator(seed)
		text := periodic(data, min(len(data)*(1+int(repeats)), maxText))
		pattern := g.loosen(g.cut(text, 1+int(length)%maxNeedle), data, int(percent))
		c.checkInProcess(t, everyWay(), g.classProblem(text, pattern, g.classReading()))
	})
}

// FuzzFoldBytes takes text and needle as they come, under both kinds of folding.
func FuzzFoldBytes(f *testing.F) {
	f.Add([]byte("İİ PIN {`"), []byte("pin ["))
	f.Add([]byte("O\u212a ſS ẞ Ⱥ ᲀ"), []byte("ok ss ß ⱥ в"))
	f.Add([]byte("\u212a\u212a\xe2\x84"), []byte("\xaak\xe2"))
	f.Add(repeat("Иголка в стоге сена, ", 12), []byte("СТОГЕ"))
	f.Add(repeat("A Needle in a Haystack, ", 12), []byte("nEEDLE"))

	c := newChecker(f, maxText, maxNeedle)
	f.Fuzz(func(t *testing.T, text, needle []byte) {
		text, needle = clip(text, maxText), clip(needle, maxNeedle)
		c.checkInProcess(t, everyWay(), solveASCIICaseless(text, needle))
		c.checkInProcess(t, everyWay(), solveCaseless(text, needle))
	})
}

// FuzzFoldScripts spells its input in one script, repeats it, and cuts the needle
// from that before both change case.
func FuzzFoldScripts(f *testing.F) {
	g := newGenerator(3)
	for i := range scripts {
		f.Add(g.random(g.alphabet(256), 1+i*i*i), uint8(i), uint64(i), uint16(3+i*i), uint32(300<<i), uint8(i*i))
	}

	c := newChecker(f, 3*maxFoldText, maxNeedle)
	f.Fuzz(func(t *testing.T, data []byte, which uint8, seed uint64, length uint16, size uint32, percent uint8) {
		if len(data) == 0 {
			t.Skip("nothing to spell")
		}
		s := scripts[int(which)%len(scripts)]
		var unit []byte
		for _, b := range clip(data, maxText) {
			unit = append(unit, s[int(b)%len(s)]...)
		}
		g, m := newGenerator(seed), 1+int(length)%maxNeedle
		text := periodic(unit, 1+int(size%uint32(min(maxFoldText, maxLongWork/m))))
		needle := g.cut(text, m)
		text = g.recase(text, int(percent))
		g.plantRecased(text, needle)
		c.checkInProcess(t, adaptiveWays(), solveCaseless(text, needle))
	})
}
