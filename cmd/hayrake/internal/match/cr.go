package match

import (
	"strconv"
	"strings"
)

// spellsCR reports whether a regular expression or a class pattern names the carriage
// return, as itself or by an escape. A class that only takes it in, such as \s or
// [^a], does not name it. One that shuts it out by name does: [^\r]$ asks for the
// lines that do not end in CRLF.
//
// It reads the source, since the parser folds \t|\r and the like into classes that
// no longer show how they were written.
func spellsCR(pattern string) bool {
	if strings.Contains(pattern, "\r") {
		return true
	}
	for {
		_, escape, _ := strings.Cut(pattern, `\`)
		switch {
		case escape == "":
			return false
		case isEscapedCR(escape):
			return true
		case escape[0] == 'Q':
			_, pattern, _ = strings.Cut(escape, `\E`)
		default:
			pattern = escape[1:]
		}
	}
}

// isEscapedCR reports whether the text after a backslash makes it a carriage return.
func isEscapedCR(escape string) bool {
	switch {
	case strings.HasPrefix(escape, "x{"):
		digits, _, _ := strings.Cut(escape[len("x{"):], "}")
		return isCRCode(digits, 16)
	case escape[0] == 'x':
		return isCRCode(escape[1:min(len(escape), len("x0d"))], 16)
	case escape[0] == 'r':
		return true
	}
	// An octal escape takes as many digits as follow, up to three.
	digits := escape[:min(len(escape), 3)]
	return isCRCode(strings.TrimSuffix(digits, strings.TrimLeft(digits, "01234567")), 8)
}

func isCRCode(digits string, base int) bool {
	if digits == "" {
		return false // without the error that ParseUint would allocate
	}
	code, err := strconv.ParseUint(digits, base, 8)
	return err == nil && code == '\r'
}
