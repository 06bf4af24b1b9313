package regex

import (
	"math/bits"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/tier"
)

// This file makes the prefilter for short texts. It need not say where the factor is, so it can
// look for the rarest few bytes of each literal, wherever in it they lie.

const (
	// maxShortLiterals is the most literals that it is tried for. Its eight buckets tell too
	// little of more.
	maxShortLiterals = 48
	// maxShortRate is the share of positions that it may be expected to pass. At that rate it
	// rules out half of the lines of a usual length.
	// It is an estimate. "regexp" in bench/thresholds.sh shows its effect.
	maxShortRate = 1.0 / 100
)

// shortTeddy returns nil if the result would not be worth asking, unless always is set.
func (f *factor) shortTeddy(always bool) *kernel.ShortTeddy {
	if len(f.literals) > maxShortLiterals || !tier.Default.Complete() && !always {
		return nil
	}
	sequences, oddLeads := f.sequences()
	t := &kernel.ShortTeddy{Bytes: kernel.ShortTeddyBytes}
	for _, s := range sequences {
		t.Bytes = min(t.Bytes, len(s))
	}
	for i, s := range sequences {
		addToBucket(t, i*kernel.TeddyBuckets/len(sequences), rarestPart(s, t.Bytes))
	}
	// An occurrence with an odd form has another shape, so any text that could hold one passes.
	t.Alone = oddLeads
	if !always && passRate(t) > maxShortRate {
		return nil
	}
	return t
}

// sequences returns sequences of classes, and the first bytes of some odd forms. Every
// occurrence of the factor holds one or the other.
func (f *factor) sequences() (sequences [][]engine.Class, oddLeads kernel.ByteSet) {
	if len(f.literals) == 0 {
		return [][]engine.Class{f.classes}, oddLeads
	}
	var leads engine.Class
	for _, text := range f.literals {
		pattern := engine.Pattern{Needle: mem.Bytes(text[:min(len(text), fold.MaxWindow)])}
		if f.folds {
			w := new(fold.Window)
			w.Fill(mem.Bytes(text), fold.MaxWindow)
			pattern = w.Pattern()
			for _, form := range w.OddForms[:w.NumOddForms] {
				leads.Add(form[0])
			}
		}
		classes := make([]engine.Class, pattern.Len())
		for i := range classes {
			classes[i] = pattern.Class(i)
		}
		sequences = append(sequences, classes)
	}
	oddLeads, _ = kernel.NewByteSet((*[4]uint64)(&leads))
	return sequences, oddLeads
}

// rarestPart returns the n classes in a row that should occur least.
func rarestPart(classes []engine.Class, n int) (part []engine.Class) {
	shares := make([]float32, len(classes))
	for i := range classes {
		shares[i] = shareOf(&classes[i])
	}
	least := float32(2)
	for i := range len(classes) - n + 1 {
		rate := float32(1)
		for _, share := range shares[i : i+n] {
			rate *= share
		}
		if rate < least {
			part, least = classes[i:i+n], rate
		}
	}
	return part
}

func addToBucket(t *kernel.ShortTeddy, bucket int, classes []engine.Class) {
	for i, class := range classes {
		for quarter, members := range class {
			for ; members != 0; members &= members - 1 {
				c := 64*quarter + bits.TrailingZeros64(members)
				t.Tables[2*i][c&15] |= 1 << bucket
				t.Tables[2*i+1][c>>4] |= 1 << bucket
			}
		}
	}
}

// passRate guesses the share of positions at which some bucket admits the text.
func passRate(t *kernel.ShortTeddy) (total float32) {
	for bucket := range kernel.TeddyBuckets {
		rate := float32(1)
		for i := 0; i < t.Bytes && rate > 0; i++ {
			var admitted engine.Class
			for c := range 256 {
				admitted[c/64] |= uint64((t.Tables[2*i][c&15]&t.Tables[2*i+1][c>>4])>>bucket&1) << (c % 64)
			}
			rate *= shareOf(&admitted)
		}
		total += rate
	}
	return total
}
