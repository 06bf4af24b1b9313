// Package fold matches under Unicode simple case folding.
//
// Needle and text are both read as utf8.DecodeRune reads them. Each character
// matches any of those that strings.EqualFold takes for the same, which may be
// longer or shorter in bytes. An invalid byte matches only the same invalid byte,
// so no match begins or ends inside a character.
package fold

import (
	"math"
	"sync"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"github.com/hayrake/hayrake/internal/mem"
)

const (
	// invalid is added to an invalid byte to give it a key that no character has.
	invalid = unicode.MaxRune + 1
	// tabled is how many characters Keys has in its tables: those of up to two bytes in
	// UTF-8, which take in Latin, Greek, Cyrillic and Armenian.
	tabled = 0x800
	// firstCaseless begins a range of Unicode in which no character has case. It holds the
	// ideographs and kana, which so need no search of the unicode package's tables.
	firstCaseless = 0x2e00
	// lastCaseless is the last character of that range.
	lastCaseless = 0xa63f
)

func inCaselessRange(r rune) bool { return r >= firstCaseless && r <= lastCaseless }

// Keys gives each character a key. The characters that fold together are the forms of
// one letter, and share a key: the smallest of them.
type Keys struct {
	key     [tabled]uint16 // each character's key
	next    [tabled]uint16 // unicode.SimpleFold of each character
	letters [tabled]letter
}

// theKeys is filled when it is first needed.
var theKeys struct {
	once sync.Once
	// filled repeats what once knows, so that TheKeys can be inlined.
	filled atomic.Bool
	Keys
}

// TheKeys returns the one table of keys.
func TheKeys() *Keys {
	if !theKeys.filled.Load() {
		fillTheKeys()
	}
	return &theKeys.Keys
}

//go:noinline
func fillTheKeys() {
	theKeys.once.Do(func() {
		k := &theKeys.Keys
		for r := range k.next {
			k.next[r] = uint16(unicode.SimpleFold(rune(r)))
		}
		for r := range k.key {
			k.letters[r] = k.newLetter(rune(r))
			k.key[r] = uint16(k.letters[r].key)
		}
		theKeys.filled.Store(true)
	})
}

// Next is a faster unicode.SimpleFold: it steps through the forms of r in a cycle.
func (k *Keys) Next(r rune) rune {
	if uint(r) < uint(len(k.next)) {
		return rune(k.next[r])
	}
	if inCaselessRange(r) {
		return r
	}
	return unicode.SimpleFold(r)
}

// maxForms is the most forms that a letter has. Unicode sets it.
const maxForms = 4

// appendForms appends r and the other forms of its letter.
func (k *Keys) appendForms(forms []rune, r rune) []rune {
	forms = append(forms, r)
	for f := k.Next(r); f != r; f = k.Next(f) {
		forms = append(forms, f)
	}
	return forms
}

// At returns the key and the size of the character or invalid byte at text[i].
func (k *Keys) At(text []byte, i int) (key rune, size int) {
	c := text[i]
	switch {
	case c < utf8.RuneSelf:
		return rune(k.key[c]), 1
	case startsTwoBytes(text, i):
		return rune(k.key[decodeTwoBytes(text, i)]), 2
	}
	r, size := utf8.DecodeRune(text[i:])
	if size == 1 {
		return invalid + rune(c), 1
	}
	if inCaselessRange(r) {
		return r, size
	}
	return k.letterOf(r).key, size
}

// startsTwoBytes reports whether text[i] starts a valid character of two bytes.
func startsTwoBytes(text []byte, i int) bool {
	return text[i]-0xc2 < 0xe0-0xc2 && i+1 < len(text) && !utf8.RuneStart(text[i+1])
}

// decodeTwoBytes returns that character.
func decodeTwoBytes(text []byte, i int) rune { return rune(text[i]&0x1f)<<6 | rune(text[i+1]&0x3f) }

