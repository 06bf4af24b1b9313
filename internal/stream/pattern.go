package stream

import (
	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/adapt"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/sets"
)

// ForPattern returns the search for one pattern. searcher must have been made from p and c.
func ForPattern[M Match](searcher *dispatch.Searcher, p engine.Pattern, c dispatch.Config, overlapping bool, yield func(M, error) bool) Search {
	s := &patternSearch{searcher: searcher.Session(), pattern: p, config: c, longest: p.Len()}
	s.forSet = func(set *sets.Set) Search { return ForSet(set, overlapping, yield) }
	s.decodes = p.Len() == 0 || c.FoldUnicode && fold.NeedOf(p.Needle) == fold.Unicode
	if s.decodes {
		s.longest = fold.Longest(s.longest)
	}
	s.run = engine.Run{Overlapping: overlapping, Yield: func(start, end int) bool {
		if start < s.next {
			return true // the search of an earlier piece has dealt with this start
		}
		s.next = max(end, start+1)
		if overlapping {
			s.next = start + 1
		}
		return yield(M{s.base + int64(start), s.base + int64(end), 0}, nil)
	}}
	return s
}

// A patternSearch searches each piece afresh, together with as much of the text before it
// as a match could span. A match can be reported as soon as it is whole, since any match
// that started earlier would also have ended earlier.
//
// Searching those bytes again costs O(m) for each piece. If the needle is long and the
// reads are too short to repay that, an automaton takes over for the rest of the stream.
type patternSearch struct {
	searcher engine.Searcher
	pattern  engine.Pattern
	config   dispatch.Config
	longest  int                    // the most bytes that a match can have
	decodes  bool                   // the text is read as UTF-8, so a character cut short must wait
	forSet   func(*sets.Set) Search // ForSet, with this search's rule and callback

	run  engine.Run
	base int64 // the offset in the stream of the text being searched
	pos  int   // the first undecided start
	next int   // the first start that may be reported, given the latest match
	fed  int   // the end of the text that Feed was last given

	debt      adapt.Debt // in steps of the automaton, which takes one for each new byte
	automaton Search     // nil until it takes over
}

const (
	// longNeedle is the length, in bytes, above which a needle may move to an automaton. It
	// is only a bound: searching so many bytes again costs little more than a read does.
	longNeedle = 1024
	// longestForAutomaton is the most bytes of needle that a set is sure to accept. Folding
	// can double a needle's length.
	longestForAutomaton = sets.MaxBytes / 2
	// bytesPerStep is how many bytes can be searched again in the time that the automaton
	// takes over one. It is an estimate; any constant keeps the search linear.
	bytesPerStep = 16
)

func (s *patternSearch) Feed(text []byte, base int64, final bool) (keep int, more bool) {
	if s.automaton != nil {
		return s.automaton.Feed(text, base, final)
	}
	oldBytes, newBytes := s.fed-s.pos, len(text)-s.fed
	s.fed = len(text)
	if s.decodes && !final {
		text = text[:fold.Whole(text)]
	}
	s.base, s.run.Pos = base, s.pos
	s.searcher.Search(text, &s.run)
	if s.run.Stopped {
		return 0, false
	}
	// A start is decided once the longest match would fit after it. The bound of len(text)
	// is for the empty pattern, whose match at the very end puts s.next beyond the text.
	s.pos = min(max(s.pos, s.next, len(text)-s.longest+1), len(text))
	if s.decodes {
		s.pos = fold.Boundary(text, s.pos)
	}
	if m := len(s.pattern.Needle); m > longNeedle && m <= longestForAutomaton && s.config.Algorithm == "" {
		// The limit of the debt is what building the automaton would cost: O(m).
		overdrawn := s.debt.Charge(oldBytes/bytesPerStep, newBytes, m)
		if overdrawn {
			s.switchToAutomaton()
		}
	}
	return s.pos, true
}

// switchToAutomaton hands the search, from s.pos on, to a set that holds only the needle.
func (s *patternSearch) switchToAutomaton() {
	set, err := sets.New([][]byte{s.pattern.Needle}, sets.Config{
		Tier: string(s.config.Tier), FoldASCII: s.pattern.FoldASCII, FoldUnicode: s.config.FoldUnicode,
	})
	if err == nil { // the needle and the tier are known to be good
		s.automaton = s.forSet(set)
		s.automaton.Slide(-s.pos) // a new search is at offset 0, and this moves it to s.pos
	}
}

func (s *patternSearch) Slide(n int) {
	if s.automaton != nil {
		s.automaton.Slide(n)
		return
	}
	s.pos -= n
	s.next = max(s.next-n, 0)
	s.fed -= n
}
