package dispatch

import (
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/mem"
)

// Session returns a searcher for one goroutine and one text that comes in pieces.
// What it learns of the text in one call it keeps for the next. It keeps none of the
// text: to find a match that spans two pieces, the caller must let them overlap.
func (s *Searcher) Session() engine.Searcher {
	if s.whole != nil {
		return s
	}
	session := &session{searcher: s, ladder: s.ladder()}
	session.ladder.endless = true
	return session
}

type session struct {
	searcher *Searcher
	ladder   ladder
	pos      int // where the last call ended
}

func (s *session) Search(text []byte, r *engine.Run) {
	if len(text)-r.Pos <= quickCountUpTo {
		s.searcher.Search(text, r)
		return
	}
	// This piece goes on where the last ended, whatever the offsets.
	l := &s.ladder
	for _, mark := range []*int{&l.skipRest.until, &l.tuneRest.until, &l.floorRest.until, &l.sampleAt, &l.cheaperAt} {
		*mark = mem.After(r.Pos, max(*mark-s.pos, 0))
	}
	l.Search(text, r)
	s.pos = r.Pos
}
