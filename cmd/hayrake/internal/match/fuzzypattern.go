package match

import (
	"bytes"
	"unicode/utf8"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/classes"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/fuzzy"
)

// A fuzzyPattern finds the lines and the matches of one pattern with errors.
//
// Its searcher knows nothing of lines or words, so the best span that it finds at an end may
// be one that does not count, while a worse one does. But it finds every end at which any span
// fits. So it serves as a prefilter, and under -w and -x the aligner chooses the start.
type fuzzyPattern struct {
	Options
	index    int // among the caller's patterns
	searcher *fuzzy.Searcher
	aligner  aligner
	crIsText bool // a match may hold the carriage return of a CRLF
}

func newFuzzyPattern(source string, index int, o Options, crIsText bool) (*fuzzyPattern, error) {
	var pattern engine.Pattern
	var err error
	if o.Syntax == Classes {
		pattern.Classes, err = classes.Parse(source, o.IgnoreCase)
		if err != nil {
			return nil, err
		}
	} else {
		pattern.Needle = []byte(source)
	}
	config := fuzzy.Config{
		MaxErrors:         o.MaxErrors,
		SubstitutionsOnly: o.SubstitutionsOnly,
		FoldUnicode:       o.IgnoreCase && o.Syntax == Fixed,
		Algorithm:         o.Algorithm,
	}
	searcher, err := fuzzy.New(pattern, config)
	if err != nil {
		return nil, err
	}
	return &fuzzyPattern{Options: o, index: index, searcher: searcher, aligner: newAligner(pattern, config), crIsText: crIsText}, nil
}

// label returns m with the pattern's index.
func (p *fuzzyPattern) label(m fuzzy.Match) FuzzyMatch {
	return FuzzyMatch{hayrake.Match{Start: m.Start, End: m.End, Pattern: p.index}, m.Errors}
}

// A lineSpan is the start of a line in a block, and the index of its newline.
type lineSpan struct{ start, end int }

// nextLine returns the first line from block[from] on that holds a match. If none does, the
// span starts at the end of the block.
func (p *fuzzyPattern) nextLine(block []byte, from int) lineSpan {
	for from < len(block) {
		var first fuzzy.Match
		_, summary := p.searcher.Search(block[from:], fuzzy.Cursor{}, fuzzy.Query{Overlapping: true, Yield: func(m fuzzy.Match) bool {
			first = m
			return false
		}})
		if !summary.Stopped {
			break
		}
		// No span ends sooner, so the lines before this one hold no match.
		start, end := lineAround(block, from, from+first.End-1)
		line := block[start:end]
		inBody := from+first.Start >= start && from+first.End <= start+len(p.body(line))
		if inBody && !p.Word && !p.Line || p.holdsMatch(line) {
			return lineSpan{start, end}
		}
		from = end + 1
		if !p.Line {
			continue
		}
		// Many lines may hold a span and be more than that. The aligner refuses most of them
		// within a few symbols, which costs less than starting a search.
		for pauseEnd := nextLineStart(block, from, shortestPause); from < pauseEnd; from = end + 1 {
			end = from + bytes.IndexByte(block[from:], '\n')
			if p.holdsMatch(block[from:end]) {
				return lineSpan{from, end}
			}
		}
	}
	return lineSpan{len(block), len(block)}
}

// body returns the part of line in which a match may lie.
func (p *fuzzyPattern) body(line []byte) []byte {
	if p.crIsText {
		return line
	}
	return TrimCR(line)
}

func (p *fuzzyPattern) holdsMatch(line []byte) (found bool) {
	if !p.Word && !p.Line {
		_, summary := p.searcher.Search(p.body(line), fuzzy.Cursor{}, fuzzy.Query{Wants: fuzzy.Any})
		return summary.Count > 0
	}
	p.each(line, fuzzy.Cursor{}, true, func(fuzzy.Match) bool {
		found = true
		return false
	})
	return found
}

// each yields the matches in line from the cursor on.
func (p *fuzzyPattern) each(line []byte, c fuzzy.Cursor, overlapping bool, yield func(fuzzy.Match) bool) {
	body := p.body(line)
	switch {
	case p.Line:
		if m, ok := p.wholeLine(body); ok && m.Start >= c.Floor && m.End >= c.End {
			yield(m)
		}
	case !p.Word:
		p.searcher.Search(body, c, fuzzy.Query{Overlapping: overlapping, Yield: yield})
	case overlapping:
		p.searcher.Search(body, c, fuzzy.Query{Overlapping: true, Yield: func(m fuzzy.Match) bool {
			word, ok := p.wordEndingWith(body, c.Floor, m)
			return !ok || yield(word)
		}})
	default:
		m, ok := p.nextWord(body, c.Floor)
		for ok && yield(m) {
			m, ok = p.nextWord(body, m.End)
		}
	}
}

// wholeLine returns the match that is all of body. As in an exact search, it may leave out a
// last carriage return unless KeepCR is set.
func (p *fuzzyPattern) wholeLine(body []byte) (fuzzy.Match, bool) {
	isStart := func(_ []byte, i int) bool { return i == 0 }
	m, ok := p.aligner.bestEndingAt(body, 0, len(body), isStart)
	if end := len(TrimCR(body)); p.crIsText && !p.KeepCR && end < len(body) {
		if shorter, fits := p.aligner.bestEndingAt(body, 0, end, isStart); fits && (!ok || shorter.Better(m)) {
			return shorter, true
		}
	}
	return m, ok
}

// wordEndingWith returns the best match under -w that starts at floor or later, and ends where
// m does. m must be the best of all the spans from floor on that end there.
func (p *fuzzyPattern) wordEndingWith(body []byte, floor int, m fuzzy.Match) (fuzzy.Match, bool) {
	switch {
	case !mayEndWord(body, m.End):
		return fuzzy.Match{}, false
	case mayStartWord(body, m.Start):
		return m, true
	}
	return p.aligner.bestEndingAt(body, floor, m.End, mayStartWord)
}

// nextWord returns the first match under -w from floor on, by the rule of hayrake.Fuzzy: it takes
// the one that ends first, and then each better one that overlaps the one that it has.
func (p *fuzzyPattern) nextWord(body []byte, floor int) (best fuzzy.Match, found bool) {
	maxBytes := utf8.UTFMax * p.aligner.longest()
	p.searcher.Search(body, fuzzy.Cursor{Floor: floor}, fuzzy.Query{Overlapping: true, Yield: func(m fuzzy.Match) bool {
		if found && m.End-best.End >= maxBytes {
			return false
		}
		word, ok := p.wordEndingWith(body, floor, m)
		if ok && (!found || word.Start < best.End && word.Better(best)) {
			best, found = word, true
		}
		return !found || best.Errors > 0
	}})
	return best, found
}

// mayStartWord reports whether -w lets a match start at i. The errors of a class pattern count
// bytes, so its spans can start inside a character, which is no word's edge.
func mayStartWord(text []byte, i int) bool {
	return !wordBefore(text, i) && fold.Boundary(text, i) == i
}

// mayEndWord reports whether -w lets a match end at i.
func mayEndWord(text []byte, i int) bool {
	return !wordAt(text, i) && fold.Boundary(text, i) == i
}
