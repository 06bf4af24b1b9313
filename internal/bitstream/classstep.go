package bitstream

import (
	"math/bits"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/charset"
	"github.com/hayrake/hayrake/internal/kernel"
)

// ClassStep returns the cheapest step whose class has the members and none of the others. A byte
// that is in neither may go either way. If no one step can do that, the class has some of the
// others too, and exact is false.
func ClassStep(members, others engine.Class) (step kernel.Step, exact bool) {
	if step, ok := rangeStep(members); ok {
		return step, true
	}
	if step, ok := rangeStep(others); ok {
		return step.Inverted(), true
	}
	if set, exact := kernel.NewByteSet((*[4]uint64)(&others)); exact {
		return kernel.NewTableStep(set), true
	}
	set, exact := kernel.NewByteSet((*[4]uint64)(&members))
	return kernel.NewTableStep(set).Inverted(), exact
}

// rangeStep returns the step for a class that is one range, or one range in both cases.
func rangeStep(c engine.Class) (step kernel.Step, ok bool) {
	const caseBit = 0x20
	if first, last, ok := asRange(c); ok && last-first < 128 {
		return kernel.NewRangeStep(first, last, 0), true
	}
	// The bytes that have the case bit are the upper half of each word.
	var lower engine.Class
	for i, word := range c {
		if word>>32 != word&(1<<32-1) {
			return step, false
		}
		lower[i] = word >> 32 << 32
	}
	first, last, ok := asRange(lower)
	return kernel.NewRangeStep(first, last, caseBit), ok
}

func asRange(c engine.Class) (first, last byte, ok bool) {
	lo, hi := 256, -1
	for i, word := range c {
		if word != 0 {
			lo, hi = min(lo, 64*i+bits.TrailingZeros64(word)), 64*i+bits.Len64(word)-1
		}
	}
	return byte(lo), byte(hi), lo <= hi && c == charset.ByteRange(rune(lo), rune(hi))
}
