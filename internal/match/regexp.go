package match

import (
	"bytes"
	"iter"
	"regexp/syntax"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/regexp"
)

// An expression matches regular expressions, joined into one.
type expression struct {
	first *regexp.Regexp // finds lines, for which any match will do
	// longest finds the matches in a line. For whole words it also takes the
	// character on either side, which stands in for grep's retries.
	longest      *regexp.Regexp
	word, keepCR bool
	copies       sync.Pool // of *[]byte
}

func compileRegexps(patterns []string, o Options) (*expression, error) {
	flags := syntax.Perl
	if o.IgnoreCase {
		flags |= syntax.FoldCase
	}
	e := &expression{word: o.Word, keepCR: o.KeepCR}
	confined := make([]string, len(patterns))
	for i, pattern := range patterns {
		parsed, err := syntax.Parse(pattern, flags)
		if err != nil {
			return nil, err
		}
		e.keepCR = confine(parsed) || e.keepCR
		confined[i] = parsed.String()
	}
	expr := "(?:" + strings.Join(confined, "|") + ")"
	if o.Line {
		expr = "(?m:^)" + expr + "(?m:$)"
	}
	var err error
	if e.first, err = regexp.Compile(expr); err != nil {
		return nil, err
	}
	if o.Word {
		nonWord := nonWordClass()
		expr = nonWord + expr + nonWord
	}
	if e.longest, err = regexp.Compile(expr); err != nil {
		return nil, err
	}
	e.longest.Longest()
	return e, nil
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
		for from := 0; from < len(text); {
			loc := e.first.FindIndex(text[from:])
			if loc == nil || from+loc[0] == len(text) {
				return
			}
			at := from + loc[0]
			if at > 0 && text[at-1] != block[at-1] {
				from = at + 1 // between CR and LF there is no line
				continue
			}
			start, end := lineAround(block, from, at)
			if (!e.word || standsAlone(text, at, from+loc[1]) || e.holdsWord(block[start:end])) && !yield(start, end) {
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
	for range e.words(line) {
		return true
	}
	return false
}

// words yields the span of each match that stands alone, empty or not.
func (e *expression) words(line []byte) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		buf := e.borrow()
		defer e.copies.Put(buf)
		*buf = append(append(append((*buf)[:0], '\n'), e.body(line)...), '\n')
		padded := *buf
		for from := 0; ; {
			loc := e.longest.FindIndex(padded[from:])
			if loc == nil {
				return
			}
			found := padded[from+loc[0] : from+loc[1]]
			_, before := utf8.DecodeRune(found)
			_, after := utf8.DecodeLastRune(found)
			start, end := from+loc[0]+before, from+loc[1]-after
			if !yield(start-1, end-1) {
				return
			}
			// The last character of this match may be the one before the next.
			_, last := utf8.DecodeLastRune(padded[start:end])
			from = end - last
		}
	}
}

func (e *expression) Matches(line []byte) iter.Seq[hayrake.Match] {
	return func(yield func(hayrake.Match) bool) {
		offer := func(start, end int) bool {
			return start == end || yield(hayrake.Match{Start: start, End: end, Pattern: NoPattern})
		}
		if e.word {
			e.words(line)(offer)
			return
		}
		for _, loc := range e.longest.FindAllIndex(e.body(line), -1) {
			if !offer(loc[0], loc[1]) {
				return
			}
		}
	}
}

func (e *expression) Occurrences(line []byte) iter.Seq[hayrake.Match] { return e.Matches(line) }

func (e *expression) borrow() *[]byte {
	if buf, ok := e.copies.Get().(*[]byte); ok {
		return buf
	}
	return new([]byte)
}
