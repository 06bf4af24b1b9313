// Package gram hashes q-grams, the substrings of a fixed length q, and keeps
// sets of them. A window of text that ends in a gram which the needle lacks
// rules out every match that would contain that gram.
//
// It is tested through its users, in packages kernel and fuzz.
package gram

import (
	"math/bits"

	"github.com/hayrake/hayrake/internal/mem"
)

// Long is the length, in bytes, of the grams that span two words.
const Long = 16

// multiplier is 2^64 over the golden ratio, which spreads a word's bits upwards.
const multiplier = 0x9e3779b97f4a7c15

// Hash hashes the q bytes before text[end], into the high bits above all. q is
// at most 8, or Long.
func Hash(text []byte, end, q int) uint64 {
	switch {
	case q == Long:
		return hashLong(text, end, 0)
	case end >= 8:
		return HashWord(text, end, q)
	}
	var word uint64
	for i, c := range text[end-q : end] {
		word |= uint64(c) << (8 * i)
	}
	return word * multiplier
}

// HashWord is Hash for q <= 8 <= end.
func HashWord(text []byte, end, q int) uint64 {
	return mem.Word(text, end-8) >> ((64 - 8*q) & 63) * multiplier
}

// hashLong is Hash for q == Long, with some bits set in each word. The rotation moves the
// low nibbles of one word, where letters differ, over the high nibbles of the other.
func hashLong(text []byte, end int, set uint64) uint64 {
	gram := text[end-Long : end]
	return ((mem.Word(gram, 0) | set) + bits.RotateLeft64(mem.Word(gram, 8)|set, 28)) * multiplier
}

// MaxGrams is how many grams a Set takes before its false positives pass 2%.
const MaxGrams = 4096

// A Set is a Bloom filter of hashes that fits in the first-level cache. Each
// sets two bits of one word, so a lookup is one load. The gramStride kernel
// reads this layout.
type Set struct {
	Words [1024]uint64
	// Fold ignores the case bit of every byte in grams of length Long.
	Fold bool
}

func (s *Set) caseBits() uint64 {
	if s.Fold {
		return 0x2020202020202020
	}
	return 0
}

func slot(hash uint64) (word, mask uint64) {
	return hash >> 54, 1<<(hash>>42&63) | 1<<(hash>>48&63)
}

// AddAll adds every q-gram of text.
func (s *Set) AddAll(text []byte, q int) {
	if q == Long {
		for end := Long; end <= len(text); end++ {
			word, mask := slot(hashLong(text, end, s.caseBits()))
			s.Words[word] |= mask
		}
		return
	}
	for end := q; end <= len(text); end++ {
		word, mask := slot(Hash(text, end, q))
		s.Words[word] |= mask
	}
}

func (s *Set) has(hash uint64) bool {
	word, mask := slot(hash)
	return s.Words[word]&mask == mask
}

// Skip steps end by stride until the q-gram before it may be in the set, or end
// has passed the text.
func (s *Set) Skip(text []byte, end, q, stride int) int {
	switch {
	case q == Long:
		for caseBits := s.caseBits(); end <= len(text) && !s.has(hashLong(text, end, caseBits)); {
			end += stride
		}
	case end >= 8:
		for end <= len(text) && !s.has(HashWord(text, end, q)) {
			end += stride
		}
	}
	return end
}

// Length picks q for a needle: long enough that a gram of the text is seldom
// one of the needle's, short enough to leave a stride. It is at most limit.
func Length(needle []byte, limit int) int {
	m := len(needle)
	if limit >= Long && m >= 48 {
		return Long
	}
	if Letters(needle) <= 4 {
		return min(8, m/2+1)
	}
	return min(8, max(2, m/4+1))
}

// Letters counts the different bytes among the first 64 of needle.
func Letters(needle []byte) int {
	var seen [4]uint64
	for _, c := range needle[:min(len(needle), 64)] {
		seen[c/64] |= 1 << (c % 64)
	}
	n := 0
	for _, word := range seen {
		n += bits.OnesCount64(word)
	}
	return n
}
