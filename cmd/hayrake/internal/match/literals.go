package match

import (
	"iter"
	"regexp/syntax"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hayrake/hayrake"
)

// A literals matches regular expressions that are only literals, as fixed strings.
type literals struct{ *fixed }

func compileLiterals(texts []string, o Options) (literals, error) {
	o.Syntax = Fixed
	f, err := compileFixed(texts, o)
	return literals{f}, err
}

// indexOf returns the index of the first literal that matches all of text.
func (l literals) indexOf(text []byte) (index int, ok bool) {
	m, ok := l.longest.Find(text)
	if !ok || m.End-m.Start < len(text) {
		return 0, false
	}
	return l.indexes[m.Pattern], true
}

func (l literals) Matches(line []byte) iter.Seq[hayrake.Match] {
	return func(yield func(hayrake.Match) bool) {
		for m := range l.fixed.Matches(line) {
			m.Pattern = NoPattern
			if !yield(m) {
				return
			}
		}
	}
}

func (l literals) Occurrences(line []byte) iter.Seq[hayrake.Match] { return l.Matches(line) }

// appendPlain appends the strings that a regular expression matches, if it holds only
// ordinary characters, escaped punctuation and |. It spares such patterns the parser.
func appendPlain(texts []string, pattern string) (_ []string, ok bool) {
	// This finds invalid UTF-8, which is the parser's to refuse, as well as U+FFFD,
	// which in an expression matches any invalid byte.
	if strings.ContainsRune(pattern, utf8.RuneError) {
		return nil, false
	}
	var unescaped []byte // of the current string, up to from
	from := 0
	finish := func(to int) {
		text := pattern[from:to]
		if len(unescaped) > 0 {
			text = string(unescaped) + text
		}
		texts = append(texts, text)
		unescaped = unescaped[:0]
		from = to + 1
	}
	for i := 0; i < len(pattern); i++ {
		switch pattern[i] {
		case '.', '+', '*', '?', '(', ')', '[', '{', '^', '$':
			return nil, false
		case '|':
			finish(i)
		case '\\':
			if i+1 == len(pattern) || pattern[i+1] >= utf8.RuneSelf || isWord(rune(pattern[i+1])) {
				return nil, false
			}
			unescaped = append(unescaped, pattern[from:i]...)
			from = i + 1
			i++
		}
	}
	finish(len(pattern))
	return texts, true
}

// literalText returns the fixed string that matches just what a confined tree does,
// if there is one. ignoreCase says how fixed strings are searched for.
func literalText(re *syntax.Regexp, ignoreCase bool) (_ string, ok bool) {
	var text strings.Builder
	switch re.Op {
	case syntax.OpEmptyMatch:
	case syntax.OpConcat, syntax.OpCapture:
		for _, sub := range re.Sub {
			part, ok := literalText(sub, ignoreCase)
			if !ok {
				return "", false
			}
			text.WriteString(part)
		}
	case syntax.OpLiteral:
		folds := re.Flags&syntax.FoldCase != 0
		for _, r := range re.Rune {
			// U+FFFD matches any invalid byte, and a surrogate nothing.
			if r == utf8.RuneError || !utf8.ValidRune(r) || folds != ignoreCase && unicode.SimpleFold(r) != r {
				return "", false
			}
			text.WriteRune(r)
		}
	default:
		return "", false
	}
	return text.String(), true
}
