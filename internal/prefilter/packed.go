package prefilter

import (
	"slices"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/frequency"
	"github.com/hayrake/hayrake/internal/gram"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

const (
	// These are the shares of positions that may be expected to pass the probes.
	// False candidates cost as much as one more probe at about 1 in 1,300 where the
	// kernel turns them down, and 1 in 2,000 where Go does. A guess errs on the side
	// of too few probes, which are noticed at once. See "filters" in bench/thresholds.sh.
	guessedPass     = 1.0 / 300
	endsCheckedPass = 1.0 / 1300
	verifiedPass    = 1.0 / 2000

	// useless is the chance over which a probe costs more than it rejects.
	useless = 0.75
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
	focus := focusOf(&p)
	var c frequencies
	c.estimate(&p, focus, excerpt)
	var room [considered]float32
	chance := room[:min(p.Len()-focus, considered)]
	for i := range chance {
		switch value, ignore := f.probeAt(focus + i); {
		case ignore == 0:
			chance[i] = c[value]
		case ignore&(ignore-1) == 0:
			chance[i] = c[value|ignore] + c[value&^ignore]
		default:
			chance[i] = c.of(maskedOutline(value, ignore))
		}
	}
	pass := float32(guessedPass)
	if len(excerpt) > 0 || len(p.Needle) > 5 && gram.Letters(p.Needle) <= 4 {
		pass = endsCheckedPass // no guess is needed to know a small alphabet
	}
	f.choose(focus, chance, pass)
	return f
}

// probeAt returns the probe that admits all that position i does.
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

// choose takes the least likely positions until few enough starts would pass.
func (f *Prefilter) choose(focus int, chance []float32, pass float32) {
	const taken = 9
	limit := min(len(chance), f.test.Capacity())
	for f.pass = 1; f.test.N < limit && (f.pass > pass || f.test.N < 2); {
		best, least := 0, chance[0]
		for i, c := range chance {
			if c < least {
				best, least = i, c
			}
		}
		if least > useless && f.test.N > 0 && len(chance) > 4 {
			break
		}
		f.pass *= min(least, 1)
		f.addProbe(focus + best)
		if !f.test.ChecksEnds(f.level) && pass < guessedPass {
			pass = verifiedPass
		}
		chance[best] = taken
		for _, i := range [2]int{best - 1, best + 1} {
			if uint(i) < uint(len(chance)) {
				chance[i] = frequency.GivenNeighbour(chance[i] * 1.01)
			}
		}
	}
	if f.pass <= pass {
		f.pass = min(f.pass, verifiedPass) // more would be cured by one more probe
	}
}

func (f *Prefilter) addProbe(offset int) {
	value, ignore := f.probeAt(offset)
	f.test.AddProbe(offset, value, ignore)
	f.exact = f.test.N == f.test.Length
	for i := 0; f.exact && i < len(f.pattern.Classes); i++ {
		f.exact = maskedOutline(f.probeAt(i)).size() == classSize(&f.pattern.Classes[i])
	}
}

// Learn makes packed compare probe the offset where a candidate failed, in place
// of its oldest probe if there is no room. If that offset is probed already, it
// takes the next that is not. It reports whether it could add one.
func (f *Prefilter) Learn(offset int) bool {
	if f.test.Kind == kernel.LaneShiftAnd || f.test.N == f.test.Length {
		return false
	}
	for slices.Contains(f.test.Offsets[:f.test.N], offset) {
		offset = (offset + 1) % f.test.Length
	}
	f.addProbe(offset)
	f.pass = min(f.pass, verifiedPass)
	return true
}
