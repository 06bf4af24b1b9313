package kernel

import (
	"math/rand/v2"
	"testing"
)

func TestNewByteSet(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 1000 {
		choices := []uint16{0}
		for range round % 30 {
			choices = append(choices, uint16(random.Uint32()))
		}
		var members [4]uint64
		distinct := map[uint16]bool{0: true}
		for high := range 16 {
			row := choices[random.IntN(len(choices))]
			members[high/4] |= uint64(row) << (high % 4 * 16)
			distinct[row] = true
		}
		set, exact := NewByteSet(&members)
		if rows := len(distinct) - 1; exact != (rows <= 8) {
			t.Fatalf("%x has %d rows, but exact is %t", members, rows, exact)
		}
		for c := range 256 {
			member := members[c/64]>>(c%64)&1 != 0
			if has := set.Has(byte(c)); has != member && (exact || member) {
				t.Fatalf("%x: Has(%#x) = %t", members, c, has)
			}
		}
	}
}
