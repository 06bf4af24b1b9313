package sets

import (
	"math/bits"

	"github.com/hayrake/hayrake/internal/kernel"
)

// firstLead is the lowest byte that begins a longer UTF-8 character.
const firstLead = 0xc2

// A nibbleSet holds, for each table of Teddy, the nibbles that a bucket admits.
type nibbleSet [kernel.TeddyTables]uint16

// newTeddy sorts heads, which are in order of length, into buckets: each into the
// one where it adds the fewest candidates. It also returns the share of starts that
// should pass, given the chance of each low and each high nibble.
func newTeddy(heads [][]byte, bytes int, both bool, ignore byte, chance *[2][16]float32) (*kernel.Teddy, float32) {
	t := &kernel.Teddy{Bytes: bytes, Both: both}
	perByte := 1
	if both {
		perByte = 2
	}
	pass := func(b *nibbleSet) float32 {
		all := float32(1)
		for i, nibbles := range b[:bytes*perByte] {
			if heads[0][min(i/perByte, len(heads[0])-1)] >= firstLead && i >= perByte {
				continue // the letters of a script share their first byte
			}
			var sum float32
			for ; nibbles != 0; nibbles &= nibbles - 1 {
				sum += chance[i%perByte][bits.TrailingZeros16(nibbles)]
			}
			all *= min(sum, 1)
		}
		return all
	}
	var buckets [kernel.TeddyBuckets]nibbleSet
	var passes [kernel.TeddyBuckets]float32
	for _, head := range heads {
		own := nibblesOf(head, perByte, ignore)
		best, bestSet, least := 0, own, float32(2)
		for i, joined := range buckets {
			for j := range joined {
				joined[j] |= own[j]
			}
			if added := pass(&joined) - passes[i]; added < least {
				best, bestSet, least = i, joined, added
			}
		}
		buckets[best], passes[best] = bestSet, passes[best]+least
	}
	var total float32
	for i, bucket := range buckets {
		total += passes[i]
		for j, nibbles := range bucket {
			for nibble := range 16 {
				t.Tables[j][nibble] |= byte(nibbles>>nibble&1) << i
			}
		}
	}
	return t, total
}

// nibblesOf returns what one head admits. Past its end that is everything.
func nibblesOf(head []byte, perByte int, ignore byte) (set nibbleSet) {
	for i := range set {
		if i/perByte >= len(head) {
			set[i] = 0xffff
			continue
		}
		shift := i % perByte * 4
		for extra := ignore; ; extra = (extra - 1) & ignore {
			set[i] |= 1 << ((head[i/perByte] ^ extra) >> shift & 15)
			if extra == 0 {
				break
			}
		}
	}
	return set
}
