package fuzzy

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/sets"
)

// A prefilter finds hits, of which every match holds one. They are occurrences of pieces of the pattern
// that do not overlap. If a piece is allowed e errors, it takes e+1 to spoil it. So where those numbers
// add up to more than k, some piece is left.
//
// Wu and Manber, "Fast text searching allowing errors", 1992.
type prefilter struct {
	// exact finds k+1 pieces with no errors, of up to longest bytes.
	exact   *sets.Set
	longest int
	// Otherwise these find fewer and longer pieces with errors, in a short text and in a long one.
	short, long *kernel.Pieces

	pieces int
	// scanCost estimates the processor cycles that finding the hits takes for each byte, and cost those
	// of the whole search.
	scanCost, cost float32
}

// maxPrefilters counts the exact pieces, and bit streams for an ordinary text and for one that is
// much like the pattern.
const maxPrefilters = 3

func (p *prefilter) explain() (algorithm, reason string) {
	if p.exact != nil {
		return Pieces, fmt.Sprintf("one of %d pieces of the pattern must occur exactly, and they look rare", p.pieces)
	}
	return BitStreams, fmt.Sprintf("bit streams look for pieces of the pattern with errors (%d in all), which look rarer than exact ones", p.pieces)
}

// find returns the span of the first hit from pos on, or of several that come together. If there is none
// before "to" it returns -1, and a position from there on before which there is none.
func (r *run) find(p *prefilter, pos, to int) (start, end int) {
	if p.exact == nil {
		return r.findByStreams(p, pos, to)
	}
	pos = r.boundary(r.text, pos)
	found := p.exact.Search(r.text[pos:max(min(mem.After(to, p.longest), len(r.text)), pos)], sets.Query{Once: true})
	if found.Count == 0 {
		return -1, to
	}
	return pos + found.Start, pos + found.End
}

// The bit streams take the text in stretches, of two sizes.
const (
	// shortLanes holds a short read, and longLanes repays the calls.
	// These are estimates. "fuzzy" in bench/thresholds.sh shows their effect.
	shortLanes = kernel.LaneGroup
	longLanes  = 5 * kernel.LaneGroup

	// These follow from them, as kernel.TextBytes and kernel.NewPieces have it.
	shortTextBytes  = 448
	longTextBytes   = 1984
	longStreamWords = 32

	// maxClasses is the most class streams. Further classes are joined with others.
	maxClasses = kernel.NotASCII + 1
)

func (s *Searcher) shortStreamWords() (words int) {
	for i := range s.prefilters {
		if p := &s.prefilters[i]; p.short != nil {
			words = max(words, p.short.RoomWords())
		}
	}
	return words
}

// These size the room for a text as short as a sequencer's read, and a pattern of as few classes.
const (
	readLanes       = 4
	readBytes       = readLanes * kernel.LanePositions
	readTextBytes   = 256
	readStreamWords = 48
)

// rulesOutRead reports whether a text of up to readBytes has no hit. Most have none, and then cost
// none of the setting up of a run.
//
//go:noinline
func (s *Searcher) rulesOutRead(text []byte) bool {
	var (
		streams [readStreamWords]uint64
		padded  [readTextBytes]byte
	)
	const none = ^uint64(0)
	ends := [kernel.LaneGroup]uint64{none, none, none, none}
	copy(padded[kernel.LaneOverlap:], text)
	s.forReads.Find(padded[:], readLanes, streams[:], ends[:])
	return ^(ends[0]&ends[1]&ends[2]&ends[3])>>kernel.LaneOverlap == 0
}

// A stretch is the bytes of the text for which room.ends holds the bit streams' results.
type stretch struct{ from, to, lanes int }

func (r *run) findByStreams(p *prefilter, pos, to int) (start, end int) {
	for pos < to {
		if pos < r.stretch.from || pos >= r.stretch.to {
			r.runStreams(p, pos)
		}
		offset := uint(pos - r.stretch.from)
		ends, lane := r.room.ends[:r.stretch.lanes], offset/kernel.LanePositions
		hits := ^ends[lane] >> (kernel.LaneOverlap + offset%kernel.LanePositions)
		if hits == 0 {
			for lane++; lane < uint(len(ends)) && hits == 0; lane++ {
				hits = ^ends[lane] >> kernel.LaneOverlap
			}
			pos = r.stretch.from + int(lane-1)*kernel.LanePositions
		}
		if first := pos + bits.TrailingZeros64(hits); hits != 0 && first < r.stretch.to {
			// Those that come together cost no more to verify than one.
			return first, min(pos+bits.Len64(hits), r.stretch.to)
		}
		pos = r.stretch.to
	}
	return -1, pos
}

// noHits is what the lanes' results begin as.
var noHits = slices.Repeat([]uint64{^uint64(0)}, longLanes)

// runStreams makes the stretch that begins at pos the current one.
func (r *run) runStreams(p *prefilter, pos int) {
	pieces, left := p.long, len(r.text)-pos
	if len(r.room.ends) < longLanes {
		pieces = p.short
	}
	lanes := min(pieces.Lanes, (left+kernel.LanePositions-1)/kernel.LanePositions)
	r.stretch = stretch{pos, pos + min(left, lanes*kernel.LanePositions), lanes}

	first, size := pos-kernel.LaneOverlap, kernel.TextBytes(lanes)
	var text []byte
	if first >= 0 && size <= len(r.text)-first {
		text = r.text[first:][:size]
	} else {
		text = r.room.padded[:size]
		n := copy(text[max(-first, 0):], r.text[max(first, 0):])
		clear(text[:max(-first, 0)])
		clear(text[max(-first, 0)+n:])
	}
	ends := r.room.ends[:pieces.Lanes]
	copy(ends, noHits)
	pieces.Find(text, lanes, r.room.streams, ends)
}
