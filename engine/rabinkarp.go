package engine

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// NewRabinKarp returns the Rabin-Karp algorithm. It reads each window as a number
// in base 256, rolls its remainder modulo a prime from one window to the next,
// and compares bytes only where that equals the needle's. The prime is random,
// so no fixed text provokes false candidates: O(n+m) expected time, plus m for
// each match, in a fixed table.
//
// Karp and Rabin, "Efficient randomized pattern-matching algorithms", 1987.
func NewRabinKarp(needle []byte) Searcher { return newRabinKarp(needle, 256, randomPrime()) }

// randomPrime returns a prime of 55 bits, which leaves room in a word to roll.
func randomPrime() uint64 {
	for {
		if n := rand.Uint64N(1<<54) | 1<<54 | 1; isPrime(n) {
			return n
		}
	}
}

// isPrime is the Miller-Rabin test of an odd n over 23. With these bases it is
// exact below 2^61. It spares every program that searches the weight of math/big.
func isPrime(n uint64) bool {
	times := func(a, b uint64) uint64 {
		hi, lo := bits.Mul64(a, b)
		return bits.Rem64(hi, lo, n)
	}
	twos := bits.TrailingZeros64(n - 1)
	for _, base := range []uint64{2, 3, 5, 7, 11, 13, 17, 19, 23} {
		x := uint64(1)
		for e := (n - 1) >> twos; e > 0; e, base = e/2, times(base, base) {
			if e%2 == 1 {
				x = times(x, base)
			}
		}
		passes := x == 1
		for range twos {
			passes, x = passes || x == n-1, times(x, x)
		}
		if !passes {
			return false
		}
	}
	return true
}

type rabinKarp struct {
	needle                  []byte
	base, prime, reciprocal uint64
	want                    uint64
	// drop[c] cancels a digit c that has moved m places up.
	drop [256]uint64
}

func newRabinKarp(needle []byte, base, prime uint64) *rabinKarp {
	k := &rabinKarp{needle: needle, base: base, prime: prime, reciprocal: math.MaxUint64 / prime}
	k.want = k.hash(needle)
	power := uint64(1)
	for range needle {
		power = k.reduce(power * base)
	}
	for c := range k.drop {
		k.drop[c] = k.reduce(uint64(c) * (prime - power))
	}
	return k
}

// reduce returns x modulo the prime without dividing. The estimate of the
// quotient is at most one short.
func (k *rabinKarp) reduce(x uint64) uint64 {
	quotient, _ := bits.Mul64(x, k.reciprocal)
	x -= quotient * k.prime
	return min(x, x-k.prime)
}

func (k *rabinKarp) hash(window []byte) (h uint64) {
	for _, c := range window {
		h = k.reduce(h*k.base + uint64(c))
	}
	return h
}

func (k *rabinKarp) roll(h uint64, out, in byte) uint64 {
	return k.reduce(h*k.base + (k.drop[out] + uint64(in)))
}

func (k *rabinKarp) Search(text []byte, r *Run) {
	m, pos := len(k.needle), r.Pos
	if pos+m > len(text) || !r.Live() {
		return
	}
	for h := k.hash(text[pos : pos+m]); ; pos++ {
		if h == k.want && pos >= r.Pos && !r.verify(text, pos, k.needle) {
			return
		}
		if pos+m == len(text) {
			break
		}
		h = k.roll(h, text[pos], text[pos+m])
	}
	r.Pos = max(r.Pos, pos+1)
}
