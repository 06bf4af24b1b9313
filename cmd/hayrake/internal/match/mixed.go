package match

import (
	"iter"
	"sync"

	"github.com/hayrake/hayrake"
)

// These bound the bytes that Matches may read in vain in one line, by searching for the
// two kinds apart. They are only bounds, loose enough that few lines reach them.
const (
	// wastePerByte is how many such bytes are allowed for each byte of the line.
	wastePerByte = 2
	// wastePerLine is how many are allowed besides, so that short lines need no joining.
	wastePerLine = 4 << 10
)

// A mixed matches many literals and some other regular expressions, in a pass for each kind.
type mixed struct {
	literals   literals
	expression *expression
	alphabet   *alphabet // of the expression
	// joined returns one expression for both kinds. With many literals that is costly to
	// compile, so it waits for a line that needs it.
	joined func() (*expression, error)
}

// newMixed takes the patterns and the list that was parsed from them.
func newMixed(patterns []string, list *parsedList, o Options) (mixed, error) {
	tree, err := list.others.tree()
	if err != nil {
		return mixed{}, err
	}
	x := mixed{alphabet: alphabetOf(tree)}
	x.expression = newExpression(tree, o)
	x.joined = sync.OnceValues(func() (*expression, error) {
		// Joining changes the trees, and other goroutines may be reading those of list.
		fresh, err := parseList(patterns, o)
		if err != nil {
			return nil, err
		}
		return fresh.join(o)
	})
	x.literals, err = compileLiterals(list.literals, o)
	return x, err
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
//
// That alone can be quadratic. With the literal ab, the expression b.*z and the line
// abab...z, each search for the expression reads to the end of the line, from a start that
// a literal then covers. A joined expression drops such a start as soon as the literal
// has matched. So Matches adds up the bytes that may have been read in vain, and when
// they pass a budget it gives the remainder of the line to the joined expression.
func (x mixed) Matches(line []byte) iter.Seq[hayrake.Match] {
	return func(yield func(hayrake.Match) bool) {
		c := x.expression.begin(line)
		defer c.end()
		literal, hasLiteral := x.literals.next(line, 0)
		other, hasOther := c.next(0)
		budget := wastePerLine + wastePerByte*int64(len(line))
		overtaken := false // a literal has been yielded since other was found
		for hasLiteral || hasOther {
			best := literal
			if !hasLiteral || hasOther && precedes(other, literal) {
				best = other
			} else {
				overtaken = true
			}
			if !yield(hayrake.Match{Start: best.Start, End: best.End, Pattern: NoPattern}) {
				return
			}
			// Patterns that are too large to join go on being searched apart.
			if budget < 0 && x.yieldJoined(line, best.End, yield) {
				return
			}
			if hasLiteral && literal.Start < best.End {
				budget -= int64(max(literal.End-best.End, 0))
				literal, hasLiteral = x.literals.next(line, best.End)
			}
			if hasOther && other.Start < best.End {
				if overtaken {
					// The search may have read past its match, in the hope of a longer or an
					// earlier one, up to the first byte that no match can hold.
					budget -= int64(max(x.alphabet.runEnd(line, other.End)-best.End, 0))
				}
				other, hasOther = c.next(best.End)
				overtaken = false
			}
		}
	}
}

// yieldJoined yields the matches that start at or after from. If the patterns cannot be
// joined, it yields none and reports false.
func (x mixed) yieldJoined(line []byte, from int, yield func(hayrake.Match) bool) bool {
	joined, err := x.joined()
	if err != nil {
		return false
	}
	c := joined.begin(line)
	defer c.end()
	c.yieldFrom(from, yield)
	return true
}

func (x mixed) Occurrences(line []byte) iter.Seq[hayrake.Match] { return x.Matches(line) }

// precedes reports whether a starts before b, or starts with it and is longer.
func precedes(a, b hayrake.Match) bool {
	return a.Start < b.Start || a.Start == b.Start && a.End > b.End
}
