package sets

import (
	"math/bits"

	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// A Query says which matches a search is to report, and how.
type Query struct {
	// Overlapping reports every occurrence, in order of end, start and pattern.
	Overlapping bool
	// Once stops the search at its first match.
	Once bool
	// Yield, if set, is given each match, and stops the search by returning false.
	Yield func(start, end, pattern int) bool
}

// A Result is what a search has found.
type Result struct {
	// Count is the number of matches, or math.MaxInt if there are more than that.
	Count int
	// Start, End and Pattern describe the latest match, unless only a count was asked for.
	Start, End, Pattern int
}

// A Scan is the state of one search, which may be given its text in pieces.
//
// The filters mark the starts that may match, and a short walk down the trie
// decides most of those. The automaton takes over for the others, and for a span of
// text whenever the filters let too much through.
type Scan struct {
	Query
	Result
	Stopped bool

	set  *Set
	text []byte
	seen *seen
	// pos is the first undecided start, or while running the next byte to read.
	pos     int
	running bool
	state   node
	offsets offsets
	// The automaton has read "ran" bytes since it started, and is to read "stay" more.
	ran, stay int
	// reportedTo is where the automaton last stopped; overlapping matches that end
	// by there have been reported.
	reportedTo int

	// The gate last rested for gateRest batches, of which gateWait are still to come.
	gateRest, gateWait int

	batch int // the blocks in the last one
	work  int // beyond what the automaton would have done, in its steps
	rest  int // the span for which the filters last rested
}

// Search searches a whole text. Neither the text nor q.Yield escapes to the heap.
func (set *Set) Search(text []byte, q Query) Result {
	s := Scan{Query: q, text: text}
	set.searchOnStack(&s)
	return s.Result
}

// searchOnStack searches all of s.text, and lets s and what it points to stay on the
// caller's stack.
func (set *Set) searchOnStack(s *Scan) {
	hidden := mem.Hide(s)
	set.Feed(hidden, hidden.text, true)
}

// Feed searches text, which must begin with what the last call kept. Unless it is
// final, Feed returns the offset from which the text must be kept.
func (set *Set) Feed(s *Scan, text []byte, final bool) (keep int) {
	s.set, s.text = set, text
	if set.unicode && !final {
		s.text = s.text[:fold.Whole(text)]
	}
	for !s.Stopped && s.pos < len(s.text) {
		switch {
		case s.running:
			s.run(s.text)
		case len(set.filters) == 0:
			s.enter(s.text, s.pos, len(text))
		case len(s.text)-s.pos >= kernel.Block+reach:
			s.sift(s.text)
		case final:
			s.siftTail(s.text)
		case len(s.text)-s.pos > reach && len(s.text) >= kernel.Block+reach:
			last := len(s.text) - kernel.Block - reach
			s.siftBatch(s.text, last, 1, last)
		default:
			s.enter(s.text, s.pos, len(s.text)-s.pos)
		}
	}
	if !s.running || s.Stopped {
		return s.pos
	}
	s.finish(final)
	return s.undecided()
}

// Slide tells s that the first n bytes of its text, which Feed did not ask to
// keep, are gone.
func (s *Scan) Slide(n int) {
	s.pos, s.reportedTo = s.pos-n, max(s.reportedTo-n, 0)
	s.offsets.slide(n)
}

// reach is how far past a start the filters may read.
const reach = kernel.FingerprintsReach

// sift takes batches of blocks through the filters, for as long as the text has
// whole ones and they pay. Batches start small, for a match that may be near.
func (s *Scan) sift(text []byte) {
	for !s.Stopped && !s.running {
		from := s.pos
		s.batch = min(max(2*s.batch, 4), kernel.BatchSize)
		blocks := min(s.batch, (len(text)-reach-from)/kernel.Block)
		if blocks <= 0 {
			return
		}
		if blocks < kernel.BatchSize || !s.siftGated(text, from) {
			s.siftBatch(text, from, blocks, from)
		}
		s.work = max(s.work-blocks*kernel.Block, -maxCredit)
		if s.work > maxCredit && !s.running {
			s.work, s.rest = 0, min(max(2*s.rest, shortestRest), longestRest)
			s.enter(text, s.pos, s.rest)
		} else if s.work == -maxCredit {
			s.rest = 0
		}
	}
}

// siftTail filters a padded copy of the text's last bytes.
func (s *Scan) siftTail(text []byte) {
	var padded [2*kernel.Block + reach]byte
	n := copy(padded[:], text[s.pos:])
	s.siftBatch(padded[:], 0, (n+kernel.Block-1)/kernel.Block, s.pos)
}

// siftBatch decides the starts in some blocks of input, from "from" on. In the text
// they begin at pos.
func (s *Scan) siftBatch(input []byte, from, blocks, pos int) {
	var masks [kernel.BatchSize]uint64
	var path [maxWalk]node
	for nonzero := s.set.mark(input, from, blocks, &masks); nonzero != 0; nonzero &= nonzero - 1 {
		i := bits.TrailingZeros64(nonzero) % len(masks)
		if !s.confirm(pos+i*kernel.Block, masks[i], &path) {
			return
		}
	}
	s.pos = max(s.pos, min(pos+blocks*kernel.Block, len(s.text)))
}

func (s *Scan) counting() bool { return !s.Once && s.Yield == nil }

// count adds n matches. Overlapping ones can outnumber the bytes of the text by as many
// times as there are patterns, which an int of 32 bits cannot hold.
func (s *Scan) count(n int) { s.Count = mem.After(s.Count, n) }

func (s *Scan) report(start, end int, pattern uint32) bool {
	s.count(1)
	s.Start, s.End, s.Pattern = start, end, int(pattern)
	s.Stopped = s.Once || !s.Yield(start, end, int(pattern))
	return !s.Stopped
}
