package prefilter

import (
	"bytes"
	"math/bits"
	"unicode"
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/frequency"
	"github.com/hayrake/hayrake/internal/mem"
)

// considered is how many positions of a pattern, in a row, compete for a place in a
// Prefilter. It is a bound on the cost of choosing, and not tuned.
const considered = 48

// frequencies holds the frequency of each byte in the text.
type frequencies [256]float32

// estimate fills c by counting the excerpt. With no excerpt it takes the usual frequencies,
// and corrects them by the considered positions of p, which begin at focus. A byte that
// the pattern repeats is likely to be common in the text too, and a needle made of A, C,
// G and T is likely to be sought in DNA.
func (c *frequencies) estimate(p *engine.Pattern, focus int, excerpt []byte) {
	if len(excerpt) > 0 {
		c.count(excerpt)
		return
	}
	*c = frequency.Usual
	var seen [256]uint8
	n := min(p.Len()-focus, considered)
	share := 1 / float32(n)
	note := func(b byte) {
		c[b] = max(c[b], float32(seen[b])*share)
		seen[b]++
	}
	if len(p.Classes) == 0 && len(bytes.Trim(p.Needle[focus:][:n], "ACGT")) == 0 {
		c['A'], c['C'], c['G'], c['T'] = 0.25, 0.25, 0.25, 0.25
		return
	}
	if len(p.Classes) == 0 {
		for _, b := range p.Needle[focus:][:n] {
			if p.FoldASCII {
				b |= mem.CaseBit(b)
			}
			note(b)
		}
		return
	}
	for i := range n {
		if class := &p.Classes[focus+i]; classSize(class) == 1 {
			b, _ := outlineOf(class).masked()
			note(b)
		}
	}
}

func (c *frequencies) count(excerpt []byte) {
	// Two tables, so that a run of one byte does not wait on one counter.
	var seen [2][256]uint16
	excerpt = excerpt[:min(len(excerpt), 1<<16)]
	for i := 0; i+1 < len(excerpt); i += 2 {
		seen[0][excerpt[i]]++
		seen[1][excerpt[i+1]]++
	}
	share := 1 / float32(len(excerpt)+1)
	for b := range c {
		// A byte that the excerpt lacks counts as a quarter of one, and its usual
		// frequency breaks the ties.
		c[b] = (float32(seen[0][b]) + float32(seen[1][b]) + 0.25 + frequency.Usual[b]) * share
	}
}

// of returns the probability that a byte of the text is in o.
func (c *frequencies) of(o outline) (sum float32) {
	if o.size() > 128 {
		return 1
	}
	for highs := o.highs; highs != 0; highs &= highs - 1 {
		row := c[16*bits.TrailingZeros16(highs):]
		for lows := o.lows; lows != 0; lows &= lows - 1 {
			sum += row[bits.TrailingZeros16(lows)]
		}
	}
	return min(sum, 1)
}

// focusOf returns the first of the considered positions. For a needle that is 0, unless they
// would all lie in a ruled line: they then take in its end. For classes it begins the run of positions
// that admit the fewest bytes.
func focusOf(p *engine.Pattern) (focus int) {
	if line := RuledLineLength(p.Needle); line >= considered && line < len(p.Needle) {
		return min(line-considered/2, len(p.Needle)-considered)
	}
	width := func(i int) int { return bits.Len(uint(classSize(&p.Classes[i]))) }
	// change is the total width of the run that ends at i, less that of the first run.
	var change, best int
	for i := considered; i < len(p.Classes); i++ {
		change += width(i) - width(i-considered)
		if change < best {
			focus, best = i-considered+1, change
		}
	}
	return focus
}

// longestUnit is the most bytes that a ruled line repeats: those of one character.
const longestUnit = utf8.UTFMax

// IsRuledLine reports whether a needle is one character, three times or more. A letter does not count: its runs, as in
// DNA, are short and come often.
func IsRuledLine(needle []byte) bool {
	first, unit := utf8.DecodeRune(needle)
	return len(needle) >= 3*unit && !unicode.IsLetter(first) && bytes.HasPrefix(needle, needle[unit:])
}

// RuledLineLength returns the bytes of the ruled line with which a needle begins: one character, or up to four
// bytes, over and over. It looks no further than a few KiB.
func RuledLineLength(needle []byte) (length int) {
	const furthest = 4 << 10
	needle = needle[:min(len(needle), furthest)]
	for unit := 1; unit <= min(longestUnit, len(needle)); unit++ {
		length = max(length, unit+mem.CommonPrefix(needle, needle[unit:]))
	}
	return length
}

// MeanFrequency guesses how likely a byte of the text is to match a position of p.
func MeanFrequency(p *engine.Pattern) (mean float32) {
	var c frequencies
	c.estimate(p, 0, nil)
	n := min(p.Len(), considered)
	for i := range n {
		class := p.Class(i)
		mean += c.of(outlineOf(&class)) / float32(n)
	}
	return mean
}
