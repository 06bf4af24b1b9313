package match

import (
	"iter"
	"sync"

	"github.com/hayrake/hayrake"
)

// This file puts together the lines, and the matches, of patterns that are searched for apart.

// A lineFinder is the part of a Matcher that selects lines.
type lineFinder interface {
	Lines(block []byte) iter.Seq2[int, int]
}

// yieldLines yields the lines that f finds in block[from:to], and reports whether to go on.
func yieldLines(f lineFinder, block []byte, from, to int, yield func(start, end int) bool) bool {
	if from == to {
		return true
	}
	for start, end := range f.Lines(block[from:to]) {
		if !yield(from+start, from+end) {
			return false
		}
	}
	return true
}

// linesOfEither searches with second only between the lines that first finds.
func linesOfEither(first, second lineFinder, block []byte) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		from := 0
		for start, end := range first.Lines(block) {
			if !yieldLines(second, block, from, start, yield) || !yield(start, end) {
				return
			}
			from = end + 1
		}
		yieldLines(second, block, from, len(block), yield)
	}
}

// These bound the bytes that merge may read in vain in one line, for each expression that it
// searches for. They are only bounds, loose enough that few lines reach them.
const (
	// wastePerByte is how many such bytes are allowed for each byte of the line.
	wastePerByte = 2
	// wastePerLine is how many are allowed besides, so that short lines need no joining.
	wastePerLine = 4 << 10
)

// A contender is an expression with its next match in a line.
type contender struct {
	expression *expression
	cursor     cursor
	next       hayrake.Match
	hasNext    bool
	overtaken  bool // another match has been yielded since next was found
}

// contenderLists holds spare lists, of type *[]contender.
var contenderLists = sync.Pool{New: func() any { return new([]contender) }}

// merge yields the matches of some literals, which may be the zero value, and a group. It keeps
// the next match of the literals and of each of the group's candidates, and yields the
// leftmost-longest. It searches again for whichever of them that one is or overlaps.
//
// That alone can be quadratic. With the literal ab, the expression b.*z and the line
// abab...z, each search for the expression reads to the end of the line, from a start that
// a literal then covers. A joined expression drops such a start as soon as the literal
// has matched. So merge adds up the bytes that may have been read in vain, and when
// they pass a budget it gives the remainder of the line to the joined expression.
func merge(line []byte, texts literals, others *group, joined func() *expression) iter.Seq[hayrake.Match] {
	return func(yield func(hayrake.Match) bool) {
		s := others.joined.prepare(line)
		defer s.release()
		list := beginContenders(others, line, s)
		defer endContenders(list)
		contenders := *list

		var literal hayrake.Match
		var hasLiteral bool
		if texts.fixed != nil {
			literal, hasLiteral = texts.next(line, 0)
		}
		budget := int64(max(len(contenders), 1)) * (wastePerLine + wastePerByte*int64(len(line)))
		for {
			best, found := literal, hasLiteral
			var winner *contender
			for i := range contenders {
				if c := &contenders[i]; c.hasNext && (!found || precedes(c.next, best)) {
					best, found, winner = c.next, true, c
				}
			}
			if !found || !yield(hayrake.Match{Start: best.Start, End: best.End, Pattern: NoPattern}) {
				return
			}
			if budget < 0 {
				joined().yieldFrom(s, best.End, yield)
				return
			}
			if hasLiteral && literal.Start < best.End {
				budget -= int64(max(literal.End-best.End, 0))
				literal, hasLiteral = texts.next(line, best.End)
			}
			for i := range contenders {
				c := &contenders[i]
				c.overtaken = c.overtaken || c != winner
				budget -= int64(c.advance(line, best.End))
			}
		}
	}
}

func beginContenders(g *group, line []byte, s subject) *[]contender {
	list, _ := contenderLists.Get().(*[]contender)
	var room [usualOccurring]*expression
	for _, e := range g.appendCandidates(room[:0], line) {
		*list = append(*list, contender{expression: e, cursor: e.begin(s)})
		c := &(*list)[len(*list)-1]
		c.next, c.hasNext = c.cursor.next(0)
	}
	return list
}

func endContenders(list *[]contender) {
	for i := range *list {
		(*list)[i].cursor.end()
	}
	clear(*list)
	*list = (*list)[:0]
	contenderLists.Put(list)
}

// advance searches again if the next match starts before from. It returns how many bytes
// after from the search for that match may have read in vain.
func (c *contender) advance(line []byte, from int) (waste int) {
	if !c.hasNext || c.next.Start >= from {
		return 0
	}
	if c.overtaken {
		// The search may have read past its match, in the hope of a longer or an
		// earlier one, up to the first byte that no match can hold.
		waste = max(c.expression.alphabet().runEnd(line, c.next.End)-from, 0)
	}
	c.next, c.hasNext = c.cursor.next(from)
	c.overtaken = false
	return waste
}

// precedes reports whether a starts before b, or starts with it and is longer.
func precedes(a, b hayrake.Match) bool {
	return a.Start < b.Start || a.Start == b.Start && a.End > b.End
}
