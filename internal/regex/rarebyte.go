package regex

import (
	"bytes"
	"math/bits"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/frequency"
)

// A rareByteSearch finds a sequence of classes by one of them that is a single rare byte. It costs
// next to nothing to start, so it serves short texts.
type rareByteSearch struct {
	pattern engine.Pattern
	offset  int // of the byte in the pattern
	value   byte
}

// These are estimates. "regexp" in bench/thresholds.sh shows their effect.
const (
	// maxRareFrequency is the greatest share of a text's bytes that the byte may be expected to have.
	maxRareFrequency = 1.0 / 100
	// rareByteUpTo is the bytes of text up to which the search is tried.
	rareByteUpTo = 16 << 10
	// maxRareByteMisses is the false candidates at which it leaves the rest to the kernels.
	maxRareByteMisses = 6
)

// newRareByteSearch returns nil if no class is a single rare byte.
func newRareByteSearch(classes []engine.Class) (s *rareByteSearch) {
	least := float32(maxRareFrequency)
	for offset, class := range classes {
		members, value := 0, 0
		for i, word := range class {
			members += bits.OnesCount64(word)
			if word != 0 {
				value = 64*i + bits.TrailingZeros64(word)
			}
		}
		if members == 1 && frequency.Usual[value] < least {
			s, least = &rareByteSearch{engine.Pattern{Classes: classes}, offset, byte(value)}, frequency.Usual[value]
		}
	}
	return s
}

// first returns the first start from pos on, or -1. If it is not decided, it returns a position
// before which there is none.
func (s *rareByteSearch) first(text []byte, pos int) (start int, decided bool) {
	if len(text)-pos > rareByteUpTo {
		return pos, false
	}
	m := len(s.pattern.Classes)
	for range maxRareByteMisses {
		if len(text)-pos < m {
			return -1, true
		}
		i := bytes.IndexByte(text[pos+s.offset:len(text)-m+s.offset+1], s.value)
		if i < 0 {
			return -1, true
		}
		pos += i
		if s.pattern.Agree(text[pos:]) == m {
			return pos, true
		}
		pos++
	}
	return pos, false
}
