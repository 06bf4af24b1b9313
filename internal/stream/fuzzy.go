package stream

import (
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/fuzzy"
)

// ForFuzzy returns the search for one pattern with errors.
func ForFuzzy(searcher *fuzzy.Searcher, overlapping bool, yield func(start, end int64, errors int) bool) Search {
	return &fuzzySearch{searcher: searcher, overlapping: overlapping, yield: yield}
}

// A fuzzySearch searches each piece afresh, from the first end that is not decided.
type fuzzySearch struct {
	searcher    *fuzzy.Searcher
	overlapping bool
	yield       func(start, end int64, errors int) bool
	cursor      fuzzy.Cursor
}

func (s *fuzzySearch) Feed(text []byte, base int64, final bool) (keep int, more bool) {
	if !final && !s.searcher.CountsBytes() {
		text = text[:fold.Whole(text)]
	}
	cursor, found := s.searcher.Search(text, s.cursor, fuzzy.Query{
		Overlapping: s.overlapping, Partial: !final,
		Yield: func(m fuzzy.Match) bool { return s.yield(base+int64(m.Start), base+int64(m.End), m.Errors) },
	})
	s.cursor = cursor
	return s.searcher.KeepFrom(text, cursor), !found.Stopped
}

func (s *fuzzySearch) Slide(n int) { s.cursor = s.cursor.Slide(n) }
