// Package fold matches under Unicode simple case folding.
//
// A needle is read as utf8.DecodeRune reads it. Each character matches any of
// the characters that strings.EqualFold takes for the same, which may be longer
// or shorter in bytes. Each invalid byte matches that byte alone, wherever it
// stands, so every exact match is a caseless one too.
package fold

import (
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/hayrake/hayrake/internal/mem"
)

// invalid is added to an invalid byte to give it a key that no character has.
const invalid = unicode.MaxRune + 1

// A Keys gives the same key to the characters that fold together. It holds those
// of up to two bytes: Latin, Greek, Cyrillic and Armenian.
type Keys [0x800]uint16

// TheKeys returns the one table of keys.
var TheKeys = sync.OnceValue(func() *Keys {
	k := new(Keys)
	for r := range k {
		k[r] = uint16(least(rune(r)))
	}
	return k
})

// least returns the smallest character that folds together with r.
func least(r rune) rune {
	// SimpleFold steps upwards through them, and then wraps around.
	for {
		next := unicode.SimpleFold(r)
		if next <= r {
			return next
		}
		r = next
	}
}

// At returns the key and the size of the character or invalid byte at text[i].
func (k *Keys) At(text []byte, i int) (key rune, size int) {
	c := text[i]
	switch {
	case c < utf8.RuneSelf:
		return rune(k[c]), 1
	case c-0xc2 < 0xe0-0xc2 && i+1 < len(text) && !utf8.RuneStart(text[i+1]):
		return rune(k[uint(c&0x1f)<<6|uint(text[i+1]&0x3f)]), 2
	}
	r, size := utf8.DecodeRune(text[i:])
	if size == 1 {
		return invalid + rune(c), 1
	}
	if r >= firstCaseless && r <= lastCaseless {
		return r, size
	}
	return least(r), size
}

// The ideographs and kana lie in this range, in which nothing has case.
const firstCaseless, lastCaseless = 0x2e00, 0xa63f

// Match compares needle with the start of text. It returns how many bytes of text
// agreed, and whether that is a whole match.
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
		want, wantSize := k.At(needle, j)
		got, gotSize := invalid+rune(text[n]), 1
		if want < invalid {
			got, gotSize = k.At(text, n)
		}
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
	Unicode             // it can match letters outside ASCII in another case
)

// NeedOf returns what needle needs. Mind that k and s fold with the Kelvin sign
// and the long s.
func NeedOf(needle []byte) (need Need) {
	for i := 0; i < len(needle); {
		r, size := utf8.DecodeRune(needle[i:])
		switch i += size; {
		case r|0x20 == 'k' || r|0x20 == 's' || r >= utf8.RuneSelf && unicode.SimpleFold(r) != r:
			return Unicode
		case r < utf8.RuneSelf && mem.CaseBit(byte(r)) != 0:
			need = ASCII
		}
	}
	return need
}

// MaxGrowth bounds the length of a match over the length of its needle.
const MaxGrowth = 3
