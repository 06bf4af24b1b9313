package fuzz

import (
	"bytes"
	"io"
	"slices"
	"testing"

	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/internal/test/testtext"
)

// These are only bounds, which keep one fuzzed input quick to check.
const (
	maxSetList    = 600       // bytes of patterns that are taken from the fuzzer as they are
	maxSetText    = 300 << 10 // bytes of a generated text
	maxSetSize    = 3000      // patterns in a generated set
	maxSetWork    = 1 << 24   // patterns times bytes of text, which is what the oracle costs
	maxStreamText = 300       // bytes of a text whose matches are held to their deadlines
)

// subjects returns each way on each tier of this CPU.
func subjects(ways []string) []subject {
	var all []subject
	for _, tier := range dispatch.Tiers() {
		for _, way := range ways {
			all = append(all, subject{tier, way})
		}
	}
	return all
}

// splitPatterns cuts list at its commas, and drops the empty patterns.
func splitPatterns(list []byte) [][]byte {
	return slices.DeleteFunc(bytes.Split(clip(list, maxSetList), []byte(",")), func(p []byte) bool { return len(p) == 0 })
}

// fuzzedFeed returns a feed of text whose reads have the given sizes. A read of one byte
// follows them, so that the text advances even if they are all zero.
func fuzzedFeed(text, sizes []byte, broken, endEarly bool) feed {
	f := feed{text: text, end: io.EOF, endEarly: endEarly}
	for _, size := range clip(sizes, 50) {
		f.sizes = append(f.sizes, int(size))
	}
	f.sizes = append(f.sizes, 1)
	if broken {
		f.end = errBroken
	}
	return f
}

// FuzzSetBytes takes text and patterns as they come.
func FuzzSetBytes(f *testing.F) {
	f.Add([]byte("hay"), []byte(""), uint8(0))
	f.Add(repeat("a stone rakes the hot git_key, ", 5), []byte("stone,to,rake,rakes,o,t,hop,git,git_,to"), uint8(0))
	f.Add(repeat("HayCart {`", 9), []byte("hay,cart,haycart,[,@"), uint8(1))
	f.Add(repeat("O\u212a ſS\xe2\x84 Я", 9), []byte("ok,ss,s\xe2\x84,\xaa ,я"), uint8(2))

	c := newChecker(f, maxText, 0)
	f.Fuzz(func(t *testing.T, text, list []byte, folding uint8) {
		p := solveSet(clip(text, maxText), splitPatterns(list), setReadings[int(folding)%len(setReadings)])
		for _, s := range subjects(setWays()) {
			c.checkSet(t, s, p)
		}
	})
}

// FuzzSetLong expands its input into many related patterns, and a text whose
// stretches differ in how many candidates they hold.
func FuzzSetLong(f *testing.F) {
	f.Add(uint64(1), uint16(5), uint8(3), uint8(4), uint8(0), uint32(9000))
	f.Add(uint64(2), uint16(70), uint8(7), uint8(9), uint8(2), uint32(1500))
	f.Add(uint64(3), uint16(30), uint8(30), uint8(70), uint8(0), uint32(6000))

	c := newChecker(f, maxSetText, 0)
	f.Fuzz(func(t *testing.T, seed uint64, size uint16, shortest, spread, short uint8, textSize uint32) {
		g := newGenerator(seed)
		letters, r := g.script(), setReadings[g.IntN(len(setReadings))]
		patterns := g.patterns(letters, 1+int(size)%maxSetSize, 1+int(shortest)%40, int(spread))
		for range short % 4 {
			patterns = slices.Insert(patterns, g.IntN(len(patterns)), g.write(letters, 1+g.IntN(3)))
		}
		text := g.changingSetText(letters, patterns, r, min(int(textSize%maxSetText), maxSetWork/len(patterns)))
		p := solveSet(text, patterns, r)
		for _, s := range subjects(setWays()) {
			c.checkSet(t, s, p)
		}
	})
}

// FuzzSetStream chooses the reads, and holds every match to its deadline.
func FuzzSetStream(f *testing.F) {
	f.Add([]byte("rakes in a stone stop"), []byte("rake,rakes,stone,to"), uint8(0), []byte{4, 0, 1}, false, true)
	f.Add([]byte("O\u212a ſS ok"), []byte("ok s,ok,ss"), uint8(2), []byte{2}, true, false)

	f.Fuzz(func(t *testing.T, text, list []byte, folding uint8, sizes []byte, broken, endEarly bool) {
		p := solveSet(clip(text, maxStreamText), splitPatterns(list), setReadings[int(folding)%len(setReadings)])
		for _, s := range subjects(setWays()) {
			checkSetStream(t, s, p, fuzzedFeed(p.text, sizes, broken, endEarly))
		}
	})
}

// FuzzFinderStream chooses the reads for a needle under every reading.
func FuzzFinderStream(f *testing.F) {
	f.Add([]byte("é\xff\xe2\x82世"), []byte(""), []byte{}, false, false)
	f.Add([]byte("O\u212a ok OK o\xe2\x84"), []byte("ok"), []byte{2, 0}, true, true)
	f.Add(testtext.Fibonacci(700), testtext.Fibonacci(89), []byte{88, 200}, false, true)

	c := newChecker(f, maxText, 0)
	f.Fuzz(func(t *testing.T, text, needle, sizes []byte, broken, endEarly bool) {
		text, needle = clip(text, maxText), clip(needle, maxNeedle)
		pattern := newGenerator(uint64(len(text))).loosen(needle, needle, 20)
		for _, p := range []problem{
			solve(text, needle), solveASCIICaseless(text, needle), solveCaseless(text, needle), solveClasses(text, pattern, classes),
		} {
			for _, s := range subjects(finderWays()) {
				if takes(s.way, p) {
					c.checkFinderStream(t, s, p, fuzzedFeed(text, sizes, broken, endEarly))
				}
			}
		}
	})
}
