package sets

import (
	"math"
	"math/bits"

	"github.com/hayrake/hayrake/internal/kernel"
)

// firstLeadByte is the lowest byte that begins a UTF-8 character of several bytes.
const firstLeadByte = 0xc2

// A teddyShape says which nibbles Teddy looks up for each start.
type teddyShape struct {
	bytes          int // how many bytes, from the start on
	nibblesPerByte int // 1 for the low nibble alone, 2 for the low and then the high one
}

// lookups returns the number of tables that the shape uses.
func (shape teddyShape) lookups() int { return shape.bytes * shape.nibblesPerByte }

// A bucket is a group of heads that Teddy does not tell apart. For each of Teddy's tables
// it has a bit for each value of the nibble that some head of the group admits.
type bucket [kernel.TeddyTables]uint16

// nibbleFrequencies holds the frequency in the text of each low nibble, and then that of
// each high one.
type nibbleFrequencies [2][16]float32

// newTeddy puts each head into the bucket where it adds the fewest candidates. heads must
// be in order of length. It also returns the probability that a start is a candidate.
func newTeddy(heads [][]byte, shape teddyShape, ignore byte, frequencies *nibbleFrequencies) (teddy *kernel.Teddy, passRate float32) {
	var buckets [kernel.TeddyBuckets]bucket
	var passRates [kernel.TeddyBuckets]float32
	for _, head := range heads {
		own := bucketOf(head, shape, ignore)
		best, bestJoined, leastAdded := 0, own, float32(math.MaxFloat32)
		for i, joined := range buckets {
			for table := range joined {
				joined[table] |= own[table]
			}
			if added := joined.passRate(shape, heads[0], frequencies) - passRates[i]; added < leastAdded {
				best, bestJoined, leastAdded = i, joined, added
			}
		}
		buckets[best] = bestJoined
		passRates[best] += leastAdded
	}
	teddy = &kernel.Teddy{Bytes: shape.bytes, Both: shape.nibblesPerByte == 2}
	for i, b := range buckets {
		passRate += passRates[i]
		for table, nibbles := range b {
			for nibble := range 16 {
				teddy.Tables[table][nibble] |= byte(nibbles>>nibble&1) << i
			}
		}
	}
	return teddy, passRate
}

// passRate returns the probability that the bucket admits a start. example is any head,
// and shows where the lead bytes of UTF-8 lie.
func (b *bucket) passRate(shape teddyShape, example []byte, frequencies *nibbleFrequencies) float32 {
	rate := float32(1)
	for table, nibbles := range b[:shape.lookups()] {
		offset, half := table/shape.nibblesPerByte, table%shape.nibblesPerByte
		if offset > 0 && example[min(offset, len(example)-1)] >= firstLeadByte {
			continue // the letters of a script share their lead byte, so a second one rules out nothing
		}
		var admitted float32
		for ; nibbles != 0; nibbles &= nibbles - 1 {
			admitted += frequencies[half][bits.TrailingZeros16(nibbles)]
		}
		rate *= min(admitted, 1)
	}
	return rate
}

// bucketOf returns the bucket of one head. Past the head's end it admits every nibble.
func bucketOf(head []byte, shape teddyShape, ignore byte) (b bucket) {
	for table := range b {
		offset, half := table/shape.nibblesPerByte, table%shape.nibblesPerByte
		if offset >= len(head) {
			b[table] = math.MaxUint16
			continue
		}
		// flipped goes through every subset of the ignored bits.
		for flipped := ignore; ; flipped = (flipped - 1) & ignore {
			b[table] |= 1 << ((head[offset] ^ flipped) >> (4 * half) & 15)
			if flipped == 0 {
				break
			}
		}
	}
	return b
}
