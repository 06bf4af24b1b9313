package tiertest

import "github.com/hayrake/hayrake"

func lower(c byte) byte {
	if 'A' <= c && c <= 'Z' {
		return c + 'a' - 'A'
	}
	return c
}

func startsWith(text, needle []byte, fold bool) bool {
	if len(text) < len(needle) {
		return false
	}
	for i, c := range needle {
		if text[i] != c && (!fold || lower(text[i]) != lower(c)) {
			return false
		}
	}
	return true
}

// naive returns the leftmost matches that do not overlap. The earlier needle wins a tie.
func naive(text []byte, fold bool, needles ...[]byte) (matches []hayrake.Match) {
	for pos := 0; pos < len(text); pos++ {
		for i, needle := range needles {
			if startsWith(text[pos:], needle, fold) {
				matches = append(matches, hayrake.Match{Start: pos, End: pos + len(needle), Pattern: i})
				pos += len(needle) - 1
				break
			}
		}
	}
	return matches
}

func naiveIndex(text, needle []byte, fold bool) int {
	for pos := range text {
		if startsWith(text[pos:], needle, fold) {
			return pos
		}
	}
	return -1
}

func naiveLastIndex(text, needle []byte, fold bool) int {
	pos := len(text) - 1
	for pos >= 0 && !startsWith(text[pos:], needle, fold) {
		pos--
	}
	return pos
}
