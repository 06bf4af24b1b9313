package regexp_test

import (
	"math/rand/v2"
	"regexp/syntax"
	"strings"
	"unicode"
)

// A generator draws expressions, and texts that match them or nearly do.
type generator struct{ *rand.Rand }

func (g generator) pick(from ...string) string { return from[g.IntN(len(from))] }

// several joins from least to most draws.
func (g generator) several(least, most int, separator string, draw func() string) string {
	parts := make([]string, least+g.IntN(most-least+1))
	for i := range parts {
		parts[i] = draw()
	}
	return strings.Join(parts, separator)
}

// letter favours a few letters so that literals overlap. Those of k and s fold to runes of other lengths.
func (g generator) letter() string {
	return g.pick("a", "a", "a", "b", "b", "c", "q", "x", "k", "s", "K", "0", " ", "é", "я", "世", "\ufffd")
}

func (g generator) word() string { return g.several(1, 6, "", g.letter) }

func (g generator) asciiClass() string {
	return g.pick("[ab]", "[a-c]", "[0-9]", "[a-z]", "[kK]", "[aA]", "[ -/]", "[[:alpha:]]", "[qx0]")
}

func (g generator) class() string {
	if g.IntN(2) == 0 {
		return g.asciiClass()
	}
	return g.pick(".", ".", "(?s:.)", "[^a]", `[^\n ]`, `\w`, `\W`, `\s`, `\d`, "[а-я]", "[aé世]", `\p{Greek}`,
		`[\x{80}-\x{10ffff}]`, `[\x{fffd}b]`, `\n`, `[^\x00-\x{10ffff}]`)
}

func (g generator) assertion() string {
	return g.pick("^", "$", `\b`, `\b`, `\B`, "(?m:^)", "(?m:$)", `\A`, `\z`, "()")
}

func (g generator) repetition() string {
	return g.pick("*", "*", "+", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{1,3}", "{2,}", "{1,3}?", "{0}")
}

func (g generator) tree(depth int) string {
	if depth == 0 {
		return []func() string{g.letter, g.word, g.word, g.class, g.class, g.assertion}[g.IntN(6)]()
	}
	child := func() string { return g.tree(g.IntN(depth)) }
	group := func(inner string) string { return g.pick("(", "(", "(", "(?:", "(?P<n>", "(?i:") + inner + ")" }
	switch g.IntN(5) {
	case 0:
		return group(g.several(2, 3, "|", child) + g.pick("", "", "", "|"))
	case 1:
		return group(child()) + g.repetition()
	case 2:
		return g.class() + g.repetition()
	default:
		return g.several(2, 4, "", child)
	}
}

// expression draws from shapes that suit each strategy.
func (g generator) expression() string {
	flags := g.pick("", "", "", "", "", "", "(?i)", "(?m)", "(?s)", "(?U)")
	switch g.IntN(11) {
	case 0:
		return flags + g.word()
	case 1:
		return flags + g.several(2, 12, "|", g.word)
	case 2:
		return flags + g.several(2, 8, "", g.asciiClass)
	case 3:
		return flags + g.word() + g.tree(2)
	case 4:
		return flags + g.tree(2) + g.word()
	case 5:
		return flags + g.class() + g.repetition() + g.word() + g.tree(2)
	case 6:
		return flags + "^" + g.tree(3) + g.pick("", "$")
	case 7:
		return flags + g.tree(3) + "$"
	case 8:
		return flags + g.assertion() + "(" + g.several(1, 4, "|", g.word) + ")" + g.assertion()
	default:
		return flags + g.tree(4)
	}
}

// noise includes every kind of invalid UTF-8: stray, cut short, overlong, surrogate and too large.
func (g generator) noise() string {
	if g.IntN(3) > 0 {
		return g.letter()
	}
	return g.pick("\n", "\n", " ", "_", "A", "\x00", "\u212a", "ſ", "Я", "λ", "😀",
		"\xff", "\x80", "\xd1", "\xe4\xb8", "\xf0\x9f\x98", "\xc0\x80", "\xed\xa0\x80", "\xf4\x90\x80\x80")
}

// sample returns a string that re matches if its assertions happen to hold.
func (g generator) sample(re *syntax.Regexp) string {
	var out strings.Builder
	repeat := func(least, most int) string {
		return g.several(least, most, "", func() string { return g.sample(re.Sub[0]) })
	}
	switch re.Op {
	case syntax.OpLiteral:
		for _, r := range re.Rune {
			for n := g.IntN(3); n > 0 && re.Flags&syntax.FoldCase != 0; n-- {
				r = unicode.SimpleFold(r)
			}
			if r == unicode.ReplacementChar && g.IntN(2) == 0 {
				out.WriteByte(0xff)
			} else {
				out.WriteRune(r)
			}
		}
	case syntax.OpCharClass:
		if len(re.Rune) > 0 {
			bounds := re.Rune[2*g.IntN(len(re.Rune)/2):]
			out.WriteRune(min(bounds[0]+g.Int32N(3), bounds[1]))
		}
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return g.noise()
	case syntax.OpAlternate:
		return g.sample(re.Sub[g.IntN(len(re.Sub))])
	case syntax.OpStar, syntax.OpPlus:
		return repeat(g.IntN(2), 4)
	case syntax.OpQuest:
		return repeat(0, 1)
	case syntax.OpRepeat:
		return repeat(re.Min, max(re.Min, re.Max)+g.IntN(2))
	default:
		for _, sub := range re.Sub {
			out.WriteString(g.sample(sub))
		}
	}
	return out.String()
}

// text mixes samples, parts of samples and noise, with up to gap bytes of filler after each.
func (g generator) text(re *syntax.Regexp, pieces, gap int) string {
	return g.several(pieces/2, pieces, "", func() string {
		piece := g.sample(re)
		switch g.IntN(6) {
		case 0:
			piece = piece[:g.IntN(len(piece)+1)]
		case 1:
			piece = piece[g.IntN(len(piece)+1):]
		case 2, 3:
			piece = g.several(1, 3, "", g.noise)
		}
		if gap > 0 && g.IntN(2) == 0 {
			piece += strings.Repeat(g.pick("-", "-", "a", g.noise()), g.IntN(gap))
		}
		return piece
	})
}

func (g generator) template() string {
	return g.several(0, 4, "", func() string {
		return g.pick("$", "$$", "$0", "$1", "${1}", "$2", "$n", "${n}", "${", "}", "x", "1", "é", "-", "\xff")
	})
}
