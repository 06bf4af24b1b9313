package regex

import (
	"math/bits"
	"regexp/syntax"
	"slices"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/charset"
	"github.com/hayrake/hayrake/internal/frequency"
)

// This file guesses how often a factor occurs, and what looking for it costs.

// Costs are in processor cycles for each byte of text.
// These are estimates. "regexp" in bench/thresholds.sh shows their effect.
const (
	// literalCost is that of scanning for one literal.
	literalCost = 0.05
	// classesCost is that of scanning for a sequence of classes.
	classesCost = 0.08
	// commonClassesCost is the same where two probes do not do, since the two rarest classes
	// together occur at more than rarePair of the positions.
	commonClassesCost = 0.2
	// mixedClassesCost is added to that unless the sequence is a run of one class.
	mixedClassesCost = 0.1
	// rarePair is that share.
	rarePair = 1.0 / 300
	// smallSetCost is that of scanning for a set that suits Teddy.
	smallSetCost = 0.15
	// largeSetCost is that of scanning for any other set.
	largeSetCost = 1
)

// tellingBytes is how many bytes of a factor count towards its rate. With more it is either rare
// or a match.
const tellingBytes = 8

// longerThanWords is the classes from which a sequence is too long to be met by a word or a name. Its
// bytes then count twice.
const longerThanWords = 24

// estimate sets f.rate and f.scanCost. That is zero if f says nothing. With dna set, the text is taken to be DNA.
func (f *factor) estimate(dna bool) {
	f.trusted = dna
	switch {
	case len(f.classes) > 0:
		f.estimateClasses(dna)
	case len(f.literals) > 0 && !slices.Contains(f.literals, ""):
		f.estimateLiterals(dna)
	}
}

func (f *factor) estimateClasses(dna bool) {
	shares := make([]float32, min(len(f.classes), 2*tellingBytes))
	for i := range shares {
		if class := &f.classes[i]; dna {
			// The letters of one case are in each half of this word.
			shares[i] = float32(bits.OnesCount64((class[1]|class[1]>>32)&bases[1]&(1<<32-1))) / 4
		} else {
			shares[i] = frequency.InString(shareOf(class))
		}
	}
	slices.Sort(shares)
	f.rate, f.scanCost = 1, classesCost
	for _, share := range shares[:min(len(shares), tellingBytes)] {
		f.rate *= share
	}
	if len(f.classes) >= longerThanWords && !dna {
		f.rate *= f.rate
	}
	if len(shares) > 1 && shares[0]*shares[1] > rarePair {
		f.scanCost, f.trusted = commonClassesCost, true
		if !f.isRun() {
			f.scanCost += mixedClassesCost
		}
	}
}

// isRun reports whether f is a sequence of one class over and over.
func (f *factor) isRun() bool {
	return len(f.classes) > 0 && !slices.ContainsFunc(f.classes, func(c engine.Class) bool { return c != f.classes[0] })
}

func (f *factor) estimateLiterals(dna bool) {
	shortest := len(f.literals[0])
	for _, text := range f.literals {
		rate := float32(1)
		for _, c := range []byte(text[:min(len(text), tellingBytes)]) {
			if f.folds && c >= 'A' && c <= 'Z' {
				c += 'a' - 'A'
			}
			if dna {
				rate /= 4
			} else {
				rate *= frequency.InString(frequency.Usual[c])
			}
		}
		f.rate, shortest = f.rate+rate, min(shortest, len(text))
	}
	switch n := len(f.literals); {
	case n == 1:
		f.scanCost = literalCost
	case n <= 8 || n <= 32 && shortest >= 4:
		f.scanCost = smallSetCost
	default:
		f.scanCost = largeSetCost
	}
}

// shareOf guesses the share of a text's bytes that are in a class.
func shareOf(class *engine.Class) (share float32) {
	for quarter, members := range class {
		for ; members != 0 && share < 1; members &= members - 1 {
			share += frequency.Usual[64*quarter+bits.TrailingZeros64(members)]
		}
	}
	return min(share, 1)
}

// bases has the letters of DNA, in both cases.
var bases = charset.Set{'A', 'A', 'C', 'C', 'G', 'G', 'T', 'T', 'a', 'a', 'c', 'c', 'g', 'g', 't', 't'}.ASCII()

// looksLikeDNA reports whether an expression names a few bases, and nothing else but "any character".
func looksLikeDNA(tree *syntax.Regexp) bool {
	const fewBases = 4 // fewer could as well be a word
	count, only := countBases(tree)
	return only && count >= fewBases
}

func countBases(re *syntax.Regexp) (count int, only bool) {
	if re.Op == syntax.OpLiteral || re.Op == syntax.OpCharClass {
		for _, r := range re.Rune {
			if r > 0xff || !bases.Has(byte(r)) {
				return 0, false
			}
		}
		return len(re.Rune), true
	}
	for _, sub := range re.Sub {
		n, only := countBases(sub)
		if !only {
			return 0, false
		}
		count += n
	}
	return count, true
}
