package fuzz

import (
	"fmt"
	"slices"
)

// A class is one position of a class pattern.
type class struct {
	listed  [256]bool
	negated bool
}

func classOf(members ...byte) class {
	var c class
	for _, b := range members {
		c.listed[b] = true
	}
	return c
}

func span(low, high byte) class {
	var c class
	for b := int(low); b <= int(high); b++ {
		c.listed[b] = true
	}
	return c
}

func (c class) not() class {
	c.negated = !c.negated
	return c
}

var (
	anyByte   = span(0, 255)
	noByte    = anyByte.not()
	everyByte = anyByte.bytes(exact)
	digit     = span('0', '9')
	word      = classOf([]byte("0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")...)
)

// members folds before it negates.
func (c class) members(r reading) [256]bool {
	set := c.listed
	if r == foldedClasses {
		for b := 'a'; b <= 'z'; b++ {
			set[b] = set[b] || set[b^0x20]
			set[b^0x20] = set[b]
		}
	}
	for b := range set {
		set[b] = set[b] != c.negated
	}
	return set
}

// spell writes pattern in the syntax of CompileClasses.
func spell(pattern []class) []byte {
	var out []byte
	for len(pattern) > 0 {
		n := 1
		for n < len(pattern) && pattern[n] == pattern[0] {
			n++
		}
		out = append(out, pattern[0].String()...)
		if n > 1 {
			out = fmt.Appendf(out, "{%d}", n)
		}
		pattern = pattern[n:]
	}
	return out
}

// String spells c, which must list a byte.
func (c class) String() string {
	switch c {
	case anyByte:
		return "."
	case digit:
		return `\d`
	case word:
		return `\w`
	}
	ranges, count := "", 0
	for low := 0; low < len(c.listed); low++ {
		if !c.listed[low] {
			continue
		}
		high := low
		for high < 255 && c.listed[high+1] {
			high++
		}
		ranges += spellByte(low)
		if high > low {
			ranges += "-" + spellByte(high)
		}
		count, low = count+high-low+1, high
	}
	switch {
	case c.negated:
		return "[^" + ranges + "]"
	case count > 1:
		return "[" + ranges + "]"
	}
	return ranges
}

func spellByte(b int) string {
	switch {
	case word.listed[b]:
		return string(rune(b))
	case '!' <= b && b <= '~':
		return `\` + string(rune(b))
	}
	return fmt.Sprintf(`\x%02x`, b)
}

// loosen returns a pattern that matches needle, with about percent of its
// positions widened by bytes of alphabet and others.
func (g generator) loosen(needle, alphabet []byte, percent int) []class {
	pattern := make([]class, len(needle))
	for i, b := range needle {
		pattern[i] = classOf(b)
		if g.IntN(100) < percent {
			pattern[i] = g.classAround(b, alphabet)
		}
	}
	return pattern
}

// classAround returns a class that holds b.
func (g generator) classAround(b byte, alphabet []byte) class {
	other := g.random(alphabet, 1)[0]
	switch kind := g.IntN(8); {
	case kind == 0:
		return anyByte
	case kind == 1:
		return span(min(b, other), max(b, other))
	case kind == 2 && other != b:
		return classOf(other).not()
	case kind == 3:
		// A product of nibbles would also hold the bytes that mix these two.
		return classOf(b, b^0x11)
	case kind == 4:
		// More different rows of nibbles than a byte has bits.
		return classOf(append(g.random(everyByte, 40), b)...)
	case kind == 5 && digit.listed[b]:
		return digit
	case kind == 5 && word.listed[b]:
		return word
	}
	return classOf(b, other)
}

func (c class) bytes(r reading) []byte {
	var members []byte
	for b, in := range c.members(r) {
		if in {
			members = append(members, byte(b))
		}
	}
	return members
}

// instance returns a string that pattern matches, except at its empty classes.
func (g generator) instance(pattern []class, r reading) []byte {
	text := make([]byte, len(pattern))
	for i, c := range pattern {
		text[i] = g.find(c.members(r), true)
	}
	return text
}

// outsider returns a byte that c lacks, if it lacks any. It prefers one that
// takes its high nibble from one member and its low nibble from another.
func (g generator) outsider(c class, r reading) byte {
	set, members := c.members(r), c.bytes(r)
	for range min(len(members), 8) {
		pair := g.random(members, 2)
		if b := pair[0]&0xf0 | pair[1]&0x0f; !set[b] {
			return b
		}
	}
	return g.find(set, false)
}

// find returns a byte that is in set, or one that is not, if there is such a byte.
func (g generator) find(set [256]bool, in bool) byte {
	b := byte(g.IntN(256))
	for range set {
		if set[b] == in {
			break
		}
		b++
	}
	return b
}

// classProblem writes over text some instances of pattern, which must not be
// empty, and some that fail at one position.
func (g generator) classProblem(text []byte, pattern []class, r reading) problem {
	instance := g.instance(pattern, r)
	for range 4 {
		i, miss := g.IntN(len(pattern)), slices.Clone(instance)
		miss[i] = g.outsider(pattern[i], r)
		g.plant(text, miss, 1)
	}
	g.plant(text, instance, g.IntN(3))
	return solveClasses(text, pattern, r)
}
