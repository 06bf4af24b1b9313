package hayrakeio

import (
	"io"
	"unicode/utf8"

	"github.com/hayrake/hayrake"
)

// literals is the searcher for a query of literals.
type literals struct {
	set *hayrake.Set
	// reach is the most bytes from a start on that can decide whether it matches.
	reach int64
}

func compileLiterals(q Query) (*literals, error) {
	var options []hayrake.Option
	if q.IgnoreCase {
		options = append(options, hayrake.IgnoreCase())
	}
	if q.Overlapping {
		options = append(options, hayrake.Overlapping())
	}
	if q.LeftmostLongest {
		options = append(options, hayrake.LeftmostLongest())
	}
	longest := 0
	for _, pattern := range q.Patterns {
		longest = max(longest, len(pattern))
	}
	set, err := hayrake.CompileSet(q.Patterns, options...)
	// Under case folding a byte of a pattern can match a whole character.
	return &literals{set, utf8.UTFMax * int64(longest+1)}, err
}

func (l *literals) searchRange(c *claim, _ int64, found report) error {
	for m, err := range l.set.ScanRange(withinReach{c, l.reach}, c.start, c.end) {
		if err != nil {
			return err
		}
		if m.Start < c.end {
			found(m.Start, m.End, m.Pattern)
		}
	}
	return nil
}

// withinReach seems to end soon after its claim does. That stops the search of a split that has been cut short.
type withinReach struct {
	claim *claim
	reach int64
}

func (w withinReach) ReadAt(p []byte, offset int64) (int, error) {
	if offset >= w.claim.end+w.reach {
		return 0, io.EOF
	}
	return w.claim.ReadAt(p, offset)
}

func (l *literals) searchStream(r io.Reader, found report) error {
	for m, err := range l.set.Scan(r) {
		if err != nil {
			return err
		}
		found(m.Start, m.End, m.Pattern)
	}
	return nil
}
