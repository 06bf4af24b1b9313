package fuzzy

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/mem"
)

// symbols reads a text as symbols, and says which positions of the pattern each matches.
type symbols struct {
	m     int // positions in the pattern
	words int // in a row of masks
	// masks has a row for each kind of symbol, with a bit for each position that it matches.
	masks []uint64

	// A byte below firstWide is a symbol by itself, and its row has its number. For a pattern of
	// classes that is every byte, and for a needle every ASCII byte.
	firstWide int
	// wide lists, in order, the keys of the needle's other symbols. Their rows follow, and then one
	// of zeros.
	wide []rune
	// twoByteRows gives the row of each character of two bytes. It is nil if all have the row of zeros.
	twoByteRows *[firstOfThreeBytes]uint16
	// firstBlocks has the first word of each row, for runFirstBlock: a short pattern's positions are in
	// its top bits, and the bits below them are ones.
	firstBlocks []uint64
	// foldKeys gives the keys under Unicode folding, and is otherwise nil.
	foldKeys *fold.Keys
}

// firstOfThreeBytes is the first character that UTF-8 spells with three bytes.
const firstOfThreeBytes = 0x800

// lengthOf returns the symbols in a pattern, and what one is called.
func lengthOf(p *engine.Pattern) (m int, unit string) {
	if len(p.Classes) > 0 {
		return len(p.Classes), "position"
	}
	return utf8.RuneCount(p.Needle), "character"
}

func newSymbols(p *engine.Pattern, m int, foldUnicode bool) symbols {
	s := newMasks(p, m, foldUnicode)
	s.firstBlocks = make([]uint64, len(s.masks)/s.words)
	for row := range s.firstBlocks {
		s.firstBlocks[row] = ^(^s.masks[row*s.words] << s.unusedBits())
	}
	for i, key := range s.wide {
		s.addTwoByteRow(key, s.firstWide+i)
	}
	if s.foldKeys != nil {
		s.addTwoByteRow('s', 's') // for its case U+017F
	}
	return s
}

// unusedBits returns how many bits of the first block stand for no position.
func (s *symbols) unusedBits() uint { return uint(64-min(s.m, 64)) % 64 }

// addTwoByteRow enters a row for each character of two bytes that matches r.
func (s *symbols) addTwoByteRow(r rune, row int) {
	for c := r; ; {
		if c >= utf8.RuneSelf && c < firstOfThreeBytes {
			if s.twoByteRows == nil {
				s.twoByteRows = (*[firstOfThreeBytes]uint16)(slices.Repeat([]uint16{uint16(s.firstWide + len(s.wide))}, firstOfThreeBytes))
			}
			s.twoByteRows[c] = uint16(row)
		}
		c = unicode.SimpleFold(c)
		if s.foldKeys == nil || c == r {
			return
		}
	}
}

// twoByteRow returns the row of the character with which text begins, if that has two bytes.
func (s *symbols) twoByteRow(text []byte) (row int, ok bool) {
	const firstLead, pastLeads, continuation = 0xc2, 0xe0, 0x80
	if len(text) < 2 || text[0]-firstLead >= pastLeads-firstLead || text[1]&0xc0 != continuation {
		return 0, false
	}
	if s.twoByteRows == nil {
		return len(s.firstBlocks) - 1, true
	}
	return int(s.twoByteRows[int(text[0]&0x1f)<<6|int(text[1]&0x3f)]), true
}

