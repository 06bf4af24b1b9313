package dispatch

import "github.com/hayrake/hayrake/engine"

// Session returns a searcher for one goroutine and one text that comes in pieces.
// What it learns of the text in one call it keeps for the next. It keeps none of the
// text: to find a match that spans two pieces, the caller must let them overlap.
func (s *Searcher) Session() engine.Searcher {
	if s.whole != nil {
		return s
	}
	session := &session{searcher: s, ladder: s.ladder()}
	session.ladder.tuner.endless = true
	return session
}

// A session is a ladder that outlives one call.
type session struct {
	searcher *Searcher
	ladder   ladder
}

func (s *session) Search(text []byte, r *engine.Run) {
	if len(text)-r.Pos <= quickCountUpTo {
		s.searcher.Search(text, r)
	} else {
		s.ladder.Search(text, r)
	}
}
