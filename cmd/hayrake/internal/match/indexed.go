package match

import (
	"fmt"
	"iter"
	"regexp/syntax"
	"sync"
	"unicode/utf8"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/regex"
)

// An indexed adds to each match of several regular expressions the lowest index of one that
// matches just that span. It looks at the span alone, so the way it was found makes no difference.
type indexed struct {
	Matcher
	keepCR   bool
	literals literals // or the zero value
	owners   []int    // the index of the pattern that each literal comes from
	others   []source
	// spans has the others, each changed to match all of a text but its first and last byte.
	// Those two stand for what is next to the span, which ^, $ and \b look at.
	spans func() *regex.Set
}

func newIndexed(m Matcher, texts literals, list *parsedList, o Options) (Matcher, error) {
	if len(list.others) > regex.MaxSetExpressions {
		return nil, fmt.Errorf("a match can be traced to one of at most %d regular expressions, not %d", regex.MaxSetExpressions, len(list.others))
	}
	x := &indexed{Matcher: m, keepCR: o.KeepCR, literals: texts, owners: list.owners, others: list.others}
	x.spans = sync.OnceValue(func() *regex.Set {
		start, neighbour, end := &syntax.Regexp{Op: syntax.OpBeginText}, &syntax.Regexp{Op: syntax.OpAnyChar}, &syntax.Regexp{Op: syntax.OpEndText}
		return setOf(x.others, o, func(tree *syntax.Regexp) *syntax.Regexp { return concat(start, neighbour, tree, neighbour, end) })
	})
	return x, nil
}

func (x *indexed) Occurrences(line []byte) iter.Seq[hayrake.Match] {
	return func(yield func(hayrake.Match) bool) {
		buf := borrow()
		defer copies.Put(buf)
		body := bodyOf(line, x.keepCR)
		for m := range x.Matcher.Occurrences(line) {
			*buf = appendBetween((*buf)[:0], neighbourAt(body, m.Start-1), body[m.Start:m.End], neighbourAt(body, m.End))
			m.Pattern = x.indexOf(*buf)
			if !yield(m) {
				return
			}
		}
	}
}

// indexOf takes the text of a match between its neighbours.
func (x *indexed) indexOf(padded []byte) int {
	index := NoPattern
	if x.literals.fixed != nil {
		if i, ok := x.literals.indexOf(padded[1 : len(padded)-1]); ok {
			index = x.owners[i]
		}
	}
	if len(x.others) == 0 || index != NoPattern && index < x.others[0].index {
		return index
	}
	if i := x.spans().First(padded); i >= 0 && (index == NoPattern || x.others[i].index < index) {
		return x.others[i].index
	}
	return index
}

// neighbourAt returns an ASCII byte that ^, $ and \b take as they do body[i], which may lie
// beyond either end.
func neighbourAt(body []byte, i int) byte {
	switch {
	case i < 0 || i >= len(body):
		return '\n'
	case body[i] >= utf8.RuneSelf:
		return ' '
	default:
		return body[i]
	}
}
