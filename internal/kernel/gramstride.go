package kernel

import "github.com/hayrake/hayrake/internal/gram"

// GramStride steps from by stride until the long gram there may be in set, or
// it reaches "to".
func GramStride(l Level, set *gram.Set, stride int, text []byte, from, to int) int {
	if t := span(text, from, to+gram.Long-1); l.Complete() {
		return gramStride(&set.Words, stride, flag(set.Fold), t, from, to)
	} else if onARM64 && l == NEON {
		return gramStrideNEON(&set.Words, stride, flag(set.Fold), t, from, to)
	}
	return set.Skip(text[:to+gram.Long-1], from+gram.Long, gram.Long, stride) - gram.Long
}
