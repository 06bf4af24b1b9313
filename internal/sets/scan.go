package sets

import (
	"math/bits"

	"github.com/hayrake/hayrake/internal/adapt"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// A Query says which matches a search is to report, and how.
type Query struct {
	// Overlapping reports every occurrence, in order of end, start and pattern.
	Overlapping bool
	// AnyOrder lets overlapping matches come in any order, which is faster.
	AnyOrder bool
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
// The prefilters find candidates, and the lexicon or a short walk down the trie verifies
// most of them. The automaton takes over for the others. It also searches alone, for a
// pause, whenever verifying has cost more than the automaton would have.
type Scan struct {
	Query
	Result
	// Stopped says that Once or Yield has ended the search.
	Stopped bool

	set       *Set
	text      []byte
	occurring *occurring // set only by AppendOccurring
	// pos is the first undecided start, or while the automaton runs, its next byte.
	pos int

	running   bool      // the automaton has the search, and the prefilters wait
	state     node      // the automaton's state
	offsets   offsetMap // used only under Unicode folding
	bytesRead int       // by the automaton, since it last started
	mustRead  int       // the bytes that it has yet to read before it may hand the search back
	// reportedTo is the offset at which the automaton last handed the search back. The
	// overlapping matches that end there or earlier have been reported.
	reportedTo int

	batchBlocks int  // the size of the latest batch
	gatePaid    bool // the latest batch went through the gate, which saved work
	// work is what verifying has cost since debt was last charged, in steps of the automaton.
	work                      int
	debt                      adapt.Debt
	prefilterPause, gatePause adapt.Backoff
	dropped                   int64 // the bytes of a stream that came before text
}

// now returns the time on the clock of the pauses: the bytes that have been searched.
func (s *Scan) now() int64 { return s.dropped + int64(s.pos) }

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

// Feed searches text, which must begin with what the last call kept. final says that no
// more text follows. If more does, Feed returns the offset from which text must be kept.
func (set *Set) Feed(s *Scan, text []byte, final bool) (keep int) {
	s.set, s.text = set, text
	if set.unicode && !final {
		s.text = s.text[:fold.Whole(text)]
	}
	for !s.Stopped && s.pos < len(s.text) {
		left := len(s.text) - s.pos
		switch {
		case s.running:
			s.runAutomaton(s.text)
		case len(set.prefilters) == 0:
			s.startAutomaton(s.text, s.pos, len(text))
		case left >= kernel.Block+reach:
			s.searchBatches(s.text)
		case final:
			s.searchTail(s.text)
		case left > reach && len(s.text) >= kernel.Block+reach:
			// One more block fits, if it overlaps starts that are already decided.
			lastBlock := len(s.text) - kernel.Block - reach
			s.searchBlocks(s.text, lastBlock, 1, lastBlock)
		default:
			// The prefilters would need bytes that have not come yet. The automaton does not.
			s.startAutomaton(s.text, s.pos, left)
		}
	}
	if !s.running || s.Stopped {
		return s.pos
	}
	s.reportPending(final)
	return s.stateStart()
}

// Slide tells s that the first n bytes of its text, which Feed did not ask to
// keep, are gone.
func (s *Scan) Slide(n int) {
	s.dropped += int64(n)
	s.pos -= n
	s.reportedTo = max(s.reportedTo-n, 0)
	s.offsets.slide(n)
}

// searchBatches searches with the prefilters, a batch at a time, until the text has no
// whole block left. Batches start small and double, since the first match may be near.
func (s *Scan) searchBatches(text []byte) {
	for !s.Stopped && !s.running {
		s.batchBlocks = min(max(2*s.batchBlocks, firstBatchBlocks), kernel.BatchSize)
		blocks := min(s.batchBlocks, (len(text)-reach-s.pos)/kernel.Block)
		if blocks <= 0 {
			return
		}
		if s.gatePaid || blocks >= s.set.gate.minBlocks && s.set.gate.callBlocks > 0 && !s.gatePause.Paused(s.now()) {
			blocks = s.searchGated(text)
		} else {
			s.searchBlocks(text, s.pos, blocks, s.pos)
		}
		overdrawn := s.debt.Charge(s.work, blocks*kernel.Block, debtLimit)
		s.work = 0
		if overdrawn {
			s.pausePrefilters(text)
		} else if s.debt.FullCredit(debtLimit) {
			s.prefilterPause.Succeed()
		}
	}
}

// pausePrefilters leaves the search to the automaton for the length of a back-off.
func (s *Scan) pausePrefilters(text []byte) {
	s.prefilterPause.Fail(s.now(), shortestPrefilterPause, longestPrefilterPause)
	pause := int(s.prefilterPause.Left(s.now()))
	if s.running {
		s.mustRead = pause // the automaton is still on the batch's last candidate
		return
	}
	s.startAutomaton(text, s.pos, pause)
}

// searchTail searches the last bytes of a final text. The prefilters would read past its
// end, so they are given a padded copy.
func (s *Scan) searchTail(text []byte) {
	var padded [2*kernel.Block + reach]byte
	n := copy(padded[:], text[s.pos:])
	s.searchBlocks(padded[:], 0, (n+kernel.Block-1)/kernel.Block, s.pos)
}

// searchBlocks decides the starts in up to a batch of blocks, which begin at s.text[pos].
// The prefilters read them at source[from], which is the same place or a copy of it.
func (s *Scan) searchBlocks(source []byte, from, blocks, pos int) {
	var masks [kernel.BatchSize]uint64
	if nonzero := s.set.candidates(source, from, blocks, &masks); nonzero == 0 || s.decide(pos, &masks, nonzero) {
		s.pos = max(s.pos, min(pos+blocks*kernel.Block, len(s.text)))
	}
}

// decide verifies the candidates of a batch that begins at s.text[pos]. Its result is that
// of verify.
func (s *Scan) decide(pos int, masks *[kernel.BatchSize]uint64, nonzero uint64) bool {
	var path [maxWalk]node
	if s.set.lexicon.terms != nil && bits.OnesCount64(nonzero) >= minLookUpBlocks {
		together := s.blocksToLookUp(pos, nonzero)
		if together != 0 && !s.lookUp(pos, masks, together, &path) {
			return false
		}
		nonzero &^= together
	}
	for ; nonzero != 0; nonzero &= nonzero - 1 {
		i := bits.TrailingZeros64(nonzero) % len(masks)
		if !s.verify(pos+i*kernel.Block, masks[i], &path) {
			return false
		}
	}
	return true
}

// counting reports whether the query has no use for the offsets of matches.
func (s *Scan) counting() bool { return !s.Once && s.Yield == nil }

// count adds n matches, stopping at math.MaxInt. Overlapping matches can outnumber the
// bytes of the text by as many times as there are patterns, which 32 bits cannot hold.
func (s *Scan) count(n int) { s.Count = mem.After(s.Count, n) }

// report hands over one match, and reports whether the search is to go on.
func (s *Scan) report(start, end int, pattern uint32) bool {
	s.count(1)
	s.Start, s.End, s.Pattern = start, end, int(pattern)
	s.Stopped = s.Once || !s.Yield(start, end, int(pattern))
	return !s.Stopped
}
