package match

import (
	"regexp/syntax"
	"sync"
	"unicode"
	"unicode/utf8"
)

// wordTables hold the word characters other than the underscore.
var wordTables = []*unicode.RangeTable{unicode.L, unicode.Nd, unicode.Nl, unicode.Other_Alphabetic}

// isWord is glibc's iswalnum, and the underscore. An invalid byte is not a word character.
func isWord(r rune) bool {
	if r < utf8.RuneSelf {
		return 'a' <= r|0x20 && r|0x20 <= 'z' || '0' <= r && r <= '9' || r == '_'
	}
	return unicode.In(r, wordTables...)
}

// nonWordClass returns the class of the characters that isWord rejects. Its callers share it.
var nonWordClass = sync.OnceValue(func() *syntax.Regexp {
	word := charSet{{'_', '_'}}
	for _, table := range wordTables {
		word.addTable(table)
	}
	return word.complement().class()
})

func wordBefore(text []byte, i int) bool {
	r, _ := utf8.DecodeLastRune(text[:i])
	return isWord(r)
}

func wordAt(text []byte, i int) bool {
	r, _ := utf8.DecodeRune(text[i:])
	return isWord(r)
}

// standsAlone reports whether no word character is next to text[start:end].
func standsAlone(text []byte, start, end int) bool {
	return !wordBefore(text, start) && !wordAt(text, end)
}

// nextWordStart returns the first index after i that follows no word character,
// or one past the end of line.
func nextWordStart(line []byte, i int) int {
	for i < len(line) {
		r, size := utf8.DecodeRune(line[i:])
		i += size
		if !isWord(r) {
			return i
		}
	}
	return len(line) + 1
}

// hasEmptyWord reports whether the empty string stands alone anywhere in line.
func hasEmptyWord(line []byte) bool {
	for i := 0; i <= len(line); i = nextWordStart(line, i) {
		if !wordAt(line, i) {
			return true
		}
	}
	return false
}
