// Package charset reads the sets of characters out of a parsed regular expression, and
// says which bytes spell them in UTF-8. It is tested in package regexp.
package charset

import (
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
)

// A Set is characters, as sorted pairs of inclusive bounds. One that has U+FFFD also
// matches each byte that is not valid UTF-8.
type Set []rune

var (
	anyChar       = Set{0, unicode.MaxRune}
	anyButNewline = Set{0, '\n' - 1, '\n' + 1, unicode.MaxRune}
)

// Word is the characters that \b takes for part of a word.
var Word = Set{'0', '9', 'A', 'Z', '_', '_', 'a', 'z'}

// OfRune returns the characters that a literal's r matches under the given flags.
func OfRune(r rune, flags syntax.Flags) Set {
	s := Set{r, r}
	if flags&syntax.FoldCase != 0 {
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			s = append(s, other, other)
		}
		slices.Sort(s)
	}
	return s
}

// Single returns the set of an expression that matches exactly one character.
func Single(re *syntax.Regexp) (s Set, ok bool) {
	switch re.Op {
	case syntax.OpLiteral:
		if len(re.Rune) == 1 {
			return OfRune(re.Rune[0], re.Flags), true
		}
	case syntax.OpCharClass:
		return re.Rune, true
	case syntax.OpAnyChar:
		return anyChar, true
	case syntax.OpAnyCharNotNL:
		return anyButNewline, true
	case syntax.OpCapture:
		return Single(re.Sub[0])
	}
	return nil, false
}

// OfLeaf returns a set for each character that a leaf of an expression reads, and none for
// any other node.
func OfLeaf(re *syntax.Regexp) (each []Set) {
	if re.Op == syntax.OpLiteral {
		for _, r := range re.Rune {
			each = append(each, OfRune(r, re.Flags))
		}
	} else if s, ok := Single(re); ok && re.Op != syntax.OpCapture {
		each = append(each, s)
	}
	return each
}

// Has reports whether r is in the set.
func (s Set) Has(r rune) bool {
	i, found := slices.BinarySearch(s, r)
	return found || i%2 == 1
}

// IsASCII reports whether the set has nothing else.
func (s Set) IsASCII() bool { return len(s) == 0 || s[len(s)-1] < utf8.RuneSelf }

// ASCII returns the members that are ASCII.
func (s Set) ASCII() (c engine.Class) {
	for ; len(s) > 0 && s[0] < utf8.RuneSelf; s = s[2:] {
		AddBytes(&c, s[0], min(s[1], utf8.RuneSelf-1))
	}
	return c
}

// Within returns the members from lo to hi.
func (s Set) Within(lo, hi rune) (part Set) {
	for pair := range slices.Chunk(s, 2) {
		if first, last := max(pair[0], lo), min(pair[1], hi); first <= last {
			part = append(part, first, last)
		}
	}
	return part
}

// Forms describes how a set is spelled: Forms[n][i] holds the i'th bytes of its members of
// n bytes. Not every combination of those need be a member.
type Forms [utf8.UTFMax + 1][utf8.UTFMax]engine.Class

// firstOfLength[n] is the first character that takes n bytes.
var firstOfLength = [...]rune{1: 0, 0x80, 0x800, 0x10000, unicode.MaxRune + 1}

// Forms returns how the set is spelled. An invalid byte is a form of one byte.
func (s Set) Forms() (f Forms) {
	if s.Has(utf8.RuneError) {
		AddBytes(&f[1][0], utf8.RuneSelf, 0xff)
	}
	for pair := range slices.Chunk(s, 2) {
		for n := 1; n <= utf8.UTFMax; n++ {
			if lo, hi := max(pair[0], firstOfLength[n]), min(pair[1], firstOfLength[n+1]-1); lo <= hi {
				addSpellings(f[n][:n], lo, hi)
			}
		}
	}
	return f
}

// addSpellings adds the bytes of the characters from lo to hi, which all have as many bytes
// as form has classes.
func addSpellings(form []engine.Class, lo, hi rune) {
	for i := range form {
		shift := 6 * (len(form) - 1 - i)
		switch l, h := lo>>shift, hi>>shift; {
		case i == 0:
			lead := [...]rune{0, 0xc0, 0xe0, 0xf0}[len(form)-1]
			AddBytes(&form[i], lead|l, lead|h)
		case h-l >= 0x3f:
			AddBytes(&form[i], 0x80, 0xbf)
		case l&0x3f <= h&0x3f:
			AddBytes(&form[i], 0x80|l&0x3f, 0x80|h&0x3f)
		default:
			AddBytes(&form[i], 0x80|l&0x3f, 0xbf)
			AddBytes(&form[i], 0x80, 0x80|h&0x3f)
		}
	}
}

// Has reports whether some form has n bytes.
func (f *Forms) Has(n int) bool { return f[n][0] != engine.Class{} }

// Lengths returns the bytes in the shortest form and in the longest, or zeros if there is none.
func (f *Forms) Lengths() (shortest, longest int) {
	for n := utf8.UTFMax; n > 0; n-- {
		if f.Has(n) {
			shortest, longest = n, max(longest, n)
		}
	}
	return shortest, longest
}

// Leads returns the first bytes of the forms.
func (f *Forms) Leads() (all engine.Class) {
	for n := range f {
		all = Union(all, f[n][0])
	}
	return all
}

// Bytes returns every byte of every form.
func (f *Forms) Bytes() (all engine.Class) {
	for n := range f {
		for _, c := range f[n][:n] {
			all = Union(all, c)
		}
	}
	return all
}

// BytesOf returns every byte that a match of re can hold.
func BytesOf(re *syntax.Regexp) (all engine.Class) {
	for _, s := range OfLeaf(re) {
		forms := s.Forms()
		all = Union(all, forms.Bytes())
	}
	for _, sub := range re.Sub {
		all = Union(all, BytesOf(sub))
	}
	return all
}

// AddBytes adds the bytes from lo to hi to a class.
func AddBytes(c *engine.Class, lo, hi rune) {
	for w := lo / 64; w <= hi/64 && lo <= hi; w++ {
		c[w] |= ^uint64(0) << max(lo-64*w, 0) & (^uint64(0) >> max(64*w+63-hi, 0))
	}
}

// ByteRange returns the class of the bytes from lo to hi.
func ByteRange(lo, hi rune) (c engine.Class) {
	AddBytes(&c, lo, hi)
	return c
}

// Union returns the bytes that are in either class.
func Union(a, b engine.Class) engine.Class {
	return engine.Class{a[0] | b[0], a[1] | b[1], a[2] | b[2], a[3] | b[3]}
}

// Complement returns the bytes that are not in a class.
func Complement(c engine.Class) engine.Class { return engine.Class{^c[0], ^c[1], ^c[2], ^c[3]} }
