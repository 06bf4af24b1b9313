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

// manyLiterals is the least number of literals that get a pass of their own beside other
// expressions. On English text, the pass saves time from about this many.
const manyLiterals = 16

// compileRegexps searches for the patterns that are only literals as fixed strings,
// which take far less time and memory to compile, and joins the others.
func compileRegexps(patterns []string, o Options) (Matcher, error) {
	o.KeepCR = o.KeepCR || slices.ContainsFunc(patterns, spellsCR)
	list, err := parseList(patterns, o)
	if err != nil {
		return nil, err
	}
	few := len(list.literals) < manyLiterals
	// A set retries each occurrence that is no whole word. For a few literals that
	// are common inside words, as in a|e, that takes three times as long as a DFA.
	retries := o.Word && len(list.literals) > 1
	switch {
	case list.others.empty() && (!few || !retries):
		return compileLiterals(list.literals, o)
	case few:
		return list.join(o)
	default:
		return newMixed(patterns, list, o)
	}
}

// A parsedList is a list of regular expressions, with the literals set apart.
type parsedList struct {
	literals []string
	others   alternation
}

func parseFlags(o Options) syntax.Flags {
	if o.IgnoreCase {
		return syntax.Perl | syntax.FoldCase
	}
	return syntax.Perl
}

func parseList(patterns []string, o Options) (*parsedList, error) {
	list := &parsedList{literals: make([]string, 0, len(patterns))}
	for _, pattern := range patterns {
		if more, ok := appendPlain(list.literals, pattern); ok {
			list.literals = more
			continue
		}
		tree, err := syntax.Parse(pattern, parseFlags(o))
		if err != nil {
			return nil, err
		}
		confine(tree)
		if text, ok := literalText(tree, o.IgnoreCase); ok {
			list.literals = append(list.literals, text)
		} else if err := list.others.add(tree); err != nil {
			return nil, err
		}
	}
	return list, nil
}

// join returns one expression for the whole list, which must not be used again.
func (l *parsedList) join(o Options) (*expression, error) {
	for _, text := range l.literals {
		if err := l.others.add(&syntax.Regexp{Op: syntax.OpLiteral, Flags: parseFlags(o), Rune: []rune(text)}); err != nil {
			return nil, err
		}
	}
	tree, err := l.others.tree()
	if err != nil {
		return nil, err
	}
	return newExpression(tree, o), nil
}

// An expression matches regular expressions, joined into one.
type expression struct {
	first *regex.Machine // finds lines, for which any match will do
	// longest finds the matches in a line. For whole words it also takes the
	// character on either side, which stands in for grep's retries.
	longest      *regex.Machine
	word, keepCR bool
	copies       sync.Pool // of *[]byte
}

// newExpression takes a tree that has been confined.
func newExpression(tree *syntax.Regexp, o Options) *expression {
	if o.Line {
		tree = concat(&syntax.Regexp{Op: syntax.OpBeginLine}, tree, &syntax.Regexp{Op: syntax.OpEndLine})
	}
	e := &expression{first: regex.FromTree(tree, regex.Config{}), word: o.Word, keepCR: o.KeepCR}
	if o.Word {
		nonWord := nonWordClass()
		tree = concat(nonWord, tree, nonWord)
	}
	e.longest = regex.FromTree(tree, regex.Config{Longest: true})
	return e
}

func (e *expression) Plan() string { return e.first.Strategy() }

func (e *expression) Lines(block []byte) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		text := block
		if !e.keepCR && bytes.IndexByte(block, '\r') >= 0 {
			buf := e.borrow()
			defer e.copies.Put(buf)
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

func (e *expression) body(line []byte) []byte {
	if e.keepCR {
		return line
	}
	return TrimCR(line)
}

func (e *expression) holdsWord(line []byte) bool {
	c := e.begin(line)
	defer c.end()
	_, _, ok := c.find(0)
	return ok
}

func (e *expression) Matches(line []byte) iter.Seq[hayrake.Match] {
	return func(yield func(hayrake.Match) bool) {
		if e.word {
			c := e.begin(line)
			defer c.end()
			c.yieldFrom(0, yield)
			return
		}
		e.longest.Each(e.body(line), 2, regex.OneByOne, func(loc []int) bool {
			return loc[0] == loc[1] || yield(hayrake.Match{Start: loc[0], End: loc[1], Pattern: NoPattern})
		})
	}
}

func (e *expression) Occurrences(line []byte) iter.Seq[hayrake.Match] { return e.Matches(line) }

func (e *expression) borrow() *[]byte {
	if buf, ok := e.copies.Get().(*[]byte); ok {
		return buf
	}
	return new([]byte)
}

// A cursor finds an expression's matches in one line, from offsets that its caller
// chooses. The offsets must not decrease, nor lie inside a character.
type cursor struct {
	expression *expression
	search     regex.Search
	body       []byte
	// padded is the body between two newlines, so that every word has a character
	// on either side. It is nil unless whole words are asked for.
	padded *[]byte
}

func (e *expression) begin(line []byte) cursor {
	c := cursor{expression: e, body: e.body(line)}
	text := c.body
	if e.word {
		c.padded = e.borrow()
		text = slices.Grow((*c.padded)[:0], len(c.body)+2)
		text = append(append(append(text, '\n'), c.body...), '\n')
		*c.padded = text
	}
	c.search = e.longest.Begin(text)
	return c
}

// end ends the search. The cursor must not be used again.
func (c *cursor) end() {
	c.search.End()
	if c.padded != nil {
		c.expression.copies.Put(c.padded)
	}
}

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

// yieldFrom yields the matches that start at or after from, and are not empty.
func (c *cursor) yieldFrom(from int, yield func(hayrake.Match) bool) {
	m, ok := c.next(from)
	for ok && yield(m) {
		m, ok = c.next(m.End)
	}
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
