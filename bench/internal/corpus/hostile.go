package corpus

import "slices"

// A Hostile is a family of texts and needles made to defeat a searcher's prefilter or its skips.
type Hostile struct {
	Name   string
	text   func(size, length int) ([]byte, error)
	needle func(length int) []byte
}

// Search returns a needle of the given length in a text of the given size, which is no smaller. The text ends
// with the needle, so that a searcher that gives up early gets the count wrong.
func (h Hostile) Search(size, length int) (Search, error) {
	text, err := h.text(size, length)
	if err != nil {
		return Search{}, err
	}
	needle := h.needle(length)
	copy(text[size-length:], needle)
	return Whole(text, needle), nil
}

// Hostiles returns every family.
func Hostiles() []Hostile {
	return []Hostile{
		{"run-odd-first", periodic("a"), flawed("a", 'b', first)},
		{"run-odd-middle", periodic("a"), flawed("a", 'b', middle)},
		{"run-odd-last", periodic("a"), flawed("a", 'b', last)},
		{"period2", periodic("ab"), stumbling("ab", last)},
		{"period3", periodic("xyz"), stumbling("xyz", middle)},
		// Package bytes looks for the first byte, which this text lacks, and so runs as fast as the bare scan.
		{"abc-odd-first", periodic("abc"), flawed("abc", 'a'-1, first)},
		{"period7", periodic("abacabd"), stumbling("abacabd", middle)},
		{"short-runs", shortRuns("a"), unbroken("a")},
		{"short-periods", shortRuns("xyz"), unbroken("xyz")},
		{"fibonacci", fibonacciText, fibonacci},
		{"fibonacci-flawed", fibonacciText, flawedFibonacci},
		// A searcher that learns from the prose takes z for rare and e for common: wrong in the run.
		{"prose-then-run", proseThenRun('z'), flawed("z", 'e', middle)},
	}
}

func first(int) int         { return 0 }
func middle(length int) int { return length / 2 }
func last(length int) int   { return length - 1 }

func periodic(unit string) func(size, length int) ([]byte, error) {
	return func(size, _ int) ([]byte, error) { return repeat([]byte(unit), size), nil }
}

// shortRuns makes runs of unit that stop one byte short of the needle.
func shortRuns(unit string) func(size, length int) ([]byte, error) {
	return func(size, length int) ([]byte, error) { return repeat(flawed(unit, '-', last)(length), size), nil }
}

func proseThenRun(c byte) func(size, length int) ([]byte, error) {
	return func(size, _ int) ([]byte, error) {
		head, err := generatedProse.Bytes(size / 2)
		return slices.Concat(head, repeat([]byte{c}, size-size/2)), err
	}
}

func unbroken(unit string) func(length int) []byte {
	return func(length int) []byte { return repeat([]byte(unit), length) }
}

// flawed makes needles that repeat unit but for one odd byte.
func flawed(unit string, odd byte, where func(length int) int) func(length int) []byte {
	return func(length int) []byte {
		needle := repeat([]byte(unit), length)
		needle[where(length)] = odd
		return needle
	}
}

// stumbling is like flawed, but the odd byte is the period's next one, so no byte of the needle is rare.
func stumbling(unit string, where func(length int) int) func(length int) []byte {
	return func(length int) []byte {
		return flawed(unit, unit[(where(length)+1)%len(unit)], where)(length)
	}
}

// fibonacci returns a prefix of the Fibonacci word abaababaab..., the worst case for chains of borders.
func fibonacci(length int) []byte {
	word, previous := []byte("ab"), 1
	for len(word) < length {
		word, previous = append(word, word[:previous]...), len(word)
	}
	return word[:length:length]
}

func fibonacciText(size, _ int) ([]byte, error) { return fibonacci(size), nil }

func flawedFibonacci(length int) []byte {
	needle := fibonacci(length)
	needle[last(length)] ^= 'a' ^ 'b'
	return needle
}
