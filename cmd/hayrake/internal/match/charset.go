package match

import (
	"cmp"
	"regexp/syntax"
	"slices"
	"unicode"
)

// A charSet is a set of characters, as ranges that may overlap and come in any order.
type charSet []charRange

// A charRange includes both of its bounds.
type charRange struct{ low, high rune }

// addTable adds the characters of a Unicode table.
func (s *charSet) addTable(table *unicode.RangeTable) {
	add := func(low, high, stride rune) {
		if stride == 1 {
			*s = append(*s, charRange{low, high})
			return
		}
		for r := low; r <= high; r += stride {
			*s = append(*s, charRange{r, r})
		}
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
}

// addChar adds r and, if anyCase is set, its other cases.
func (s *charSet) addChar(r rune, anyCase bool) {
	*s = append(*s, charRange{r, r})
	if !anyCase {
		return
	}
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		*s = append(*s, charRange{other, other})
	}
}

// addLeaf adds the characters of re if it is a class or a single character, and
// reports whether it is.
func (s *charSet) addLeaf(re *syntax.Regexp) bool {
	switch {
	case re.Op == syntax.OpCharClass:
		for pair := range slices.Chunk(re.Rune, 2) {
			*s = append(*s, charRange{pair[0], pair[1]})
		}
	case re.Op == syntax.OpLiteral && len(re.Rune) == 1:
		s.addChar(re.Rune[0], re.Flags&syntax.FoldCase != 0)
	default:
		return false
	}
	return true
}

// merged sorts the ranges and joins those that overlap or touch. It overwrites s.
func (s charSet) merged() charSet {
	slices.SortFunc(s, func(a, b charRange) int { return cmp.Compare(a.low, b.low) })
	merged := s[:0]
	for _, r := range s {
		if n := len(merged); n > 0 && r.low <= merged[n-1].high+1 {
			merged[n-1].high = max(merged[n-1].high, r.high)
		} else {
			merged = append(merged, r)
		}
	}
	return merged
}

// complement returns the characters that are not in s. It overwrites s.
func (s charSet) complement() charSet {
	var gaps charSet
	next := rune(0)
	for _, r := range s.merged() {
		if next < r.low {
			gaps = append(gaps, charRange{next, r.low - 1})
		}
		next = r.high + 1
	}
	if next <= unicode.MaxRune {
		gaps = append(gaps, charRange{next, unicode.MaxRune})
	}
	return gaps
}

// class returns the expression for one character of s. It overwrites s.
func (s charSet) class() *syntax.Regexp {
	class := &syntax.Regexp{Op: syntax.OpCharClass}
	for _, r := range s.merged() {
		class.Rune = append(class.Rune, r.low, r.high)
	}
	return class
}
