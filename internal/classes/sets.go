package classes

import "github.com/hayrake/hayrake/engine"

var (
	digits        = span('0', '9')
	alphanumerics = union(digits, bothCases(span('a', 'z')))
	wordBytes     = union(alphanumerics, span('_', '_'))
	// As in regexp, a vertical tab is not a space.
	spaces = union(span('\t', '\n'), span('\f', '\r'), span(' ', ' '))

	// Each of these holds both cases of a letter or neither, so needs no folding.
	shorthands = map[byte]engine.Class{
		'd': digits, 'D': complement(digits),
		'w': wordBytes, 'W': complement(wordBytes),
		's': spaces, 'S': complement(spaces),
	}
)

// span returns the bytes from lo to hi, both included.
func span(lo, hi byte) (s engine.Class) {
	for c := int(lo); c <= int(hi); c++ {
		s.Add(byte(c))
	}
	return s
}

func union(sets ...engine.Class) (all engine.Class) {
	for _, s := range sets {
		for i := range s {
			all[i] |= s[i]
		}
	}
	return all
}

func complement(s engine.Class) engine.Class { return engine.Class{^s[0], ^s[1], ^s[2], ^s[3]} }

// bothCases adds the other case of each ASCII letter.
func bothCases(s engine.Class) engine.Class {
	for upper := byte('A'); upper <= 'Z'; upper++ {
		if lower := upper - 'A' + 'a'; s.Has(upper) || s.Has(lower) {
			s.Add(upper)
			s.Add(lower)
		}
	}
	return s
}
