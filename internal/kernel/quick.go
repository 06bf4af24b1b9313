package kernel

import "bytes"

// Quick searches with no preparation, for 2 <= len(needle) <= len(text) and
// len(text) >= 16. It returns the first match, -1 if there is none, or -2-pos
// if false candidates made it give up with no match before pos.
func Quick(l Level, text, needle []byte) int {
	switch l {
	case AVX2:
		return quickAVX2(&text[0], len(text), &needle[0], len(needle))
	case SSE4:
		return quickSSE4(&text[0], len(text), &needle[0], len(needle))
	}
	return quickGo(text, needle)
}

// quickGo leaves short texts to the standard library, which has assembly of its
// own on most architectures. Its worst case is not linear, so it hands back
// whatever lies past quickGoReach.
func quickGo(text, needle []byte) int {
	const quickGoReach = 1024
	if len(text)-len(needle) < quickGoReach {
		return bytes.Index(text, needle)
	}
	if i := bytes.Index(text[:quickGoReach+len(needle)-1], needle); i >= 0 {
		return i
	}
	return -2 - quickGoReach
}
