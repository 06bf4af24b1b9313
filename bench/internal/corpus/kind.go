package corpus

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Resembles returns the name of the built-in text whose expressions suit text. It is empty if there is none,
// as for binary data or Chinese.
func Resembles(text []byte) string {
	var all, latin, cyrillics, spaces, code, binary int
	for _, r := range string(text) {
		all++
		switch {
		case r == 0 || r == utf8.RuneError:
			binary++
		case unicode.IsSpace(r):
			spaces++
		case strings.ContainsRune("(){}[]=_<>/", r):
			code++
		case unicode.Is(unicode.Latin, r):
			latin++
		case unicode.Is(unicode.Cyrillic, r):
			cyrillics++
		}
	}
	switch {
	case isDNA(text):
		return "random4"
	case 100*binary > all || 50*spaces < all:
		return ""
	case 3*cyrillics > all:
		return "prose-as-cyrillic"
	case 3*latin > all && 50*code > all:
		return "source"
	case 2*latin > all:
		return "prose"
	}
	return ""
}

func isDNA(text []byte) bool { return len(bytes.Trim(text, bases+"N\n")) == 0 }
