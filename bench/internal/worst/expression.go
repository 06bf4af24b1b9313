package worst

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A piece is part of an expression, and a string that it matches unless an assertion fails.
type piece struct{ pattern, example string }

func (p piece) then(next piece) piece {
	return piece{p.pattern + next.pattern, p.example + next.example}
}

func (p piece) within(open string) piece { return piece{open + p.pattern + ")", p.example} }

// classes each have some of their members as their example.
var classes = []piece{
	{`.`, "a e.T1"}, {`.`, "ACGT"}, {`(?s:.)`, "ab \n"}, {`\w`, "etaoN_7"}, {`\W`, " ,.("}, {`\d`, "0123456789"},
	{`\s`, " \t"}, {`\S`, "et/A9"}, {`[a-z]`, "etaoinz"}, {`[A-Z]`, "ACGTZ"}, {`[A-Za-z]`, "etaTA"},
	{`[0-9a-f]`, "09af"}, {`[A-Za-z0-9+/]`, "aZ3+/"}, {`[\w.+-]`, "a.b-1"}, {`[^ ]`, "ab;C"}, {`[^;\n]`, "ab 1"},
	{`[^"]`, "ab c"}, {`[AT]`, "AT"}, {`[ACGT]`, "ACGT"}, {`[[:punct:]]`, ".,;("}, {`\p{L}`, "aяTé"},
	{`[а-я]`, "аеотя"}, {`[^\x00-\x7f]`, "яé"},
}

const (
	// maxDepth is the most groups that nest in an expression.
	maxDepth = 2
	// maxCount is the largest count of a repeated class. With maxGroupCount at each depth, it keeps nested counts
	// within the 1,000 that Go allows.
	maxCount = 110
	// maxGroupCount is the largest count of a repeated group.
	maxGroupCount = 3
)

// A writer writes random expressions, whose literals are cut from a text.
type writer struct {
	rng  *rand.Rand
	text []byte
}

func (w writer) oneIn(n int) bool { return w.rng.IntN(n) == 0 }

// upTo returns a number from 1 to most. Small numbers are the more likely.
func (w writer) upTo(most int) int { return 1 + w.rng.IntN(1+w.rng.IntN(most)) }

func (w writer) expression() piece {
	var p piece
	switch w.rng.IntN(20) {
	case 0:
		p = w.wordList()
	case 1, 2:
		p = w.choice(1+w.upTo(3), func() piece { return w.sequence(1) }).within("(?:")
	default:
		p = w.sequence(0)
	}
	if w.oneIn(5) {
		p.pattern = "^" + p.pattern
	}
	if w.oneIn(8) {
		p.pattern += "$"
	}
	if w.oneIn(4) {
		p.pattern = []string{"(?i)", "(?i)", "(?m)", "(?s)"}[w.rng.IntN(4)] + p.pattern
	}
	return p
}

// wordList returns a large choice of literals, all with the same kind of ending.
func (w writer) wordList() piece {
	ending := []string{"", `[a-z]*`, `\b`, `.?`}[w.rng.IntN(4)]
	return w.choice(8<<w.rng.IntN(5), func() piece { return w.literal(4 + w.rng.IntN(6)).then(piece{pattern: ending}) }).within("(?:")
}

func (w writer) choice(branches int, branch func() piece) piece {
	patterns, chosen := make([]string, branches), w.rng.IntN(branches)
	var example string
	for i := range patterns {
		p := branch()
		patterns[i] = p.pattern
		if i == chosen {
			example = p.example
		}
	}
	return piece{strings.Join(patterns, "|"), example}
}

func (w writer) sequence(depth int) piece {
	var p piece
	for range 1 + w.rng.IntN(5-depth) {
		p = p.then(w.item(depth))
	}
	return p
}

func (w writer) item(depth int) piece {
	switch kind := w.rng.IntN(16); {
	case kind < 5:
		return w.literal(w.upTo(12))
	case kind == 5:
		return piece{pattern: []string{`\b`, `\b`, `\B`}[w.rng.IntN(3)]}
	case kind < 12 || depth == maxDepth:
		return w.class()
	}
	return w.group(depth + 1)
}

// literal returns so many runes of the text. One literal in four has a last rune that is rare there.
func (w writer) literal(runes int) piece {
	rest := w.text[w.rng.IntN(len(w.text)/2):]
	var cut []rune
	for len(cut) < runes && len(rest) > 0 {
		r, size := utf8.DecodeRune(rest)
		rest = rest[size:]
		if r != utf8.RuneError {
			cut = append(cut, r)
		}
	}
	if len(cut) > 0 && w.oneIn(4) {
		cut[len(cut)-1] = rune("@%#=QZ"[w.rng.IntN(6)])
	}
	return piece{escapeControls(regexp.QuoteMeta(string(cut))), string(cut)}
}

// escapeControls keeps an expression on one line, and fit to be pasted.
func escapeControls(pattern string) string {
	var out strings.Builder
	for _, r := range pattern {
		if strconv.IsPrint(r) {
			out.WriteRune(r)
		} else {
			fmt.Fprintf(&out, `\x{%x}`, r)
		}
	}
	return out.String()
}

func (w writer) class() piece {
	class := classes[w.rng.IntN(len(classes))]
	operator, times := w.repeat([]int{4, 12, 40, maxCount}[w.rng.IntN(4)])
	members := []rune(class.example)
	example := make([]rune, times)
	for i := range example {
		example[i] = members[w.rng.IntN(len(members))]
	}
	p := piece{class.pattern + operator, string(example)}
	if w.oneIn(5) {
		return p.within("(")
	}
	return p
}

func (w writer) group(depth int) piece {
	p := w.choice(w.upTo(4), func() piece { return w.sequence(depth) }).within([]string{"(", "(?:"}[w.rng.IntN(2)])
	if w.oneIn(2) {
		return p
	}
	operator, times := w.repeat(maxGroupCount)
	return piece{p.pattern + operator, strings.Repeat(p.example, times)}
}

// repeat returns an operator with counts up to most, or none, and a number of times that it allows.
func (w writer) repeat(most int) (operator string, times int) {
	high := 1 + w.rng.IntN(most)
	low := w.rng.IntN(high + 1)
	switch w.rng.IntN(10) {
	case 0:
		return "", 1
	case 1:
		return fmt.Sprintf("{%d}", high), high
	case 2:
		operator, times = "?", w.rng.IntN(2)
	case 3, 4:
		operator, times = "*", low
	case 5, 6:
		operator, times = "+", high
	case 7:
		operator, times = fmt.Sprintf("{%d,}", low), high
	default:
		operator, times = fmt.Sprintf("{%d,%d}", low, high), low+w.rng.IntN(high-low+1)
	}
	if w.oneIn(5) {
		operator += "?"
	}
	return operator, times
}
