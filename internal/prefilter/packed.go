package prefilter

import (
	"slices"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/frequency"
	"github.com/hayrake/hayrake/internal/gram"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// Packed compare takes probes until the share of starts that it expects to pass them is
// under one of these targets. "filters" in bench/thresholds.sh sets all three.
const (
	// verifiedPass is the share at which false candidates cost as much as one more probe,
	// when Go verifies them.
	verifiedPass = 1.0 / 2000

	// endsCheckedPass is that share when the kernel rejects them by the pattern's ends.
	endsCheckedPass = 1.0 / 1300

	// guessedPass is the target when the byte frequencies are only guessed. It errs towards
	// too few probes, since a search soon notices false candidates and adds a probe.
	guessedPass = 1.0 / 300
)

const (
	// minProbes is the fewest probes for a pattern of several bytes, so that one wrong byte
	// frequency cannot flood the search with candidates. It is a bound, and not tuned.
	minProbes = 2

	// uselessProbability is the probability of passing above which a probe costs more than
	// it saves. It is an estimate.
	uselessProbability = 0.75

	// alwaysProbedUpTo is the most positions in a pattern that takes useless probes too,
	// since probing all of it leaves nothing to verify. It is an estimate.
	alwaysProbedUpTo = 4

	// neighbourPenalty multiplies the probability of a position beside a probe. It only
	// breaks ties, in favour of positions that lie apart.
	neighbourPenalty = 1.01

	// sameScriptProbability is that of a two-byte letter's first byte, near another letter of its script.
	// It is an estimate.
	sameScriptProbability = 0.5

	// smallAlphabet is the most different bytes in a needle that is taken to show the text's
	// whole alphabet. It is the size of DNA's.
	smallAlphabet = 4

	// alphabetKnownFrom is the bytes that a needle must have to show that. It is an estimate.
	alphabetKnownFrom = 6
)

// NewPacked returns packed compare. It probes the text for the pattern's least
// likely bytes, as many as it takes to reject nearly every start. It judges them
// by excerpt, a piece of the text, or by the pattern alone if that is empty.
func NewPacked(p engine.Pattern, tier string, excerpt []byte) (f Prefilter) {
	kind := kernel.Bytes
	if p.FoldASCII || len(p.Classes) > 0 {
		kind = kernel.Masked
	}
	f = newPrefilter(p, tier, kind)
	target := float32(endsCheckedPass)
	if len(excerpt) == 0 && (len(p.Needle) < alphabetKnownFrom || gram.Letters(p.Needle) > smallAlphabet) {
		target = guessedPass
	}
	f.probeRarest(excerpt, target, f.test.Capacity())
	return f
}

// probeRarest takes up to "limit" probes, until the share of starts that should pass is under target.
func (f *Prefilter) probeRarest(excerpt []byte, target float32, limit int) {
	p := &f.pattern
	focus := focusOf(p)
	var c frequencies
	c.estimate(p, focus, excerpt)
	var room [considered]float32
	probability := room[:min(p.Len()-focus, considered)]
	for i := range probability {
		switch value, ignore := f.probeAt(focus + i); {
		case ignore == 0:
			probability[i] = c[value]
		case ignore&(ignore-1) == 0: // one bit is ignored, so two bytes pass
			probability[i] = c[value|ignore] + c[value&^ignore]
		default:
			probability[i] = c.of(maskedOutline(value, ignore))
		}
	}
	f.chooseProbes(focus, probability, target, min(len(probability), limit))
}

// probeAt returns the narrowest probe that passes every byte that position i admits.
func (f *Prefilter) probeAt(i int) (value, ignore byte) {
	switch p := &f.pattern; {
	case len(p.Classes) > 0:
		return outlineOf(&p.Classes[i]).masked()
	case p.FoldASCII:
		return p.Needle[i], mem.CaseBit(p.Needle[i])
	default:
		return p.Needle[i], 0
	}
}

// chooseProbes probes the positions that are least likely to match, until few enough
// starts would pass. probability[i], which it overwrites, is for the position focus+i.
func (f *Prefilter) chooseProbes(focus int, probability []float32, target float32, limit int) {
	const probed = 9 // stands for a position that is taken: more than any probability
	f.pass = 1
	for f.test.N < limit && (f.pass > target || f.test.N < minProbes) {
		best, least := 0, probability[0]
		for i, p := range probability {
			if p < least {
				best, least = i, p
			}
		}
		if least > uselessProbability && f.test.N > 0 && len(probability) > alwaysProbedUpTo {
			break
		}
		f.addProbe(focus + best)
		f.pass *= min(least, 1)
		if target == endsCheckedPass && !f.test.ChecksEnds(f.level) {
			target = verifiedPass
		}
		probability[best] = probed
		f.correlate(focus, best, probability)
	}
	if f.pass <= target {
		f.expectFewCandidates()
	}
}

// correlate raises the probabilities of the positions that tend to match together with the one at focus+probe.
func (f *Prefilter) correlate(focus, probe int, probability []float32) {
	distance := 1
	if needle := f.pattern.Needle; len(needle) > 0 && focus+probe > 0 && beginsTwoBytes(needle[focus+probe-1]) {
		// In a script of two-byte letters the second bytes tell them apart, and the first are nearly all alike.
		distance = 2
		for i, c := range needle[focus:][:len(probability)] {
			if beginsTwoBytes(c) {
				probability[i] = max(probability[i], sameScriptProbability)
			}
		}
	}
	for _, i := range [2]int{probe - distance, probe + distance} {
		if uint(i) < uint(len(probability)) {
			probability[i] = frequency.GivenNeighbour(probability[i] * neighbourPenalty)
		}
	}
}

// beginsTwoBytes reports whether c is the first byte of a two-byte character in UTF-8.
func beginsTwoBytes(c byte) bool { return c&0xe0 == 0xc0 }

// expectFewCandidates caps the share of candidates that Cost charges for. A search that
// meets more than verifiedPass adds a probe, so it does not go on paying for them.
func (f *Prefilter) expectFewCandidates() { f.pass = min(f.pass, verifiedPass) }

// addProbe probes one more offset of the pattern, and brings f.exact up to date.
func (f *Prefilter) addProbe(offset int) {
	value, ignore := f.probeAt(offset)
	f.test.AddProbe(offset, value, ignore)
	f.exact = f.probesEveryPosition() && f.probesEqualClasses()
}

func (f *Prefilter) probesEveryPosition() bool { return f.test.N == f.test.Length }

// probesEqualClasses reports whether no position's probe passes a byte outside its class.
func (f *Prefilter) probesEqualClasses() bool {
	for i := range f.pattern.Classes {
		if maskedOutline(f.probeAt(i)).size() != classSize(&f.pattern.Classes[i]) {
			return false
		}
	}
	return true
}

// Learn adds a probe to packed compare, so that it rejects false candidates like the latest
// one. mismatch is the offset in the pattern at which that candidate differed from the text.
// For example, the needle "abababba" with probes at 0 and 3 passes every other start of
// "ababab...". Each of those differs at offset 6, and a probe there rejects them all.
//
// When the kernel has no room for another probe, the new one replaces the oldest. Learn
// reports false, and changes nothing, if there is no probe to add: f is lane Shift-And,
// or it probes every position already.
func (f *Prefilter) Learn(mismatch int) bool {
	if f.IsLaneShiftAnd() || f.probesEveryPosition() {
		return false
	}
	f.addProbe(f.unprobedFrom(mismatch))
	f.expectFewCandidates()
	return true
}

// unprobedFrom returns the first offset from the given one on that has no probe, going
// round from the pattern's end to its start. There must be one.
//
// A mismatch can lie at an offset that has a probe. The probe may pass more bytes than its
// class admits, or the mismatch may be an old one, since verify does not always record it.
func (f *Prefilter) unprobedFrom(offset int) int {
	for slices.Contains(f.test.Offsets[:f.test.N], offset) {
		offset = (offset + 1) % f.test.Length
	}
	return offset
}
