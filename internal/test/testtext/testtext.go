// Package testtext makes texts for the tests of several packages. It uses nothing of
// the library, so that oracles can rely on it. It is tested only through those tests.
package testtext

import "slices"

// Fibonacci returns n bytes of the Fibonacci word, whose prefixes have long chains
// of borders.
func Fibonacci(n int) []byte {
	shorter, longer := []byte("a"), []byte("ab")
	for len(longer) < n {
		shorter, longer = longer, slices.Concat(longer, shorter)
	}
	return longer[:n]
}

// LowerASCII returns a copy of text with the letters A to Z in lower case.
func LowerASCII(text []byte) []byte {
	text = slices.Clone(text)
	for i, c := range text {
		if 'A' <= c && c <= 'Z' {
			text[i] += 'a' - 'A'
		}
	}
	return text
}