// Match compares needle with text, which must start at a [Boundary]. It returns how
// many bytes of text agreed, and whether that is a whole match.
func (k *Keys) Match(text, needle []byte) (n int, ok bool) {
	for j := 0; j < len(needle); {
		if n == len(text) {
			return n, false
		}
		if c, t := needle[j], text[n]; c|t < utf8.RuneSelf {
			if (c^t)&^mem.CaseBit(c) != 0 {
				return n, false
			}
			j, n = j+1, n+1
			continue
		}
		if startsTwoBytes(needle, j) && startsTwoBytes(text, n) {
			if k.key[decodeTwoBytes(needle, j)] != k.key[decodeTwoBytes(text, n)] {
				return n, false
			}
			j, n = j+2, n+2
			continue
		}
		want, wantSize := k.At(needle, j)
		got, gotSize := k.At(text, n)
		if got != want {
			return n, false
		}
		j, n = j+wantSize, n+gotSize
	}
	return n, true
}

// A Need is how much folding it takes to search for a needle.
type Need uint8

// The needs, in rising order.
const (
	None    Need = iota // nothing in the needle has case
	ASCII               // it matches just as it would under ASCII folding
	Unicode             // the text must be decoded
)

// NeedOf returns how much folding needle takes. Even an ASCII needle needs Unicode if it
// has a k or an s, since those fold with the Kelvin sign and the long s.
func NeedOf(needle []byte) (need Need) {
	for i := 0; i < len(needle); {
		r, size := rune(needle[i]), 1
		if startsTwoBytes(needle, i) {
			r, size = decodeTwoBytes(needle, i), 2
			if TheKeys().letters[r].hasCase {
				return Unicode
			}
		} else if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRune(needle[i:])
		}
		switch {
		case r|0x20 == 'k' || r|0x20 == 's':
			return Unicode
		case r < utf8.RuneSelf:
			if mem.CaseBit(byte(r)) != 0 {
				need = ASCII
			}
		case size == 1:
			// Invalid bytes at an end of the needle could be part of a character in the text.
			if i == 0 && !utf8.RuneStart(needle[0]) || !utf8.FullRune(needle[i:]) {
				return Unicode
			}
		case size > 2 && !inCaselessRange(r) && TheKeys().letterOf(r).hasCase:
			return Unicode
		}
		i += size
	}
	return need
}

// maxGrowth is the most bytes that a match has for each byte of its needle. Unicode sets
// it: the Kelvin sign has three bytes, and matches k.
const maxGrowth = 3

// Longest bounds the length of a match of a needle of m bytes. It stops at
// math.MaxInt, which a needle of 683 MiB reaches where ints have 32 bits.
func Longest(m int) int {
	if m > math.MaxInt/maxGrowth {
		return math.MaxInt
	}
	return maxGrowth * m
}

// Boundary returns the first offset from i on that is not inside a character.
func Boundary(text []byte, i int) int {
	if i >= len(text) || text[i]&0xc0 != 0x80 { // utf8.RuneStart would prevent inlining
		return i
	}
	return boundaryFromContinuation(text, i)
}

// boundaryFromContinuation is Boundary where text[i] is a continuation byte.
func boundaryFromContinuation(text []byte, i int) int {
	for start := i - 1; start >= max(i-utf8.UTFMax+1, 0); start-- {
		if utf8.RuneStart(text[start]) {
			_, size := utf8.DecodeRune(text[start:])
			return max(i, start+size)
		}
	}
	return i
}

// Whole returns the length of text without any character cut short at its end.
func Whole(text []byte) int {
	for start := len(text) - 1; start >= max(len(text)-utf8.UTFMax+1, 0); start-- {
		if utf8.RuneStart(text[start]) {
			if !utf8.FullRune(text[start:]) {
				return start
			}
			break
		}
	}
	return len(text)
}

// AppendKey appends a key as bytes: a character's in UTF-8, and an invalid byte's
// as two that begin with a byte which UTF-8 never uses.
func AppendKey(dst []byte, key rune) []byte {
	if key < invalid {
		return utf8.AppendRune(dst, key)
	}
	return append(dst, 0xfc|byte(key-invalid)>>6, 0x80|byte(key-invalid)&0x3f)
}

// KeyLen returns how many bytes AppendKey appends.
func KeyLen(key rune) int {
	if key < invalid {
		return utf8.RuneLen(key)
	}
	return 2
}
