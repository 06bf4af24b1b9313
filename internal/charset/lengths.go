package charset

import (
	"regexp/syntax"
	"unicode/utf8"
)

// Unbounded stands for any length or count. Twice it still fits an int of 32 bits.
const Unbounded = 1 << 29

// Counts returns how many times a node repeats its child: once, unless it is a repeat.
func Counts(re *syntax.Regexp) (least, most int) {
	switch re.Op {
	case syntax.OpStar:
		return 0, Unbounded
	case syntax.OpPlus:
		return 1, Unbounded
	case syntax.OpQuest:
		return 0, 1
	case syntax.OpRepeat:
		if re.Max < 0 {
			return re.Min, Unbounded
		}
		return re.Min, re.Max
	}
	return 1, 1
}

// Times multiplies lengths or counts, and stops at Unbounded.
func Times(a, b int) int { return int(min(int64(a)*int64(b), Unbounded)) }

// Lengths bounds the bytes in a match of re. With asciiText set, it does so for a text that
// is all ASCII, where each character is one byte.
func Lengths(re *syntax.Regexp, asciiText bool) (least, most int) {
	add := func(l, m int) { least, most = min(least+l, Unbounded), min(most+m, Unbounded) }
	switch {
	case re.Op == syntax.OpAlternate:
		least = Unbounded
		for _, sub := range re.Sub {
			l, m := Lengths(sub, asciiText)
			least, most = min(least, l), max(most, m)
		}
	case re.Op == syntax.OpLiteral && re.Flags&syntax.FoldCase == 0:
		for _, r := range re.Rune {
			add(Set{r, r}.lengths(asciiText))
		}
	default:
		for _, s := range OfLeaf(re) {
			add(s.lengths(asciiText))
		}
		for _, sub := range re.Sub {
			add(Lengths(sub, asciiText))
		}
	}
	leastTimes, mostTimes := Counts(re)
	return Times(least, leastTimes), Times(most, mostTimes)
}

func (s Set) lengths(asciiText bool) (least, most int) {
	switch {
	case asciiText || s.IsASCII():
		return 1, 1
	case s.Has(utf8.RuneError):
		return 1, encodedLength(s[len(s)-1])
	}
	return encodedLength(s[0]), encodedLength(s[len(s)-1])
}

// encodedLength is utf8.RuneLen, with three for a surrogate.
func encodedLength(r rune) int {
	if n := utf8.RuneLen(r); n > 0 {
		return n
	}
	return 3
}

// Flatten appends the parts that follow one another in re, with no groups around them.
func Flatten(parts []*syntax.Regexp, re *syntax.Regexp) []*syntax.Regexp {
	if re.Op != syntax.OpConcat && re.Op != syntax.OpCapture {
		return append(parts, re)
	}
	for _, sub := range re.Sub {
		parts = Flatten(parts, sub)
	}
	return parts
}
