package match

import (
	"bytes"
	"iter"
	"regexp/syntax"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/regex"
)

// An expression matches regular expressions, joined into one.
type expression struct {
	first *regex.Machine // finds lines, for which any match will do
	// longest finds the matches in a line. For whole words it also takes the
	// character on either side, which stands in for grep's retries.
	longest      *regex.Machine
	word, keepCR bool
	alphabet     func() *alphabet
}

// newExpression takes a tree that has been confined.
func newExpression(tree *syntax.Regexp, o Options) *expression {
	tree = asWholeLine(tree, o)
	e := &expression{first: regex.FromTree(tree, regex.Config{}), word: o.Word, keepCR: o.KeepCR}
	bare := tree
	e.alphabet = sync.OnceValue(func() *alphabet { return alphabetOf(bare) })
	if o.Word {
		nonWord := nonWordClass()
		tree = concat(nonWord, tree, nonWord)
	}
	e.longest = regex.FromTree(tree, regex.Config{Longest: true})
	return e
}

// asWholeLine returns tree, with anchors at both ends if a match must be the whole line.
func asWholeLine(tree *syntax.Regexp, o Options) *syntax.Regexp {
	if !o.Line {
		return tree
	}
	return concat(&syntax.Regexp{Op: syntax.OpBeginLine}, tree, &syntax.Regexp{Op: syntax.OpEndLine})
}

// thrashes reports whether a DFA has been building states faster than they repay.
func (e *expression) thrashes() bool { return e.first.HasCostlyDFA() || e.longest.HasCostlyDFA() }

func (e *expression) Plan() string { return e.first.Strategy() }

func (e *expression) Lines(block []byte) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		text := block
		if !e.keepCR && bytes.IndexByte(block, '\r') >= 0 {
			buf := borrow()
			defer copies.Put(buf)
			*buf = append((*buf)[:0], block...)
			text = *buf
			endLinesAtCR(text)
		}
		var loc [2]int
		search := e.first.Begin(text)
		defer search.End()
		for from := 0; from < len(text); {
			if !search.Find(from, loc[:]) || loc[0] == len(text) {
				return
			}
			at := loc[0]
			if at > 0 && text[at-1] != block[at-1] {
				from = at + 1 // between CR and LF there is no line
				continue
			}
			start, end := lineAround(block, from, at)
			if (!e.word || standsAlone(text, at, loc[1]) || e.holdsWord(block[start:end])) && !yield(start, end) {
				return
			}
			from = end + 1
		}
	}
}

// endLinesAtCR turns each CRLF into two newlines, which moves no offset.
func endLinesAtCR(text []byte) {
	for {
		i := bytes.IndexByte(text, '\r')
		if i < 0 {
			return
		}
		if text[i+1] == '\n' {
			text[i] = '\n'
		}
		text = text[i+1:]
	}
}

// bodyOf returns the part of line in which a match of an expression may lie.
func bodyOf(line []byte, keepCR bool) []byte {
	if keepCR {
		return line
	}
	return TrimCR(line)
}

func (e *expression) body(line []byte) []byte { return bodyOf(line, e.keepCR) }

func (e *expression) holdsWord(line []byte) bool {
	s := e.prepare(line)
	defer s.release()
	return e.occursIn(s)
}

// occursIn reports whether s holds a match, empty or not.
func (e *expression) occursIn(s subject) bool {
	c := e.begin(s)
	defer c.end()
	_, _, ok := c.find(0)
	return ok
}

func (e *expression) Matches(line []byte) iter.Seq[hayrake.Match] {
	return func(yield func(hayrake.Match) bool) {
		if e.word {
			s := e.prepare(line)
			defer s.release()
			e.yieldFrom(s, 0, yield)
			return
		}
		e.longest.Each(e.body(line), 2, regex.OneByOne, func(loc []int) bool {
			return loc[0] == loc[1] || yield(hayrake.Match{Start: loc[0], End: loc[1], Pattern: NoPattern})
		})
	}
}

func (e *expression) Occurrences(line []byte) iter.Seq[hayrake.Match] { return e.Matches(line) }

// yieldFrom yields the matches that start at or after from, and are not empty.
func (e *expression) yieldFrom(s subject, from int, yield func(hayrake.Match) bool) {
	c := e.begin(s)
	defer c.end()
	m, ok := c.next(from)
	for ok && yield(m) {
		m, ok = c.next(m.End)
	}
}

// copies holds the buffers, of type *[]byte, in which texts are changed for a search.
var copies sync.Pool

func borrow() *[]byte {
	if buf, ok := copies.Get().(*[]byte); ok {
		return buf
	}
	return new([]byte)
}

// A subject is a line made ready for cursors. Expressions with the same Options can share one.
type subject struct {
	body []byte
	// padded is the body between two newlines, so that every word has a character
	// on either side. It is nil unless whole words are asked for.
	padded *[]byte
}

func (e *expression) prepare(line []byte) subject {
	s := subject{body: e.body(line)}
	if e.word {
		s.padded = borrow()
		*s.padded = appendBetween((*s.padded)[:0], '\n', s.body, '\n')
	}
	return s
}

// appendBetween appends text with a byte on either side.
func appendBetween(dst []byte, before byte, text []byte, after byte) []byte {
	dst = slices.Grow(dst, len(text)+2)
	return append(append(append(dst, before), text...), after)
}

// release gives up the subject's memory. Its cursors must not be used again.
func (s subject) release() {
	if s.padded != nil {
		copies.Put(s.padded)
	}
}

// A cursor finds an expression's matches in one line, from offsets that its caller
// chooses. The offsets must not decrease, nor lie inside a character.
type cursor struct {
	subject
	search regex.Search
}

func (e *expression) begin(s subject) cursor {
	if s.padded != nil {
		return cursor{s, e.longest.Begin(*s.padded)}
	}
	return cursor{s, e.longest.Begin(s.body)}
}

// end ends the search. The cursor must not be used again.
func (c *cursor) end() { c.search.End() }

// find returns the span of the first match that starts at or after from, empty or not.
func (c *cursor) find(from int) (start, end int, ok bool) {
	var loc [2]int
	if c.padded == nil {
		ok = c.search.Find(from, loc[:])
		return loc[0], loc[1], ok
	}
	// The search starts at the character before from. Padding adds one to each offset.
	padded := *c.padded
	_, previous := utf8.DecodeLastRune(padded[:from+1])
	if !c.search.Find(from+1-previous, loc[:]) {
		return 0, 0, false
	}
	found := padded[loc[0]:loc[1]]
	_, before := utf8.DecodeRune(found)
	_, after := utf8.DecodeLastRune(found)
	return loc[0] + before - 1, loc[1] - after - 1, true
}

// next is find for the matches that are not empty.
func (c *cursor) next(from int) (hayrake.Match, bool) {
	for from < len(c.body) {
		start, end, ok := c.find(from)
		if !ok {
			break
		}
		if start < end {
			return hayrake.Match{Start: start, End: end, Pattern: NoPattern}, true
		}
		_, width := utf8.DecodeRune(c.body[end:])
		from = end + width
	}
	return hayrake.Match{}, false
}
