package walk

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// matchGlob is fnmatch(3) with no flags. Unlike path.Match, its wildcards match
// a slash, it knows [!a] and [[:digit:]], and no pattern is malformed.
func matchGlob(glob, name string) bool {
	// Only the last star ever needs to take more of the name.
	var afterStar, starTook string
	starred := false
	for name != "" {
		if rest, ok := strings.CutPrefix(glob, "*"); ok {
			glob, afterStar, starTook, starred = rest, rest, name, true
			continue
		}
		r, size := utf8.DecodeRuneInString(name)
		if rest, ok := matchOne(glob, r); ok {
			glob, name = rest, name[size:]
			continue
		}
		if !starred {
			return false
		}
		_, size = utf8.DecodeRuneInString(starTook)
		starTook = starTook[size:]
		glob, name = afterStar, starTook
	}
	return strings.Trim(glob, "*") == ""
}

// matchOne matches r with the first element of glob, and returns the others.
func matchOne(glob string, r rune) (rest string, ok bool) {
	if glob == "" {
		return "", false
	}
	switch glob[0] {
	case '?':
		return glob[1:], true
	case '[':
		if rest, in, closed := matchBracket(glob[1:], r); closed {
			return rest, in
		}
	}
	want, rest := cutLiteral(glob)
	return rest, want == r
}

func matchBracket(set string, r rune) (rest string, in, closed bool) {
	negated := strings.HasPrefix(set, "!") || strings.HasPrefix(set, "^")
	if negated {
		set = set[1:]
	}
	for first := true; set != ""; first = false {
		if set[0] == ']' && !first {
			return set[1:], in != negated, true
		}
		if named, ok := strings.CutPrefix(set, "[:"); ok {
			if class, after, ok := strings.Cut(named, ":]"); ok {
				in, set = in || inClass(class, r), after
				continue
			}
		}
		var low rune
		low, set = cutLiteral(set)
		high := low
		if len(set) > 1 && set[0] == '-' && set[1] != ']' {
			high, set = cutLiteral(set[1:])
		}
		in = in || low <= r && r <= high
	}
	return "", false, false
}

func cutLiteral(glob string) (r rune, rest string) {
	if glob[0] == '\\' && len(glob) > 1 {
		glob = glob[1:]
	}
	r, size := utf8.DecodeRuneInString(glob)
	return r, glob[size:]
}

func inClass(class string, r rune) bool {
	switch class {
	case "alnum":
		return unicode.IsLetter(r) || unicode.IsDigit(r)
	case "alpha":
		return unicode.IsLetter(r)
	case "blank":
		return r == ' ' || r == '\t'
	case "cntrl":
		return unicode.IsControl(r)
	case "digit":
		return '0' <= r && r <= '9'
	case "graph":
		return unicode.IsPrint(r) && r != ' '
	case "lower":
		return unicode.IsLower(r)
	case "print":
		return unicode.IsPrint(r)
	case "punct":
		return unicode.IsPunct(r) || unicode.IsSymbol(r)
	case "space":
		return unicode.IsSpace(r)
	case "upper":
		return unicode.IsUpper(r)
	case "xdigit":
		return unicode.Is(unicode.ASCII_Hex_Digit, r)
	}
	return false
}
