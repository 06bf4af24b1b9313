package fuzzy

import "github.com/hayrake/hayrake/internal/kernel"

// A Query says which matches a search is for, and what it is to do with them.
type Query struct {
	Wants Want
	// Overlapping takes a match for each end. Otherwise matches do not overlap.
	Overlapping bool
	// Yield serves Each. It stops the search by returning false.
	Yield func(Match) bool
	// Partial says that more text may follow, so a match is held back if that could replace it.
	Partial bool
}

// A Want is what a search is to find out.
type Want uint8

// The wants.
const (
	Each  Want = iota // the matches, one after another
	Any               // whether there is one
	Count             // how many there are
	Best              // the best of those for all ends, and among equals the first
)

// A Summary is what a search has found.
type Summary struct {
	// Count is the number of matches, or at most 1 for Any and Best.
	Count int
	Best  Match
	// Stopped says that Yield has stopped the search.
	Stopped bool
}

// A Cursor is how far a search has come. Its zero value is the start of the text.
type Cursor struct {
	// Matches start at Floor or later, and end at End or later.
	Floor, End int
	// Held is the match that waits for more text, or the zero Match.
	Held Match
}

// Slide returns the cursor for a text from which the first n bytes have been dropped.
func (c Cursor) Slide(n int) Cursor {
	c.Floor, c.End = max(c.Floor-n, 0), c.End-n
	if c.Held.End > 0 {
		c.Held.Start, c.Held.End = c.Held.Start-n, c.Held.End-n
	}
	return c
}

// Search reports the matches from the cursor on. It returns the cursor from which to go on if more text
// follows. Neither the text nor q.Yield escapes to the heap.
func (s *Searcher) Search(text []byte, c Cursor, q Query) (Cursor, Summary) {
	// Clearing the room is much of the cost of a short search, so there are several sizes.
	switch {
	case s.forReads != nil && len(text) <= readBytes && !q.Partial && c.Held.End == 0 && s.rulesOutRead(text):
		return c, Summary{}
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
func (s *Searcher) searchSmall(text []byte, c Cursor, q Query) (Cursor, Summary) {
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
func (s *Searcher) searchLarge(text []byte, c Cursor, q Query) (Cursor, Summary) {
	var (
		blocks [stackBlocks]block
		band   [4*stackErrors + 2]cell
	)
	return s.searchWith(blocks[:], band[:], text, c, q)
}

func (s *Searcher) searchOnHeap(text []byte, c Cursor, q Query) (Cursor, Summary) {
	heap, _ := s.rooms.Get().(*room)
	if heap == nil {
		heap = &room{blocks: make([]block, s.words), band: make([]cell, bandCells(s.k))}
	}
	defer s.rooms.Put(heap)
	return s.searchWith(heap.blocks, heap.band, text, c, q)
}

func (s *Searcher) searchWith(blocks []block, band []cell, text []byte, c Cursor, q Query) (Cursor, Summary) {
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

func (r *run) search(c Cursor, q Query) (_ Cursor, found Summary) {
	// No match is shorter than this many symbols, nor so than this many bytes.
	c.End = max(c.End, c.Floor+r.m-r.slack(r.k))
	r.hitsTo = r.KeepFrom(r.text, c)
	switch {
	case q.Wants == Best:
		return c, r.best(c)
	case q.Wants == Any && r.gaps && c.Floor == 0:
		if r.nextEnd(c.End, len(r.text), r.k) >= 0 {
			found.Count = 1
		}
		return c, found
	case q.Wants == Count && q.Overlapping && r.gaps && c.Floor == 0:
		for end := r.nextEnd(c.End, len(r.text), r.k); end >= 0; end = r.nextEnd(end+1, len(r.text), r.k) {
			found.Count++
		}
		return c, found
	}
	report := func(m Match) bool {
		found.Count++
		found.Stopped = q.Wants == Any || q.Wants == Each && !q.Yield(m)
		return !found.Stopped
	}
	if q.Overlapping || q.Wants == Any {
		c = r.eachEnd(c, report)
	} else {
		c = r.eachApart(c, q.Partial, report)
	}
	return c, found
}

// eachEnd reports the match at each end.
func (r *run) eachEnd(c Cursor, report func(Match) bool) Cursor {
	for more := true; c.End <= len(r.text) && more; {
		end := r.nextEnd(c.End, len(r.text), r.k)
		if end < 0 {
			return Cursor{Floor: c.Floor, End: len(r.text) + 1}
		}
		c.End = 1 + r.align(r.text, c.Floor, end, r.k, r.room.band, func(m Match) bool {
			more = report(m)
			return more
		})
	}
	return c
}

// eachApart reports the matches that do not overlap.
func (r *run) eachApart(c Cursor, partial bool, report func(Match) bool) Cursor {
	for {
		best, certain := r.nextBest(c)
		switch {
		case best.End == 0 || !certain && partial:
			return Cursor{c.Floor, max(c.End, len(r.text)+1), best}
		case !report(best):
			return c
		}
		c = Cursor{Floor: best.End, End: best.End + r.m - r.slack(r.k)}
	}
}

// nextBest takes the match that ends first. While a better one overlaps it, it takes the first such
// instead. It returns the zero Match if there is none, and whether the text goes on far enough to be sure.
func (r *run) nextBest(c Cursor) (best Match, certain bool) {
	// lastEnd is the last at which a better match could overlap the best so far.
	lastEnd, maxErrors := len(r.text), r.k
	take := func(m Match) {
		var reach, count int
		if m.Errors > 0 {
			reach = r.m + r.slack(m.Errors) - 1
		}
		lastEnd, count = r.forward(r.text, m.End, reach)
		best, certain, maxErrors = m, count == reach, m.errorsOfABetter()
	}
	if c.Held.End > 0 {
		take(c.Held)
	}
	for c.End <= lastEnd {
		end, errors := r.nextEnd(c.End, lastEnd, maxErrors), maxErrors
		if end < 0 {
			break
		}
		if best.End == 0 {
			end, errors = r.descend(c.Floor, end)
		}
		c.End = 1 + r.align(r.text, c.Floor, end, errors, r.room.band, func(m Match) bool {
			if best.End == 0 || m.Start < best.End && m.Better(best) {
				take(m)
			}
			return m.End < lastEnd
		})
	}
	return best, certain
}

// best finds the best match, and among equals the one that ends first.
func (r *run) best(c Cursor) (found Summary) {
	for maxErrors := r.k; maxErrors >= 0 && c.End <= len(r.text); {
		end := r.nextEnd(c.End, len(r.text), maxErrors)
		if end < 0 {
			break
		}
		end, errors := r.descend(c.Floor, end)
		c.End = 1 + r.align(r.text, c.Floor, end, min(errors, maxErrors), r.room.band, func(m Match) bool {
			if found.Count == 0 || m.Better(found.Best) {
				found.Count, found.Best, maxErrors = 1, m, m.errorsOfABetter()
			}
			return maxErrors >= 0
		})
	}
	return found
}

// KeepFrom returns the position from which a partial text must be kept, to go on from a cursor.
func (s *Searcher) KeepFrom(text []byte, c Cursor) int {
	keep, _ := s.back(text, c.Floor, s.boundary(text, min(c.End, len(text))), s.longest())
	if c.Held.End > 0 {
		lastSymbol, _ := s.back(text, 0, c.Held.End, 1)
		return min(keep, lastSymbol)
	}
	return keep
}

// CountsBytes reports whether every byte is a symbol. If not, a partial text must not end inside a
// character.
func (s *Searcher) CountsBytes() bool { return s.countsBytes() }
