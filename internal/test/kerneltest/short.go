package kerneltest

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/test/guard"
)

// places lists the numbers below n that lie within a block of either end, and a sample of the rest.
func places(random *rand.Rand, n int) (list []int) {
	for i := range n {
		if i < kernel.Block || i >= n-kernel.Block || random.IntN(kernel.Block) == 0 {
			list = append(list, i)
		}
	}
	return list
}

// partition returns the bytes that are in s, and those that are not.
func partition(s *kernel.ByteSet) (members, others []byte) {
	for c := range 256 {
		if buckets(&s[0], &s[1], byte(c)) != 0 {
			members = append(members, byte(c))
		} else {
			others = append(others, byte(c))
		}
	}
	return members, others
}

// ByteSetIndex checks ByteSet.Index, with the first member at each place and with none.
// The bytes just outside the range are members.
func ByteSetIndex(t *testing.T, l kernel.Level, lengths []int) {
	random, region := newRandom(), guard.New(t, regionSize)
	for _, n := range lengths {
		set := sparseTables(random)
		members, others := partition(&set)
		for _, s := range sides {
			for _, bounds := range [][2]int{{0, n}, {random.IntN(n + 1), n}, {max(n-1, 0), n}, {n / 4, n - n/4}} {
				from, to := bounds[0], bounds[1]
				text := place(region, s, make([]byte, n))
				for i := range text {
					text[i] = pick(random, members)
				}
				// Each round takes more members away.
				want := from
				for _, offset := range places(random, to-from+1) {
					for ; want < from+offset; want++ {
						text[want] = pick(random, others)
					}
					if got := set.Index(l, text, from, to); got != want {
						t.Fatalf("%x: Index(%q, %d, %d) = %d, want %d", set, text, from, to, got, want)
					}
				}
			}
		}
	}
}

// passes is the oracle of ShortTeddy.Passes.
func passes(teddy *kernel.ShortTeddy, text []byte) bool {
	for pos, c := range text {
		if buckets(&teddy.Alone[0], &teddy.Alone[1], c) != 0 {
			return true
		}
		admitting, i := byte(0xff), 0
		for ; admitting != 0 && i < teddy.Bytes && pos+i < len(text); i++ {
			admitting &= buckets(&teddy.Tables[2*i], &teddy.Tables[2*i+1], text[pos+i])
		}
		if admitting != 0 && i == teddy.Bytes {
			return true
		}
	}
	return false
}

// ShortTeddy checks ShortTeddy.Passes for each number of bytes. At each place in a text
// that does not pass, it puts a literal, a near miss, and a byte that passes alone. A literal
// that the end of the text cuts short must not pass.
func ShortTeddy(t *testing.T, l kernel.Level, lengths []int) {
	random, region := newRandom(), guard.New(t, regionSize)
	for _, n := range lengths {
		if n < kernel.ShortTeddyFrom {
			continue
		}
		for k := 1; k <= kernel.ShortTeddyBytes; k++ {
			// The tables past the first k bytes must not count, so they are filled too.
			teddy, literals := kernel.ShortTeddy{Bytes: k}, make([][]byte, kernel.TeddyBuckets)
			for bucket := range literals {
				literal := randomBytes(random, kernel.ShortTeddyBytes, 0xff)
				if bucket == 0 && k > 1 {
					literal[k-1] = 0 // as a vector's padding would be
				}
				for i, c := range literal {
					teddy.Tables[2*i][c%16] |= 1 << bucket
					teddy.Tables[2*i+1][c/16] |= 1 << bucket
				}
				literals[bucket] = literal[:k]
			}
			alone := byte(1 + random.IntN(255))
			teddy.Alone[0][alone%16], teddy.Alone[1][alone/16] = 0x80, 0x80

			// No literal begins with a byte of the background.
			_, firstOfNone := partition((*kernel.ByteSet)(teddy.Tables[:2]))
			background := make([]byte, 0, n)
			for len(background) < n {
				if c := pick(random, firstOfNone); c != alone {
					background = append(background, c)
				}
			}
			for _, s := range sides {
				text := place(region, s, background)
				for _, pos := range places(random, n) {
					// The first bucket's turn comes where the end cuts off its last byte.
					literal := literals[(n-pos-(k-1))&(kernel.TeddyBuckets-1)]
					miss := slices.Clone(literal)
					miss[random.IntN(k)] ^= 1 << random.IntN(8)
					for _, planted := range [][]byte{literal, miss, {alone}} {
						copy(text[pos:], planted)
						// Any candidate begins among the planted bytes.
						want := passes(&teddy, text[pos:min(pos+2*k, n)])
						if got := teddy.Passes(l, text); got != want {
							t.Fatalf("%x: Passes(%q) = %t, with %q at %d", teddy, text, got, planted, pos)
						}
						copy(text[pos:], background[pos:min(pos+k, n)])
					}
				}
			}
		}
	}
}
