package fold

import (
	"encoding/binary"
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"
)

// A letter describes the forms that fold together with a character.
type letter struct {
	// The forms of the usual length have the bits of value wherever care has a one. Both hold
	// size bytes, the first in the lowest place, and then zeros.
	value, care uint32
	key         rune
	// oddPair is two bytes that each of the odd forms holds, the first in the lower place,
	// or zero if there is no such form.
	oddPair uint16
	// symbol is set if a Greek letter has two cases and one symbol form, all of two bytes, as π, Π
	// and ϖ. It is that form's bytes. The cases alone have the bits of caseValue wherever
	// caseCare has a one.
	symbol, caseValue, caseCare uint16
	size                        uint8
	hasCase                     bool // there is more than one form
}

// pageSize is how many letters are worked out together. It is only a bound: an alphabet takes
// one page or two, and a page some microseconds.
const pageSize = 128

// pages holds the letters that Keys does not, up to the end of Unicode's second plane, beyond
// which nothing has case. A page is filled, and takes memory, only once a search meets it.
var pages [2 << 16 / pageSize]struct {
	filled  sync.Once
	letters [pageSize]letter
}

// letterOf returns the letter of a valid character.
func (k *Keys) letterOf(r rune) letter {
	switch {
	case r < tabled:
		return k.letters[r]
	case inCaselessRange(r) || int(r) >= len(pages)*pageSize:
		return caselessLetter(r)
	}
	page := &pages[r/pageSize]
	page.filled.Do(func() {
		for i := range page.letters {
			page.letters[i] = k.newLetter(r - r%pageSize + rune(i))
		}
	})
	return page.letters[r%pageSize]
}

// caselessLetter returns the letter whose only form is r.
func caselessLetter(r rune) letter {
	var b [utf8.UTFMax]byte
	size := utf8.EncodeRune(b[:], r)
	return letter{value: binary.LittleEndian.Uint32(b[:]), care: allBits(size), key: r, size: uint8(size)}
}

// allBits returns a mask of the lowest size bytes.
func allBits(size int) uint32 { return 1<<(8*size) - 1 }

// newLetter works out the letter of r. Of k it needs only next.
func (k *Keys) newLetter(r rune) letter {
	if k.Next(r) == r {
		return caselessLetter(r)
	}
	var room [maxForms]rune
	forms := k.appendForms(room[:0], r)
	size := usualLength(forms)
	l := letter{key: slices.Min(forms), size: uint8(size), hasCase: true}
	inAll, inAny := ^uint32(0), uint32(0) // the bits that are set in the usual forms
	for _, f := range forms {
		var b [utf8.UTFMax]byte
		if n := utf8.EncodeRune(b[:], f); n != size {
			l.oddPair = oddPair(f, b[:n])
			continue
		}
		inAll &= binary.LittleEndian.Uint32(b[:])
		inAny |= binary.LittleEndian.Uint32(b[:])
	}
	l.value, l.care = inAll, allBits(size)&^(inAll^inAny)
	if size == 2 {
		l.setSymbol(forms)
	}
	return l
}

// setSymbol sets the fields for a symbol form, if the letter's forms of two bytes have one.
func (l *letter) setSymbol(forms []rune) {
	twoBytes := func(r rune) uint16 {
		var b [utf8.UTFMax]byte
		utf8.EncodeRune(b[:], r)
		return binary.LittleEndian.Uint16(b[:])
	}
	lower := unicode.ToLower(unicode.ToUpper(l.key))
	upper := unicode.ToUpper(lower)
	others := slices.DeleteFunc(forms, func(f rune) bool { return f == lower || f == upper || utf8.RuneLen(f) != 2 })
	// A final sigma is too common to be looked for separately.
	if len(others) != 1 || others[0] == 'ς' || !unicode.Is(unicode.Greek, lower) {
		return
	}
	l.symbol = twoBytes(others[0])
	l.caseCare = ^(twoBytes(lower) ^ twoBytes(upper))
	l.caseValue = twoBytes(lower) & l.caseCare
}

// oddPair returns the two bytes by which an odd form is looked for. Its last two are the
// rarer, since the first two are those of 63 other characters. But Cyrillic's odd forms have
// their first two to themselves, and so one pair serves a whole word.
func oddPair(form rune, encoded []byte) uint16 {
	if unicode.Is(unicode.Cyrillic, form) {
		return binary.LittleEndian.Uint16(encoded)
	}
	return binary.LittleEndian.Uint16(encoded[len(encoded)-2:])
}
