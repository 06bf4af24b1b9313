package match

import (
	"regexp/syntax"
	"slices"
)

// confine rewrites re so that in a block of lines it matches just what it would
// match in each line alone: nothing matches a newline, and the ends of the text
// become those of a line.
func confine(re *syntax.Regexp) {
	switch re.Op {
	case syntax.OpAnyChar:
		re.Op = syntax.OpAnyCharNotNL
	case syntax.OpBeginText:
		re.Op = syntax.OpBeginLine
	case syntax.OpEndText:
		re.Op = syntax.OpEndLine
	case syntax.OpLiteral:
		if slices.Contains(re.Rune, '\n') {
			*re = syntax.Regexp{Op: syntax.OpNoMatch}
		}
	case syntax.OpCharClass:
		re.Rune = withoutNewline(re.Rune)
		if len(re.Rune) == 0 {
			re.Op = syntax.OpNoMatch
		}
	}
	for _, sub := range re.Sub {
		confine(sub)
	}
}

func withoutNewline(ranges []rune) []rune {
	kept := make([]rune, 0, len(ranges)+2)
	for r := range slices.Chunk(ranges, 2) {
		if r[0] < '\n' {
			kept = append(kept, r[0], min(r[1], '\n'-1))
		}
		if r[1] > '\n' {
			kept = append(kept, max(r[0], '\n'+1), r[1])
		}
	}
	return kept
}
