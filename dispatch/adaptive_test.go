package dispatch

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/adapt"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/prefilter"
	"github.com/hayrake/hayrake/internal/test/steps"
	"github.com/hayrake/hayrake/internal/tier"
)

// Each test here fails if one way of adapting to the text is switched off. Run.Work leaves
// out the steady pass, so a test of that asks the final prefilter for its ScanCost.

// symbols are sixteen bytes that are guessed to be rare.
const symbols = "#$%&*+<>!?@^|~;="

// noTextForExcerpt is a length of text, in bytes, in which a ladder takes no excerpt.
const noTextForExcerpt = excerptFrom - 1

func drawn(letters string, n int) []byte {
	random, text := rand.New(rand.NewPCG(5, 6)), make([]byte, n)
	for i := range text {
		text[i] = letters[random.IntN(len(letters))]
	}
	return text
}

func compiled(t *testing.T, needle string, level kernel.Level) *Searcher {
	t.Helper()
	s, err := New(engine.Pattern{Needle: []byte(needle)}, Config{Tier: Tier(level.String())})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func workOf(s engine.Searcher, text []byte) int64 {
	var r engine.Run
	s.Search(text, &r)
	return r.Work
}

func forEachLevel(t *testing.T, test func(*testing.T, kernel.Level)) {
	for _, level := range tier.Usable {
		t.Run(level.String(), func(t *testing.T) { test(t, level) })
	}
}

// A metered searcher counts the starts that it decides.
type metered struct {
	engine.Searcher
	starts int
}

func (m *metered) Search(text []byte, r *engine.Run) {
	from := r.Pos
	m.Searcher.Search(text, r)
	m.starts += r.Pos - from
}

// The needle looks like DNA, which takes many probes. In this text two will do.
func TestCostlyPrefilterIsReplaced(t *testing.T) {
	forEachLevel(t, func(t *testing.T, level kernel.Level) {
		l := compiled(t, "ACGTTGCA", level).ladder()
		before := l.gram.Prefilter.ScanCost()
		work := workOf(&l, drawn(symbols, 1<<18))
		if after := l.gram.Prefilter.ScanCost(); after > before/2 || work > 0 {
			t.Errorf("scanning cost %v and then %v, with work %d", before, after, work)
		}
	})
}

// Every byte of the needle is common here, so the best prefilter costs more than sampling.
func TestRetuningAddsGramSampling(t *testing.T) {
	forEachLevel(t, func(t *testing.T, level kernel.Level) {
		if level == kernel.Generic {
			t.Skip("this tier does not sample by the vector")
		}
		text := drawn(symbols, 1<<20)
		l := compiled(t, symbols, level).ladder()
		if l.skipper() != nil {
			t.Fatal("the search samples from the start")
		}
		work := workOf(&l, text)
		if l.rung(len(text), false) != skipping {
			t.Fatal("the search does not end up sampling")
		}
		best := choosePrefilter(l.pattern, level, text[:excerptSize])
		if cost := gramVectorCost + 64*float32(work)/float32(len(text)); cost > best.Cost() {
			t.Errorf("sampling costs %v, and the best prefilter %v", cost, best.Cost())
		}
	})
}

// The text lacks the needle's last byte. An excerpt shows that at once, where learning
// would add probes from the needle's start.
func TestRetuningTakesAnExcerpt(t *testing.T) {
	forEachLevel(t, func(t *testing.T, level kernel.Level) {
		l := compiled(t, "#$%&*+<e", level).ladder()
		before := l.gram.Prefilter.ScanCost()
		work := workOf(&l, drawn(symbols[:7], 1<<18))
		if after := l.gram.Prefilter.ScanCost(); after > before || work > 16<<10 {
			t.Errorf("scanning cost %v and then %v, with work %d", before, after, work)
		}
	})
}

// nearlyPeriodic differs from "abcabc..." in one byte, which its prefilter does not probe.
const nearlyPeriodic = "abcabcabaab"

// prefilterAndFloor returns a ladder with no skipper, and its floor.
func prefilterAndFloor(t *testing.T, needle string, level kernel.Level) (*ladder, *metered) {
	t.Helper()
	l := compiled(t, needle, level).ladder()
	floor := &metered{Searcher: l.floor}
	l.otherSkipper, l.floor = nil, floor
	return &l, floor
}

// The second needle begins on lane Shift-And, which must give way to packed compare first.
func TestRetuningLearns(t *testing.T) {
	forEachLevel(t, func(t *testing.T, level kernel.Level) {
		for period, needle := range map[string]string{"abc": nearlyPeriodic, "aab": "aabaabaabaaaa"} {
			text := repeated(period, noTextForExcerpt)
			l, floor := prefilterAndFloor(t, needle, level)
			if fixed := workOf(&l.gram.Prefilter, text); fixed < int64(len(text)) {
				t.Fatalf("%s: work %d leaves nothing to learn", needle, fixed)
			}
			if work := workOf(l, text); work > 16<<10 || floor.starts > 0 {
				t.Errorf("%s: work %d, and %d starts left to the floor", needle, work, floor.starts)
			}
		}
	})
}

// Each near match differs at another offset, so no retuning rejects them all. They are
// still too few to make the prefilter slower than the floor.
func TestPrefilterEnduresWhileItBeatsTheFloor(t *testing.T) {
	forEachLevel(t, func(t *testing.T, level kernel.Level) {
		needle := symbols[:14]
		var text []byte
		for i := 0; len(text) < 1<<20; i++ {
			text = append(text, withOdd([]byte(needle), i%len(needle))...)
			text = append(text, repeated(" ", 40)...)
		}
		l, floor := prefilterAndFloor(t, needle, level)
		workOf(l, text)
		if ranOut := l.tuningPause != (adapt.Backoff{}); !ranOut || floor.starts > 0 {
			t.Errorf("retuning ran out: %v; %d starts left to the floor", ranOut, floor.starts)
		}
	})
}

// No eight probes reject the candidates here, so the search must not go on paying for them.
func TestRetuningUndoesUselessLearning(t *testing.T) {
	forEachLevel(t, func(t *testing.T, level kernel.Level) {
		needle := string(repeated("a", 14))
		l, _ := prefilterAndFloor(t, needle, level)
		before := l.gram.Prefilter
		workOf(l, repeated(needle[1:]+"b", noTextForExcerpt))
		if !l.tuningPause.Paused(l.clock) {
			t.Fatal("retuning has not run out")
		}
		if after := l.gram.Prefilter.ScanCost(); after > before.ScanCost() {
			t.Errorf("scanning cost %v and then %v", before.ScanCost(), after)
		}
	})
}

// horspoolLadder leads with Horspool, which skips a text of x and verifies every start in
// a text of a. Its prefilter has no candidates in either.
func horspoolLadder(t *testing.T) (*ladder, *metered) {
	t.Helper()
	l := compiled(t, "baaaaaaaaaaa", kernel.Generic).ladder()
	skipper := &metered{Searcher: l.otherSkipper}
	l.otherSkipper = skipper
	return &l, skipper
}

func stretchBudget(l *ladder) int64 { return stretchSize / 64 * int64(l.skippingRate()) }

func TestCreditRidesOutABurst(t *testing.T) {
	l, skipper := horspoolLadder(t)
	const candidateWork = 32
	burst := repeated("a", int(stretchBudget(l)+maxCredit/2)/candidateWork)
	calm := repeated("x", stretchSize+1000)
	text := slices.Concat(calm, burst, calm)
	if work := workOf(l, text); work < stretchBudget(l)+maxCredit/4 || skipper.starts < len(text)-l.pattern.Len() {
		t.Errorf("the skipper decided %d starts of %d, with work %d", skipper.starts, len(text), work)
	}
}

// Only the skipper's first failure may cost a whole stretch's budget. The pauses double,
// and each trial after one is short.
func TestFailingSkipperBacksOff(t *testing.T) {
	l, skipper := horspoolLadder(t)
	if work := workOf(l, repeated("a", 2<<20)); work > 3*stretchBudget(l) {
		t.Errorf("work %d, where one stretch may spend %d", work, stretchBudget(l))
	}
	skipper.starts = 0
	workOf(l, repeated("x", 4<<20))
	if skipper.starts < 1<<20 {
		t.Errorf("the skipper decided only %d starts once the text suited it", skipper.starts)
	}
}

func TestSessionLearnsItsTextOnce(t *testing.T) {
	forEachLevel(t, func(t *testing.T, level kernel.Level) {
		s := compiled(t, "#$%&*+<e", level)
		remembering := s.Session().(*session)
		var kept, afresh int64
		for piece := range slices.Chunk(drawn(symbols[:7], 1<<20), 32<<10) {
			kept += workOf(remembering, piece)
			afresh += workOf(new(s.ladder()), piece)
		}
		if 10*kept > afresh {
			t.Errorf("work %d in a session, and %d without", kept, afresh)
		}
		// A piece is too short to repay an excerpt, but the whole text is not.
		if before, after := s.gram.Prefilter.ScanCost(), remembering.ladder.gram.Prefilter.ScanCost(); after > before {
			t.Errorf("scanning cost %v and then %v", before, after)
		}
	})
}

func TestSearchBackLearns(t *testing.T) {
	forEachLevel(t, func(t *testing.T, level kernel.Level) {
		text, p := repeated("abc", 1<<20), engine.Pattern{Needle: []byte(nearlyPeriodic)}
		packed := prefilter.NewPacked(p, level.String(), nil)
		r := engine.Run{Pos: len(text) - p.Len() + 1}
		finished := searchBack(packed, noSkipper, text, p.Len(), &r)
		if !finished || r.Work == 0 || r.Work > 8<<10 {
			t.Errorf("finished: %v, with work %d", finished, r.Work)
		}
	})
}

func TestSearchBackHandsOverToASkipper(t *testing.T) {
	text, p := repeated("x", 4*backStretch), engine.Pattern{Needle: []byte(symbols)}
	starts := len(text) - p.Len() + 1
	r := engine.Run{Pos: starts}
	finished := searchBack(prefilter.NewPacked(p, "generic", nil), horspool, text, p.Len(), &r)
	if read := starts - r.Pos; finished || read > backStretch {
		t.Errorf("finished: %v, after %d starts", finished, read)
	}
}

func TestQuickSearchesGiveUp(t *testing.T) {
	forEachLevel(t, func(t *testing.T, level kernel.Level) {
		text := repeated("a", 4096)
		var r engine.Run
		if finished := quickEach(level, text, &engine.Pattern{Needle: []byte("aa")}, &r); finished || r.Count > quickMatches {
			t.Errorf("dense matches: %d taken one by one", r.Count)
		}
		if level == kernel.Generic {
			return
		}
		if got := quick(level, text, &engine.Pattern{Needle: withOdd(text[:500], 3)}, quickReach); got >= -1 {
			t.Errorf("false candidates: got %d", got)
		}
		needle := append(repeated("я", 200), 'b')
		var o fold.Outline
		o.Fill(needle)
		if got, _ := quickCaseless(level, repeated("я", 4096), 0, needle, &o, quickReach); got >= -1 || gaveUpAt(got) > 64 {
			t.Errorf("false candidates under folding: got %d", got)
		}
	})
}

// The Kelvin sign is an odd form of k, and shares its first byte with the dash.
func TestFirstByteOfAnOddFormDoesNotCallTheFloor(t *testing.T) {
	counter := steps.New(t, func(separator string) {
		s, err := New(engine.Pattern{Needle: []byte("rake")}, Config{FoldUnicode: true, Tier: Generic})
		if err != nil {
			t.Fatal(err)
		}
		workOf(s, bytes.Repeat([]byte("some hay and more of it"+separator), 20_000))
	})
	if dashes, hyphens := counter.Count(t, "—"), counter.Count(t, "---"); 2*dashes > 3*hyphens {
		t.Errorf("%d steps with dashes, %d with hyphens", dashes, hyphens)
	}
}
