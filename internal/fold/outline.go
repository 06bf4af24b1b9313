package fold

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/hayrake/hayrake/internal/kernel"
)

// An Outline describes how matches begin, as a [Window] does, but takes only a few nanoseconds
// for each character to fill. In place of classes it has the bits on which a character's usual
// forms agree, and its pairs are bytes of the odd forms.
//
// So a match either agrees with the outline, or has a pair at most Len bytes past its start.
// A match that agrees is not preceded by one whose pair is still to come: that pair's form would
// lie within both, and no form that makes one match disagree lets another agree.
type Outline struct {
	kernel.Outline
	// Len is how many bytes the outline covers.
	Len int
}

// minSelective is the fewest characters that give each probe one of its own. A shorter outline
// passes too many false candidates if its masks admit symbol forms: with U+0345, that of ι also
// admits α, ε, ν, ρ and υ. So it treats those forms as odd ones, while it has room for their pairs.
const minSelective = 4

// Fill makes the zero Outline describe the first characters of needle, which is not empty.
func (o *Outline) Fill(needle []byte) {
	keys := TheKeys()
	// A character's last byte tells it best from the others of its script.
	var lastBytes [kernel.OutlineLen]uint8
	// latest is a ring of the last few letters. Those that no table holds lie at the same place in untabled.
	var latest [minSelective]*letter
	var untabled [minSelective]letter
	count, length := uint(0), uint(0)
	for i := 0; i < len(needle); count++ {
		l := &untabled[count%minSelective]
		switch {
		case needle[i] < utf8.RuneSelf:
			l = &keys.letters[needle[i]]
			i++
		case startsTwoBytes(needle, i):
			l = &keys.letters[decodeTwoBytes(needle, i)]
			i += 2
		default:
			i += keys.decodeLetter(needle[i:], l)
		}
		end := length + uint(l.size)
		if length >= kernel.OutlineLen || end > kernel.OutlineLen || l.oddPair != 0 && !o.addPair(l.oddPair) {
			break
		}
		binary.LittleEndian.PutUint32(o.Value[length:length+4], l.value)
		binary.LittleEndian.PutUint32(o.Care[length:length+4], l.care)
		lastBytes[count] = uint8(end - 1)
		latest[count%minSelective] = l
		length = end
	}
	o.Len = int(length)
	o.Probes = [...]uint8{lastBytes[0], lastBytes[count/3], lastBytes[2*count/3], lastBytes[count-1]}
	if count < minSelective {
		o.Probes[2] = 0 // in place of a second probe of the last character
		for i, l := range latest[:count] {
			if l.symbol != 0 && o.addPair(l.symbol) {
				binary.LittleEndian.PutUint16(o.Value[lastBytes[i]-1:], l.caseValue)
				binary.LittleEndian.PutUint16(o.Care[lastBytes[i]-1:], l.caseCare)
			}
		}
	}
}

// decodeLetter sets l to the letter of the first character or invalid byte of text, and
// returns how many bytes that has.
func (k *Keys) decodeLetter(text []byte, l *letter) int {
	r, size := utf8.DecodeRune(text)
	if r == utf8.RuneError && size == 1 {
		*l = letter{value: uint32(text[0]), care: allBits(1), size: 1}
	} else {
		*l = k.letterOf(r)
	}
	return size
}

// addPair lists a pair unless it is listed already, and reports false if there is no room.
func (o *Outline) addPair(pair uint16) bool {
	if o.lists(pair) {
		return true
	}
	if int(o.NumPairs) >= len(o.Pairs) {
		return false
	}
	o.Pairs[o.NumPairs] = pair
	o.NumPairs++
	return true
}

// lists reports whether a pair other than zero is listed.
func (o *Outline) lists(pair uint16) bool { return pair == o.Pairs[0] || pair == o.Pairs[1] }

// HasOddFormAt reports whether one of the pairs lies at text[i].
func (o *Outline) HasOddFormAt(text []byte, i int) bool {
	if i+1 >= len(text) {
		return false
	}
	pair := uint16(text[i]) | uint16(text[i+1])<<8
	return pair != 0 && o.lists(pair)
}