func newMasks(p *engine.Pattern, m int, foldUnicode bool) symbols {
	s := symbols{m: m, words: (m + 63) / 64, firstWide: 256}
	set := func(row, position int) { s.masks[row*s.words+position/64] |= 1 << (position % 64) }
	if len(p.Classes) > 0 {
		s.masks = make([]uint64, s.firstWide*s.words)
		for i := range p.Classes {
			for c := range s.firstWide {
				if p.Classes[i].Has(byte(c)) {
					set(c, i)
				}
			}
		}
		return s
	}

	s.firstWide = utf8.RuneSelf
	if foldUnicode {
		s.foldKeys = fold.TheKeys()
	}
	keys := make([]rune, 0, m)
	for pos := 0; pos < len(p.Needle); {
		key, size := s.keyAt(p.Needle, pos)
		keys, pos = append(keys, key), pos+size
	}
	s.wide = slices.Compact(slices.Sorted(slices.Values(keys)))
	s.wide = slices.Clone(slices.DeleteFunc(s.wide, func(key rune) bool { return key < utf8.RuneSelf }))
	s.masks = make([]uint64, (s.firstWide+len(s.wide)+1)*s.words)
	for i, key := range keys {
		set(s.rowOfKey(key), i)
		if key < utf8.RuneSelf && (foldUnicode || p.FoldASCII) {
			set(int(byte(key)^mem.CaseBit(byte(key))), i)
		}
	}
	return s
}

// firstInvalidKey is added to an invalid byte to give it a key that no character has.
const firstInvalidKey = utf8.MaxRune + 1

// keyAt returns the key and the size of the character at pos. Characters that match have one key.
func (s *symbols) keyAt(text []byte, pos int) (key rune, size int) {
	if s.foldKeys != nil {
		return s.foldKeys.At(text, pos)
	}
	key, size = utf8.DecodeRune(text[pos:])
	if size == 1 && key == utf8.RuneError {
		key = firstInvalidKey + rune(text[pos])
	}
	return key, size
}

func (s *symbols) rowOfKey(key rune) int {
	if key < utf8.RuneSelf {
		return int(key)
	}
	if i, ok := slices.BinarySearch(s.wide, key); ok {
		return s.firstWide + i
	}
	return s.firstWide + len(s.wide)
}

// at returns the row of masks for the symbol at pos, and its size.
func (s *symbols) at(text []byte, pos int) (row []uint64, size int) {
	number, size := int(text[pos]), 1
	if number >= s.firstWide {
		number, size = s.wideAt(text, pos)
	}
	return s.masks[number*s.words:][:s.words], size
}

func (s *symbols) wideAt(text []byte, pos int) (row, size int) {
	if row, ok := s.twoByteRow(text[pos:]); ok {
		return row, 2
	}
	key, size := s.keyAt(text, pos)
	return s.rowOfKey(key), size
}

// countsBytes reports whether every byte is a symbol.
func (s *symbols) countsBytes() bool { return s.firstWide > 0xff }

// boundary returns the first position from pos on that is not inside a symbol.
func (s *symbols) boundary(text []byte, pos int) int {
	if s.countsBytes() {
		return pos
	}
	return fold.Boundary(text, pos)
}

// topBits has the top bit of each byte of a word.
const topBits = 0x8080808080808080

// forward returns the position n symbols after pos, and how many of those the text has.
func (s *symbols) forward(text []byte, pos, n int) (to, count int) {
	if s.countsBytes() {
		count = min(n, len(text)-pos)
		return pos + count, count
	}
	for count < n && pos < len(text) {
		if pos+8 <= len(text) && mem.Word(text, pos)&topBits == 0 {
			step := min(n-count, 8)
			pos, count = pos+step, count+step
		} else {
			_, size := utf8.DecodeRune(text[pos:])
			pos, count = pos+size, count+1
		}
	}
	return pos, count
}

// back returns the position n symbols before pos but not before floor, and how many symbols that is.
func (s *symbols) back(text []byte, floor, pos, n int) (from, count int) {
	if s.countsBytes() {
		count = max(min(n, pos-floor), 0)
		return pos - count, count
	}
	for count < n && pos > floor {
		if pos >= 8 && mem.Word(text, pos-8)&topBits == 0 {
			step := min(n-count, 8, pos-floor)
			pos, count = pos-step, count+step
		} else {
			_, size := utf8.DecodeLastRune(text[:pos])
			pos, count = pos-size, count+1
		}
	}
	return pos, count
}
