package corpus

import (
	"bytes"
	"math/rand/v2"
	"unicode"
	"unicode/utf8"
)

// MakeValid overwrites with a space each byte of text that is not valid UTF-8.
func MakeValid(text []byte) {
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRune(text[i:])
		if r == utf8.RuneError && size == 1 {
			text[i] = ' '
		}
		i += size
	}
}

// MixedCase is From for valid UTF-8. A needle is the whole runes that fit in c.Length bytes, one at least, each
// in upper or lower case at random.
func (c Cut) MixedCase(text []byte) []Search {
	rng := rand.New(rand.NewPCG(c.Seed, ^uint64(c.Length)))
	return c.derive(text, func(origin int) []byte {
		for !utf8.RuneStart(text[origin]) {
			origin--
		}
		var needle []byte
		for rest := text[origin:]; len(rest) > 0; {
			r, size := utf8.DecodeRune(rest)
			if len(needle) > 0 && len(needle)+size > c.Length {
				break
			}
			other := unicode.To([]int{unicode.UpperCase, unicode.LowerCase}[rng.IntN(2)], r)
			if utf8.RuneLen(other) == size && bytes.EqualFold(utf8.AppendRune(nil, other), rest[:size]) {
				r = other
			}
			needle, rest = utf8.AppendRune(needle, r), rest[size:]
		}
		return needle
	})
}
