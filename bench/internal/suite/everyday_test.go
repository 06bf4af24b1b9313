package suite

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

// listingWith returns a small run whose memchr is a loop over bytes.Index, with its list changed by edit.
func listingWith(edit func(starts []int32) []int32) Config {
	cfg := tiny(256)
	cfg.Peers = []peer.Peer{{Name: memchrName, Compile: func(needle []byte) (peer.Counter, error) {
		list := listLoop(listBytes).lister(nil, needle)
		return peer.Counter{List: func(buffer []int32, text []byte, pageSize int) []int32 {
			return edit(list(buffer, text, pageSize))
		}}, nil
	}}}
	return cfg
}

func TestEverydaySuitesLead(t *testing.T) {
	for _, suites := range [][]Suite{All(), Quick()} {
		if suites[0].Name != "listing" || suites[1].Name != "rows" {
			t.Errorf("the first suites are %s and %s", suites[0].Name, suites[1].Name)
		}
	}
}

func TestListedMatchesStayWithinTheirPage(t *testing.T) {
	pages := corpus.Pages([]byte("aaaaa"+"abaa."), []byte("aa"), 5)
	trial, err := newListTrial(result.Case{}, []corpus.Search{pages})
	if err != nil {
		t.Fatal(err)
	}
	if want := []int32{0, 2, 7}; !slices.Equal(trial.want[0], want) || trial.cell.Matches != 1.5 {
		t.Errorf("starts %v, want %v; %g matches a page", trial.want[0], want, trial.cell.Matches)
	}
}

func TestWrongPositionFails(t *testing.T) {
	cfg := listingWith(func(starts []int32) []int32 {
		starts[len(starts)-1]++
		return starts
	})
	if _, err := collect(listing, cfg); err == nil || !strings.Contains(err.Error(), "memchr: wrong answer") {
		t.Errorf("error %v", err)
	}
}

func TestRivalIsMemchrAndThenAShareOfTheScan(t *testing.T) {
	cfg := listingWith(slices.Clip)
	cfg.Lengths = []int{32, 33}
	cells, err := collect(listing, cfg)
	if err != nil {
		t.Fatal(err)
	}
	for i, tc := range []struct {
		contender string
		speedup   float64
	}{{memchrName, 1}, {scanName, 0.6}} {
		ratio, ok := result.Comparison{Subject: rivalName, Rivals: []string{tc.contender}}.Of(cells[i])
		if !ok || math.Abs(ratio.Speedup-tc.speedup) > 1e-9 {
			t.Errorf("needle of %d: %gx %s, want %gx", cells[i].Needle, ratio.Speedup, tc.contender, tc.speedup)
		}
	}
}

func TestEveryRuledNeedleMatches(t *testing.T) {
	cfg := tiny(8 << 10)
	cfg.Lengths = nil
	cfg.Texts = slices.DeleteFunc(corpus.StandIns(), func(text corpus.Text) bool { return text.Name != corpus.Tables })
	cells, err := collect(listing, cfg)
	if err != nil || len(cells) != len(corpus.RuledNeedles()) {
		t.Fatalf("%d cells, error %v", len(cells), err)
	}
	for _, cell := range cells {
		if cell.Matches == 0 {
			t.Errorf("%s: no match", cell.Style)
		}
	}
}

func TestWrongIndexInARowFails(t *testing.T) {
	row := corpus.Rows{Search: corpus.Whole([]byte("hay needle"), []byte("needle")), Ends: []int32{9}}
	misled, err := newRowTrial(Config{}, result.Case{}, []corpus.Rows{row})
	if err != nil || len(misled.tasks) != 3 {
		t.Fatalf("error %v, or not three contenders", err)
	}
	misled.jobs[0].want[0] = 4
	for i, task := range misled.tasks {
		if err := task(); err == nil || !strings.Contains(err.Error(), "wrong answer -1, want 4") {
			t.Errorf("%s: error %v", misled.entered[i], err)
		}
	}
}

func TestWordTargetCoversOnlyLargeSetsOfWords(t *testing.T) {
	var cells, covered []result.Cell
	for _, text := range []string{"generated-prose", "random4"} {
		for _, patterns := range []int{999, 1000, 10_000, 10_001} {
			cells = append(cells, result.Cell{Case: result.Case{Text: text, Patterns: patterns}})
		}
	}
	for _, target := range sets.Layout(Config{Texts: corpus.StandIns()}).Targets {
		covered = append(covered, target.Covered(cells)...)
	}
	if len(covered) != 2 || covered[0].Case != cells[1].Case || covered[1].Case != cells[2].Case {
		t.Errorf("covered %v", covered)
	}
}
