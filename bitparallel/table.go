package bitparallel

import (
	"math/bits"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
)

// fillRows sets, for each position i of p, the bit numbered bit(i) in the row of
// every byte that the position admits.
func fillRows(t *kernel.Table, p *engine.Pattern, bit func(i int) int) {
	for i := range p.Len() {
		b := bit(i)
		for quarter, members := range p.Class(i) {
			for ; members != 0; members &= members - 1 {
				c := 64*quarter + bits.TrailingZeros64(members)
				t.Words[c*t.Stride+b/64] |= 1 << (b % 64)
			}
		}
	}
}
