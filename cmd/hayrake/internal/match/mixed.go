package match

import (
	"iter"

	"github.com/hayrake/hayrake"
)

// A mixed matches many literals and some other regular expressions, in a pass for each kind.
type mixed struct {
	literals   literals
	expression *expression
}

func (x mixed) Plan() string {
	return x.literals.Plan() + "\nand for the patterns that are not literals, " + x.expression.Plan()
}

// Lines searches for the expression only between the lines that hold a literal.
func (x mixed) Lines(block []byte) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		from := 0
		searchUpTo := func(to int) bool {
			for start, end := range x.expression.Lines(block[from:to]) {
				if !yield(from+start, from+end) {
					return false
				}
			}
			return true
		}
		for start, end := range x.literals.Lines(block) {
			if !searchUpTo(start) || !yield(start, end) {
				return
			}
			from = end + 1
		}
		searchUpTo(len(block))
	}
}

// Matches keeps the next match of each kind, and yields the leftmost-longest of the
// two. It searches again for whichever of them that one is or overlaps.
func (x mixed) Matches(line []byte) iter.Seq[hayrake.Match] {
	return func(yield func(hayrake.Match) bool) {
		c := x.expression.begin(line)
		defer c.end()
		literal, hasLiteral := x.literals.next(line, 0)
		other, hasOther := c.next(0)
		for hasLiteral || hasOther {
			best := literal
			if !hasLiteral || hasOther && precedes(other, literal) {
				best = other
			}
			best.Pattern = NoPattern
			if !yield(best) {
				return
			}
			if hasLiteral && literal.Start < best.End {
				literal, hasLiteral = x.literals.next(line, best.End)
			}
			if hasOther && other.Start < best.End {
				other, hasOther = c.next(best.End)
			}
		}
	}
}

func (x mixed) Occurrences(line []byte) iter.Seq[hayrake.Match] { return x.Matches(line) }

// precedes reports whether a starts before b, or starts with it and is longer.
func precedes(a, b hayrake.Match) bool {
	return a.Start < b.Start || a.Start == b.Start && a.End > b.End
}
