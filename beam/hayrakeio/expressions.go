package hayrakeio

import (
	"bytes"
	"io"
	"math"
	"regexp/syntax"

	"github.com/hayrake/hayrake/regexp"
)

// expressions is the searcher for a query of regular expressions.
type expressions struct {
	set *regexp.Set
	// prefilter matches any text of which set matches a line. It rules out many lines in one call.
	prefilter *regexp.Set
}

// prefilteredBytes is about how much text one call of the prefilter takes. It is an estimate: enough to repay the
// call, and little enough that most such pieces have no match.
const prefilteredBytes = 4 << 10

func compileExpressions(q Query) (*expressions, error) {
	set, err := regexp.CompileSet(q.Patterns)
	if err != nil {
		return nil, err
	}
	exact, loose := make([]string, len(q.Patterns)), make([]string, len(q.Patterns))
	for i, expr := range q.Patterns {
		exact[i] = expr
		if q.IgnoreCase {
			exact[i] = "(?i)" + expr
		}
		tree, err := syntax.Parse(exact[i], syntax.Perl)
		if err != nil {
			return nil, err
		}
		loosenAnchors(tree)
		loose[i] = tree.String()
	}
	if q.IgnoreCase {
		set, err = regexp.CompileSet(exact)
		if err != nil {
			return nil, err
		}
	}
	prefilter, err := regexp.CompileSet(loose)
	if err != nil {
		// Written out again, an expression can pass a limit of the parser.
		prefilter = regexp.MustCompileSet([]string{""})
	}
	return &expressions{set, prefilter}, nil
}

// loosenAnchors makes an expression that matches a line match that line among others. No anchor holds before a
// "\r\n", so those for the end are dropped.
func loosenAnchors(tree *syntax.Regexp) {
	switch tree.Op {
	case syntax.OpBeginText:
		tree.Op = syntax.OpBeginLine
	case syntax.OpEndText, syntax.OpEndLine:
		tree.Op = syntax.OpEmptyMatch
	default:
		for _, sub := range tree.Sub {
			loosenAnchors(sub)
		}
	}
}

func (e *expressions) searchRange(c *claim, size int64, found report) error {
	// The byte before the split tells whether a line starts with it.
	from := max(c.start-1, 0)
	lines := lineReader{reader: io.NewSectionReader(c, from, size-from), offset: from, end: &c.end, midLine: c.start > 0}
	return e.search(&lines, found)
}

func (e *expressions) searchStream(r io.Reader, found report) error {
	return e.search(&lineReader{reader: r, end: new(int64(math.MaxInt64))}, found)
}

func (e *expressions) search(r *lineReader, found report) error {
	for {
		text, offset, err := r.next()
		if len(text) == 0 {
			return err
		}
		for len(text) > 0 {
			piece := throughLineAt(text, prefilteredBytes)
			if e.prefilter.Match(piece) {
				e.searchEachLine(piece, offset, found)
			}
			text, offset = text[len(piece):], offset+int64(len(piece))
		}
	}
}

func (e *expressions) searchEachLine(text []byte, offset int64, found report) {
	for line := range bytes.Lines(text) {
		body, ended := bytes.CutSuffix(line, []byte("\n"))
		if ended {
			body = bytes.TrimSuffix(body, []byte("\r"))
		}
		for m := range e.set.All(body) {
			found(offset+int64(m.Start), offset+int64(m.End), m.Pattern)
		}
		offset += int64(len(line))
	}
}
