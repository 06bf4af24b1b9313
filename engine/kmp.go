package engine

import "slices"

// NewKMP returns the Knuth-Morris-Pratt algorithm. After a mismatch it keeps
// the longest border of what had matched, so it never steps back in the text:
// O(n+m) time and O(m) space on any input.
//
// Knuth, Morris and Pratt, "Fast pattern matching in strings", 1977.
func NewKMP(needle []byte, foldASCII bool) Searcher {
	if foldASCII {
		needle = slices.Clone(needle)
		for i, c := range needle {
			needle[i] = foldedKeys[c]
		}
	}
	// Knuth's refinement: skip borders that would fail on the same byte again.
	fallback := borders(needle)
	for j := 1; j < len(needle); j++ {
		if b := fallback[j]; needle[b] == needle[j] {
			fallback[j] = fallback[b]
		}
	}
	return &kmp{needle, foldASCII, fallback}
}

type kmp struct {
	needle []byte
	fold   bool
	// fallback[j] is how much still matches when needle[j] fails, or -1 if the
	// failing byte cannot be part of a match at all.
	fallback []int
}

// borders returns, for each j, the length of the longest proper prefix of
// needle[:j] that is also its suffix; -1 for j = 0.
func borders(needle []byte) []int {
	border := make([]int, len(needle)+1)
	border[0] = -1
	for j, c := range needle {
		b := border[j]
		for b >= 0 && needle[b] != c {
			b = border[b]
		}
		border[j+1] = b + 1
	}
	return border
}

func (k *kmp) Search(text []byte, r *Run) {
	needle, m, key := k.needle, len(k.needle), keysFor(k.fold)
	i, j := r.Pos, 0 // text[i-j:i] equals needle[:j]
	for i < len(text) {
		if key[text[i]] != needle[j] {
			j = k.fallback[j]
			if j < 0 {
				i, j = i+1, 0
			}
			continue
		}
		i, j = i+1, j+1
		if j >= 2 && m-j >= 8 {
			same := commonPrefix(text[i:], needle[j:], k.fold)
			i, j = i+same, j+same
		}
		if j == m {
			if !r.Report(i-m, m) {
				return
			}
			j = 0
			if r.Overlapping {
				j = k.fallback[m]
			}
		}
	}
	r.Pos = i - j
}
