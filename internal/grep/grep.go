// Package grep prints the lines of a stream that hold a fixed string, byte for
// byte as "grep -F -a" does in the C locale.
//
// It searches whole blocks and looks for the line only around a match. Time is
// linear in the input, and memory is bounded by the longest line.
package grep

import (
	"bufio"
	"errors"
	"io"
	"strings"

	"github.com/hayrake/hayrake"
)

// ErrNewline rejects a pattern that grep would read as a list of patterns.
var ErrNewline = errors.New("the pattern contains a newline: search for one line at a time")

const outputBufferSize = 64 << 10

// Options select what is printed.
type Options struct {
	Count        bool // the number of matching lines and nothing else
	OnlyMatching bool // each non-empty match instead of its line
	FileName     bool // prefix: the input's name
	LineNumber   bool // prefix: the line's number, from 1
	ByteOffset   bool // prefix: the offset of what is printed, from 0
}

// A Searcher searches inputs one after another for the same pattern.
type Searcher struct {
	finder       *hayrake.Finder
	emptyPattern bool
	opts         Options
	in           blockReader
	out          *bufio.Writer
}

// New returns a Searcher that prints to out.
func New(pattern string, opts Options, out io.Writer) (*Searcher, error) {
	if strings.Contains(pattern, "\n") {
		return nil, ErrNewline
	}
	finder, err := hayrake.Compile(pattern)
	if err != nil {
		return nil, err
	}
	return &Searcher{
		finder:       finder,
		emptyPattern: pattern == "",
		opts:         opts,
		out:          bufio.NewWriterSize(out, outputBufferSize),
	}, nil
}

// Search prints the results for one input and reports whether a line matched.
// An error is a *WriteError or the reader's own, in which case the results for
// the bytes before it have been printed.
func (s *Searcher) Search(name string, r io.Reader) (matched bool, err error) {
	p := printer{out: s.out, opts: s.opts, name: name}
	var hits int64
	var readErr error
	for block, err := range s.in.blocks(r) {
		if err != nil {
			readErr = err
			break
		}
		hits += s.searchBlock(block, &p)
		if err := p.endBlock(block); err != nil {
			return hits > 0, err
		}
	}
	if s.opts.Count {
		p.count(hits)
		if err := p.flush(); err != nil {
			return hits > 0, err
		}
	}
	return hits > 0, readErr
}

// searchBlock returns the number of matching lines or, where it prints matches
// instead of lines, a number that is zero only if no line matched.
func (s *Searcher) searchBlock(block []byte, p *printer) int64 {
	switch {
	case s.opts.Count || !s.opts.OnlyMatching:
		return s.searchLines(block, p)
	case s.emptyPattern:
		return 1 // every line matches, but empty matches are not printed
	default:
		return s.searchMatches(block, p)
	}
}

func (s *Searcher) searchLines(block []byte, p *printer) (lines int64) {
	for from := 0; from < len(block); lines++ {
		i := s.finder.Index(block[from:])
		if i < 0 {
			break
		}
		end := lineEnd(block, from+i)
		if !s.opts.Count {
			p.record(block, from+lastNewline(block[from:from+i])+1, end)
		}
		from = end + 1
	}
	return lines
}

// searchMatches can ignore lines because no match holds a newline.
func (s *Searcher) searchMatches(block []byte, p *printer) (matches int64) {
	for m := range s.finder.All(block) {
		p.record(block, m.Start, m.End)
		matches++
	}
	return matches
}
