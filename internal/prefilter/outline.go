package prefilter

import (
	"math/bits"

	"github.com/hayrake/hayrake/engine"
)

// An outline is a set of bytes as a kernel sees it: every byte whose low nibble
// is in lows and whose high nibble is in highs.
type outline struct{ lows, highs uint16 }

// outlineOf returns the smallest outline around a class.
func outlineOf(c *engine.Class) (o outline) {
	for high := range 16 {
		if row := uint16(c[high/4] >> (high % 4 * 16)); row != 0 {
			o.lows, o.highs = o.lows|row, o.highs|1<<high
		}
	}
	return o
}

func (o outline) size() int { return bits.OnesCount16(o.lows) * bits.OnesCount16(o.highs) }

func classSize(c *engine.Class) int {
	return bits.OnesCount64(c[0]) + bits.OnesCount64(c[1]) + bits.OnesCount64(c[2]) + bits.OnesCount64(c[3])
}

// nibblesWithBit[i] holds the nibbles that have bit i set.
var nibblesWithBit = [4]uint16{0xaaaa, 0xcccc, 0xf0f0, 0xff00}

// masked returns the bits that the outline's bytes share, and those that vary.
func (o outline) masked() (value, ignore byte) {
	for i, with := range nibblesWithBit {
		for half, nibbles := range [2]uint16{o.lows, o.highs} {
			if bit := byte(1) << (4*half + i); nibbles&with != 0 {
				value |= bit
				if nibbles&^with != 0 {
					ignore |= bit
				}
			}
		}
	}
	return value, ignore
}

// maskedOutline returns the bytes that equal value outside the ignored bits.
func maskedOutline(value, ignore byte) outline {
	halves := [2]uint16{0xffff, 0xffff}
	for i := range 8 {
		if with := nibblesWithBit[i%4]; ignore>>i&1 == 0 {
			halves[i/4] &= with ^ (uint16(value>>i&1) - 1)
		}
	}
	return outline{halves[0], halves[1]}
}
