package corpus

import (
	"bytes"
	"unicode"
)

// The letters that stand for a to z. Final sigma stands for j, so that Greek has all three of its sigmas.
const (
	cyrillic = "абцдефгхийклмнопщрстувшжыз"
	greek    = "αβκδεφγηιςχλμνοπθρστυώωξψζ"
)

// transliterated returns the prose, letter for letter, in another script. It has the frequencies of English
// and the encoding of that script.
func transliterated(name, letters string) Text {
	return installed(name, func(root string) ([]byte, error) {
		text, err := readProse(root)
		return transliterate(text, []rune(letters)), err
	})
}

func transliterate(text []byte, letters []rune) []byte {
	return bytes.Map(func(r rune) rune {
		switch {
		case 'a' <= r && r <= 'z':
			return letters[r-'a']
		case 'A' <= r && r <= 'Z':
			return unicode.ToUpper(letters[r-'A'])
		}
		return r
	}, text)
}
