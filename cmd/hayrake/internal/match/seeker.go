package match

import "github.com/hayrake/hayrake"

// A seeker finds matches in one text, from offsets that never go back.
//
// A Finder or a Set reads little past the match that it finds, so it can start afresh
// at each offset. A union reads to the next match of every pattern, or to the end of
// the text, so the seeker keeps those matches until an offset passes them.
type seeker struct {
	text     []byte
	searcher searcher
	union    *union          // the searcher, if it is one
	pending  []hayrake.Match // the next match of each of the union's patterns that has one
}

func newSeeker(with searcher, text []byte) seeker {
	u, ok := with.(*union)
	if !ok {
		return seeker{text: text, searcher: with}
	}
	return seeker{text: text, searcher: with, union: u, pending: u.firstMatches(text)}
}

// find returns the first match that starts at or after from.
func (s *seeker) find(from int) (hayrake.Match, bool) {
	if s.union != nil {
		s.pending = s.union.advance(s.pending, s.text, from)
		return s.union.first(s.pending)
	}
	m, ok := s.searcher.Find(s.text[from:])
	m.Start, m.End = from+m.Start, from+m.End
	return m, ok
}

// narrow makes s a seeker on outer.text[start:end], with no new search. No match that
// outer has pending may start before that. A class pattern has one length, so if its
// next match runs past end, then all its later ones do.
func (s *seeker) narrow(outer *seeker, start, end int) {
	s.text = outer.text[start:end]
	s.searcher, s.union = outer.searcher, outer.union
	s.pending = s.pending[:0]
	for _, m := range outer.pending {
		if m.End <= end {
			s.pending = append(s.pending, hayrake.Match{Start: m.Start - start, End: m.End - start, Pattern: m.Pattern})
		}
	}
}
