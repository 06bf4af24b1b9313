package stream

import (
	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/sets"
)

// ForPattern returns the search for one pattern, which searcher was made from.
func ForPattern[M Match](searcher *dispatch.Searcher, p engine.Pattern, c dispatch.Config, overlapping bool, yield func(M, error) bool) Search {
	s := &patternSearch{searcher: searcher.Session(), pattern: p, config: c, longest: p.Len()}
	s.forSet = func(set *sets.Set) Search { return ForSet(set, overlapping, yield) }
	s.decodes = p.Len() == 0 || c.FoldUnicode && fold.NeedOf(p.Needle) == fold.Unicode
	if s.decodes {
		s.longest = fold.Longest(s.longest)
	}
	s.run = engine.Run{Overlapping: overlapping, Yield: func(start, end int) bool {
		if start < s.next {
			return true
		}
		s.next = max(end, start+1)
		if overlapping {
			s.next = start + 1
		}
		return yield(M{s.base + int64(start), s.base + int64(end), 0}, nil)
	}}
	return s
}

// A patternSearch searches each piece afresh, together with as much of the text
// before it as a match could span. A whole match is certain at once: one that
// started earlier would also have ended earlier.
type patternSearch struct {
	searcher engine.Searcher
	pattern  engine.Pattern
	config   dispatch.Config
	longest  int
	decodes  bool // the text is read as UTF-8, so a character cut short must wait
	forSet   func(*sets.Set) Search

	run  engine.Run
	base int64
	// pos is the first undecided start, and next the first that may be reported.
	pos, next int

	// Each piece may cost O(m), which short reads do not pay for. When they have run
	// up a debt, an automaton takes over.
	fed, debt int
	automaton Search
}

const (
	// A needle up to this long costs little more to search again than a read does.
	longNeedle = 1024
	// Each byte read pays for this many searched again.
	rereads = 16
)

func (s *patternSearch) Feed(text []byte, base int64, final bool) (keep int, more bool) {
	if s.automaton != nil {
		return s.automaton.Feed(text, base, final)
	}
	s.debt, s.fed = max(0, s.debt+s.fed-s.pos-rereads*min(len(text)-s.fed, 1<<24)), len(text)
	if s.decodes && !final {
		text = text[:fold.Whole(text)]
	}
	s.base, s.run.Pos = base, s.pos
	s.searcher.Search(text, &s.run)
	if s.run.Stopped {
		return 0, false
	}
	// The empty pattern has matched at the end, and goes on from there.
	s.pos = min(max(s.pos, s.next, len(text)-s.longest+1), len(text))
	if s.decodes {
		s.pos = fold.Boundary(text, s.pos)
	}
	if m := len(s.pattern.Needle); m > longNeedle && m <= sets.MaxBytes/2 && s.debt/rereads > m && s.config.Algorithm == "" {
		s.switchToAutomaton()
	}
	return s.pos, true
}

func (s *patternSearch) switchToAutomaton() {
	set, err := sets.New([][]byte{s.pattern.Needle}, sets.Config{
		Tier: string(s.config.Tier), FoldASCII: s.pattern.FoldASCII, FoldUnicode: s.config.FoldUnicode,
	})
	if err == nil { // the needle and the tier are known to be good
		s.automaton = s.forSet(set)
		s.automaton.Slide(-s.pos)
	}
}

func (s *patternSearch) Slide(n int) {
	if s.automaton != nil {
		s.automaton.Slide(n)
		return
	}
	s.pos, s.next, s.fed = s.pos-n, max(s.next-n, 0), s.fed-n
}
