package bitstream

import (
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/charset"
)

// This file compiles sets of characters, which are one to four bytes each in UTF-8.

// longestCount is the most optional bytes that are counted. More are taken for any number.
// It is the parser's limit on a count, so that one of single bytes is always exact.
const longestCount = 1000

var continuations = charset.ByteRange(0x80, 0xbf)

// chars is before for a character of set, repeated from least to most times.
func (c *compiler) chars(set charset.Set, least, most int, markers stream) stream {
	if most == 0 || markers == everywhere && least == 0 {
		return markers
	}
	if set.IsASCII() || c.script == asciiOnly {
		return c.repeat(unit{c.class(set.ASCII()), 1}, least, most, markers)
	}
	forms := set.Forms()
	shortest, longest := forms.Lengths()
	if len(set) == 2 && set[0] == set[1] && set[0] != utf8.RuneError && utf8.ValidRune(set[0]) {
		return c.repeat(unit{c.sequence(forms[longest][:longest]), longest}, least, most, markers)
	}
	if c.script == bytewise {
		c.widened = true
		return c.repeat(unit{c.class(forms.Bytes()), 1}, least*shortest, charset.Times(most, longest), markers)
	}
	own, others := c.spell(set, &forms)
	if others == (engine.Class{}) {
		return c.repeat(own, least, most, markers)
	}
	c.widened = true
	return c.mixedChars(own, others, least, most, longest, markers)
}

// mixedChars is chars for a set that has other characters than the script's own, given by their
// first bytes. None has more than "longest" bytes.
func (c *compiler) mixedChars(own unit, others engine.Class, least, most, longest int, markers stream) stream {
	leads, inner := c.class(others), c.class(continuations)
	if own.width > 0 {
		leads = c.or(leads, own.starts)
	}
	bytes := c.or(leads, inner)
	if most == 1 || least <= 1 && most == charset.Unbounded {
		if most > 1 {
			inner = bytes
		}
		one := c.advance(c.star(markers, inner), 1, leads)
		if least == 0 {
			return c.or(markers, one)
		}
		return one
	}

	// Counting characters of varying width would take two steps each. Counting bytes is loose, so
	// it is left to the repeats that hold some other character, which are few.
	byBytes := c.repeat(unit{bytes, 1}, least, charset.Times(most, longest), markers)
	if own.width == 0 {
		return byBytes
	}
	ownBytes := own.starts
	for range own.width - 1 {
		ownBytes = c.or(own.starts, c.lookBack(ownBytes))
	}
	pastOther := c.advance(c.star(markers, bytes), 1, c.and(bytes, c.xor(everywhere, ownBytes)))
	holdsOther := c.and(c.star(pastOther, bytes), leads)
	return c.or(c.repeat(own, least, most, markers), c.and(byBytes, holdsOther))
}

// repeat is before for a unit that is repeated from least to most times.
func (c *compiler) repeat(u unit, least, most int, markers stream) stream {
	switch optional := most - least; {
	case optional == 0 || markers == everywhere:
	case optional <= longestCount/u.width:
		markers = c.upTo(markers, u, optional)
	case u.width == 1:
		markers = c.star(markers, u.starts)
		c.widened = c.widened || most < charset.Unbounded
	default:
		// A marker passes over the bytes that follow a lead, and stops if that is no unit's.
		passed := c.star(markers, c.or(u.starts, c.class(continuations)))
		markers, c.widened = c.or(markers, c.and(passed, u.starts)), true
	}
	return c.exactly(markers, u, least)
}

// sequence returns the stream of the starts of a byte of each class in a row.
func (c *compiler) sequence(classes []engine.Class) stream {
	markers := everywhere
	for i := len(classes) - 1; i >= 0; i-- {
		markers = c.advance(markers, 1, c.class(classes[i]))
	}
	return markers
}

// spell parts a set in two. own has the characters of the script, each of which is surely valid;
// its width is zero if there are none. others has the first bytes of the rest.
func (c *compiler) spell(set charset.Set, forms *charset.Forms) (own unit, others engine.Class) {
	others = forms.Leads()
	add := func(spelling []engine.Class) {
		starts := c.sequence(spelling)
		if own.width > 0 {
			starts = c.or(own.starts, starts)
		}
		own = unit{starts, len(spelling)}
		// Otherwise the lead can also stand alone, as an invalid byte.
		if !set.Has(utf8.RuneError) {
			others[3] &^= spelling[0][3]
		}
	}
	if c.script == threeBytes {
		// After the leads E0 and ED, some continuation bytes are not valid.
		if f := set.Within(0x1000, 0xcfff).Forms(); f.Has(3) {
			add(f[3][:3])
			c.widened = true // not every way to combine the bytes is a member
		}
		return own, others
	}
	for i := range rune(2) {
		first := (c.script.lead() + i) & 0x1f << 6
		if f := set.Within(first, first+0x3f).Forms(); f.Has(2) {
			add(f[2][:2])
		}
	}
	return own, others
}
