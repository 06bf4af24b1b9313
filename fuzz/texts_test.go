package fuzz

import (
	"bytes"
	"math/rand/v2"
	"slices"
)

// A generator makes texts and needles from a seed.
type generator struct {
	*rand.Rand
}

func newGenerator(seed uint64) generator {
	return generator{rand.New(rand.NewPCG(seed, 0))}
}

// random draws n bytes from alphabet.
func (g generator) random(alphabet []byte, n int) []byte {
	text := make([]byte, n)
	for i := range text {
		text[i] = alphabet[g.IntN(len(alphabet))]
	}
	return text
}

// alphabet picks size different bytes.
func (g generator) alphabet(size int) []byte {
	letters := make([]byte, size)
	for i, b := range g.Perm(256)[:size] {
		letters[i] = byte(b)
	}
	return letters
}

// cut returns a copy of n bytes of text, or of all of it if it is shorter.
func (g generator) cut(text []byte, n int) []byte {
	n = min(n, len(text))
	start := g.IntN(len(text) - n + 1)
	return slices.Clone(text[start : start+n])
}

// plant writes needle over text at random places.
func (g generator) plant(text, needle []byte, times int) {
	if len(needle) > len(text) {
		return
	}
	for range times {
		copy(text[g.IntN(len(text)-len(needle)+1):], needle)
	}
}

// nearMiss returns needle with one byte changed.
func (g generator) nearMiss(needle []byte) []byte {
	if len(needle) == 0 {
		return nil
	}
	return flawed(needle, g.IntN(len(needle)))
}

// A stretch is a kind of text, each of which favours another strategy.
type stretch uint8

const (
	noise         stretch = iota // few candidates
	needleLetters                // many false candidates
	nearMisses                   // candidates that are costly to refute
	matches                      // nothing but matches
	prefixes                     // a short period, taken from the needle
	stretchKinds
)

func (g generator) stretch(kind stretch, needle []byte, n int) []byte {
	switch kind {
	case needleLetters:
		return g.random(needle, n)
	case nearMisses:
		return periodic(g.nearMiss(needle), n)
	case matches:
		return periodic(needle, n)
	case prefixes:
		return periodic(needle[:1+g.IntN(min(len(needle), 8))], n)
	default:
		return g.random(g.alphabet(256), n)
	}
}

// kinds draws a few kinds of stretch.
func (g generator) kinds() []stretch {
	kinds := make([]stretch, 3+g.IntN(3))
	for i := range kinds {
		kinds[i] = stretch(g.IntN(int(stretchKinds)))
	}
	return kinds
}

// changing returns about n bytes, in one stretch of each given kind, with the
// needle, which must not be empty, planted a few times.
func (g generator) changing(kinds []stretch, needle []byte, n int) []byte {
	var text []byte
	for _, kind := range kinds {
		text = append(text, g.stretch(kind, needle, n/len(kinds))...)
	}
	g.plant(text, needle, g.IntN(4))
	return text
}

// acrossCuts returns a copy of text with needle written the given number of
// bytes before each power of two from either end.
func acrossCuts(text, needle []byte, before int) []byte {
	text = slices.Clone(text)
	for cut := 1 << 10; cut < len(text); cut *= 2 {
		copy(text[cut-before:], needle)
		copy(text[len(text)-cut-before:], needle)
	}
	return text
}

// periodic repeats unit, which must not be empty, to n bytes.
func periodic(unit []byte, n int) []byte {
	return bytes.Repeat(unit, n/len(unit)+1)[:n]
}

// flawed returns a copy of text that differs from it at i.
func flawed(text []byte, i int) []byte {
	text = slices.Clone(text)
	text[i] ^= 3 // swaps a and b
	return text
}
