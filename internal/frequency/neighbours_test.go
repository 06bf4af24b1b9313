package frequency

import (
	"math"
	"strings"
	"testing"
)

var corrections = map[string]func(float32) float32{
	"GivenNeighbour": GivenNeighbour,
	"InString":       InString,
	"InGram":         func(p float32) float32 { return float32(InGram(float64(p))) },
}

func TestCorrectionsAreProbabilitiesInOrder(t *testing.T) {
	for name, correct := range corrections {
		var previous float32
		for percent := range 101 {
			p := float32(percent) / 100
			got := correct(p)
			if got < p || got < previous || got > 1 {
				t.Errorf("%s(%v) = %v, after %v", name, p, got, previous)
			}
			previous = got
		}
	}
}

const prose = `The search reads the text from the first byte to the last, and at each of them it
asks whether the pattern could begin there. Most of the time the answer is no, and the
sooner that it can say so the faster it will be. It therefore looks first at the bytes of
the pattern that are the least likely to be in the text, and only when those are there
does it go on to compare the others. This works well when the bytes have nothing to do with
one another, but in the words of a language they have much to do with one another, and a
test of the next letter then tells the search less than it would think.`

// pairRates returns the probability that two bytes drawn from text are equal, and the same
// for two pairs of neighbours.
func pairRates(text string) (single, pair float64) {
	n := len(text) - 1
	for i := range n {
		single += float64(strings.Count(text, text[i:i+1]) - 1)
		pair += float64(strings.Count(text, text[i:i+2]) - 1)
	}
	return single / float64(n*n), pair / float64(n*n)
}

func TestCorrectionsBeatIndependenceOnProse(t *testing.T) {
	single, pair := pairRates(prose)
	p := float32(single)
	errorOf := func(estimate float64) float64 { return math.Abs(math.Log(estimate / pair)) }
	for name, estimate := range map[string]float64{
		"GivenNeighbour": float64(p * GivenNeighbour(p)),
		"InString":       float64(InString(p) * InString(p)),
		"InGram":         InGram(single) * InGram(single),
	} {
		if errorOf(estimate) >= errorOf(single*single) {
			t.Errorf("%s estimates %.4f for a rate of %.4f; independence gives %.4f", name, estimate, pair, single*single)
		}
	}
}
