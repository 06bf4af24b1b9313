package match

import (
	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/adapt"
)

// A seeker finds matches in one text, from offsets that never go back.
//
// A Finder or a Set reads little past the match that it finds, so it can start afresh
// at each offset. A union reads to the next match of every pass, or to the end of
// the text, so the seeker keeps those matches until an offset passes them.
type seeker struct {
	text     []byte
	searcher searcher
	union    *union          // the searcher, if it is one
	pending  []hayrake.Match // the next match of each pattern that has one, and a pass of its own

	// byKeywords says that the patterns with keywords still share a pass, and may have more
	// matches. The next is shared, unless that starts before the offset.
	byKeywords bool
	shared     hayrake.Match
	debt       adapt.Debt // of that pass
}

// notSought stands for a match that has yet to be searched for. It starts before every offset.
var notSought = hayrake.Match{Start: -1}

func newSeeker(with searcher, text []byte) seeker {
	u, ok := with.(*union)
	if !ok {
		return seeker{text: text, searcher: with}
	}
	return seeker{
		text: text, searcher: with, union: u,
		pending: u.appendFirst(nil, text, u.alone, 0), byKeywords: u.keywords != nil, shared: notSought,
	}
}

// find returns the first match that starts at or after from.
func (s *seeker) find(from int) (hayrake.Match, bool) {
	if s.union == nil {
		m, ok := s.searcher.Find(s.text[from:])
		m.Start, m.End = from+m.Start, from+m.End
		return m, ok
	}
	s.pending = s.union.advance(s.pending, s.text, from)
	if s.byKeywords && s.shared.Start < from {
		s.advanceShared(from)
	}
	m, ok := s.union.first(s.pending)
	if s.byKeywords && (!ok || compareLeftmostLongest(s.shared, m) < 0) {
		return s.shared, true
	}
	return m, ok
}

// advanceShared searches by keywords. Where they are too dense, it gives each of their
// patterns a pass of its own for the remainder of the text.
func (s *seeker) advanceShared(from int) {
	keywords := s.union.keywords
	m, result := keywords.find(s.text, from, &s.debt)
	s.shared, s.byKeywords = m, result == keywordMatch
	if result == keywordsTooDense {
		s.pending = s.union.appendFirst(s.pending, s.text, keywords.patterns, from)
	}
}

// narrow makes s a seeker on outer.text[start:end], with no new search. No match that
// outer has pending may start before that. A class pattern has one length, so if its
// next match runs past end, then all its later ones do.
func (s *seeker) narrow(outer *seeker, start, end int) {
	s.text = outer.text[start:end]
	s.searcher, s.union = outer.searcher, outer.union
	s.byKeywords, s.shared = outer.byKeywords && outer.shared.Start < end, notSought
	s.pending = s.pending[:0]
	for _, m := range outer.pending {
		if m.End <= end {
			s.pending = append(s.pending, hayrake.Match{Start: m.Start - start, End: m.End - start, Pattern: m.Pattern})
		}
	}
}
