package fuzzy

import "github.com/hayrake/hayrake/internal/kernel"

// A Query says which matches a search is to report, and how.
type Query struct {
	// Overlapping reports a match for each end. Otherwise matches do not overlap.
	Overlapping bool
	// Yield is given each match, and stops the search by returning false. If it is nil, the search
	// only finds out whether there is one.
	Yield func(Match) bool
	// Partial says that more text may follow, so a match is held back if that could replace it.
	Partial bool
}

// A Cursor is how far a search has come. Its zero value is the start of the text.
type Cursor struct {
	// Matches start at Floor or later, and end at End or later.
	Floor, End int
}

// Search reports the matches from the cursor on. It returns the cursor from which to go on if more text
// follows, and whether Yield stopped it, or with no Yield whether there is a match. Neither the text nor
// q.Yield escapes to the heap.
func (s *Searcher) Search(text []byte, c Cursor, q Query) (_ Cursor, stopped bool) {
	// Clearing the room is much of the cost of a short search, so there are several sizes.
	switch {
	case s.words > stackBlocks || s.k > stackErrors:
		return s.searchOnHeap(text, c, q)
	case s.words == 1 && s.k <= smallErrors && len(text) <= shortLanes*kernel.LanePositions && s.shortStreamWords() <= smallStreamWords:
		return s.searchSmall(text, c, q)
	}
	return s.searchLarge(text, c, q)
}

// room is the working memory of a search.
type room struct {
	blocks []block
	band   []cell
	// These serve the bit streams: their class streams, a copy of a stretch at an edge of the text,
	// and the lanes' results.
	streams []uint64
	padded  []byte
	ends    []uint64
}

// These say what fits on the stack. They are only bounds.
const (
	smallErrors      = 7
	smallStreamWords = 96
	stackBlocks      = 16
	stackErrors      = 63
)

//go:noinline
func (s *Searcher) searchSmall(text []byte, c Cursor, q Query) (Cursor, bool) {
	var (
		blocks  [1]block
		band    [4*smallErrors + 2]cell
		streams [smallStreamWords]uint64
		padded  [shortTextBytes]byte
		ends    [shortLanes]uint64
	)
	var r run
	r.Searcher, r.text = s, text
	r.room = room{blocks[:], band[:], streams[:], padded[:], ends[:]}
	r.column.blocks = blocks[:]
	return r.search(c, q)
}

//go:noinline
func (s *Searcher) searchLarge(text []byte, c Cursor, q Query) (Cursor, bool) {
	var (
		blocks [stackBlocks]block
		band   [4*stackErrors + 2]cell
	)
	return s.searchWith(blocks[:], band[:], text, c, q)
}

func (s *Searcher) searchOnHeap(text []byte, c Cursor, q Query) (Cursor, bool) {
	heap, _ := s.rooms.Get().(*room)
	if heap == nil {
		heap = &room{blocks: make([]block, s.words), band: make([]cell, bandCells(s.k))}
	}
	defer s.rooms.Put(heap)
	return s.searchWith(heap.blocks, heap.band, text, c, q)
}

func (s *Searcher) searchWith(blocks []block, band []cell, text []byte, c Cursor, q Query) (Cursor, bool) {
	var (
		streams [maxClasses * longStreamWords]uint64
		padded  [longTextBytes]byte
		ends    [longLanes]uint64
	)
	var r run
	r.Searcher, r.text = s, text
	r.room = room{blocks, band, streams[:], padded[:], ends[:]}
	r.column.blocks = blocks
	return r.search(c, q)
}

func (r *run) search(c Cursor, q Query) (_ Cursor, stopped bool) {
	// No match is shorter than this many symbols, nor so than this many bytes.
	c.End = max(c.End, c.Floor+r.m-r.slack(r.k))
	r.hitsTo = r.KeepFrom(r.text, c)
	switch {
	case q.Yield == nil && r.gaps && c.Floor == 0:
		return c, r.nextEnd(c.End, len(r.text)) >= 0
	case q.Yield == nil:
		return r.eachEnd(c, func(Match) bool { return false })
	case q.Overlapping:
		return r.eachEnd(c, q.Yield)
	}
	for {
		best, firstEnd, certain := r.nextBest(c)
		if firstEnd < 0 {
			return Cursor{c.Floor, max(c.End, len(r.text)+1)}, false
		}
		if !certain && q.Partial {
			return Cursor{c.Floor, firstEnd}, false
		}
		if !q.Yield(best) {
			return c, true
		}
		c = Cursor{best.End, best.End + r.m - r.slack(r.k)}
	}
}

// eachEnd reports the match at each end.
func (r *run) eachEnd(c Cursor, yield func(Match) bool) (_ Cursor, stopped bool) {
	for c.End <= len(r.text) && !stopped {
		end := r.nextEnd(c.End, len(r.text))
		if end < 0 {
			return Cursor{c.Floor, len(r.text) + 1}, false
		}
		c.End = 1 + r.align(r.text, c.Floor, end, r.room.band, func(m Match) bool {
			stopped = !yield(m)
			return !stopped
		})
	}
	return c, stopped
}

// nextBest takes the match that ends first. While a better one overlaps it, it takes the first such
// instead. It also returns the end of the first, or -1 if there is none, and whether the text goes on
// far enough to be sure.
func (r *run) nextBest(c Cursor) (best Match, firstEnd int, certain bool) {
	firstEnd = -1
	// lastEnd is the last at which a better match could overlap the best so far.
	for lastEnd := len(r.text); c.End <= lastEnd; {
		end := r.nextEnd(c.End, lastEnd)
		if end < 0 {
			break
		}
		c.End = 1 + r.align(r.text, c.Floor, end, r.room.band, func(m Match) bool {
			if firstEnd < 0 {
				firstEnd = m.End
			} else if m.Start >= best.End || !m.Better(best) {
				return m.End < lastEnd
			}
			reach, count := 0, 0
			if m.Errors > 0 {
				reach = r.m + r.slack(m.Errors) - 1
			}
			lastEnd, count = r.forward(r.text, m.End, reach)
			best, certain = m, count == reach
			return m.End < lastEnd
		})
	}
	return best, firstEnd, certain
}

// KeepFrom returns the position from which a partial text must be kept, to go on from a cursor.
func (s *Searcher) KeepFrom(text []byte, c Cursor) int {
	keep, _ := s.back(text, c.Floor, s.boundary(text, min(c.End, len(text))), s.longest())
	return keep
}

// CountsBytes reports whether every byte is a symbol. If not, a partial text must not end inside a
// character.
func (s *Searcher) CountsBytes() bool { return s.countsBytes() }
