package suite

import (
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/oracle"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/dispatch"
)

func standIns(roles ...string) []corpus.Text {
	return slices.DeleteFunc(corpus.StandIns(), func(t corpus.Text) bool { return !slices.Contains(roles, corpus.Role(t.Name)) })
}

func TestFuzzyMeasuresEachShapeAndAlgorithm(t *testing.T) {
	cfg := Config{
		Texts: standIns("random4", "prose-as-cyrillic"), Sizes: []int{corpus.PoolSize}, Lengths: []int{20, 40},
		Peers: peer.All(), FuzzyAlgorithms: dispatch.FuzzyAlgorithms(), Needles: 1,
	}
	cells, err := collect(fuzzy, cfg)
	if err != nil {
		t.Fatal(err)
	}
	var styles []string
	for _, cell := range cells {
		if cell.Matches < 1 {
			t.Errorf("%+v: no match", cell.Case)
		}
		if got, want := len(cell.Figures)+len(cell.Refusals), len(fuzzy.Layout(cfg).Contenders); got != want {
			t.Errorf("%+v: %d figures and refusals for %d contenders", cell.Case, got, want)
		}
		if _, ok := cell.Figure("myers"); !ok {
			t.Errorf("%+v: no figure for a forced algorithm", cell.Case)
		}
		// The target is for edits in ASCII, and covers every cell in which edlib has a figure.
		inTarget := cell.Text == "random4" && !strings.Contains(cell.Style, "substitutions")
		if _, ok := cell.Figure(edlibName); ok != (inTarget && peer.Foreign) {
			t.Errorf("%+v: edlib has a figure: %v", cell.Case, ok)
		}
		styles = append(styles, cell.Style)
	}
	if want := slices.Repeat([]string{"k=1", "k=3", "k=3 substitutions", "k=5"}, 2); !slices.Equal(styles, want) {
		t.Errorf("styles %q, want %q", styles, want)
	}
}

func TestSomeReadsHoldTheNeedle(t *testing.T) {
	for _, hits := range []int{0, 100} {
		cells, err := collect(fuzzyReads, Config{Texts: standIns("random4"), Peers: peer.All(), Needles: 1, Hits: hits})
		if err != nil || len(cells) != 1 {
			t.Fatalf("%d cells, error %v", len(cells), err)
		}
		if matches := cells[0].Matches; (matches > 0.5) != (hits > 0) {
			t.Errorf("%d%% hits: %g matches in a read", hits, matches)
		}
	}
}

func TestWrongFuzzyAnswerFails(t *testing.T) {
	for want, spoil := range map[string]func(*peer.FuzzyCounter){
		"wrong answer -1": func(c *peer.FuzzyCounter) {
			c.CountEach = func(_ []byte, _ int, _, counts []int32) { counts[0] = -1 }
		},
		"wrong ends or errors": func(c *peer.FuzzyCounter) {
			right := c.Ends
			c.Ends = func(text []byte) []oracle.End {
				ends := right(text)
				ends[0].Errors++
				return ends
			}
		},
	} {
		spoilt := peer.Peer{Name: "spoilt", Job: peer.Fuzzy, CompileFuzzy: func(q peer.FuzzyQuery) (peer.FuzzyCounter, error) {
			counter, err := fuzzyCounter("").CompileFuzzy(q)
			spoil(&counter)
			return counter, err
		}}
		if _, err := collect(fuzzy, tiny(256, spoilt)); err == nil || !strings.Contains(err.Error(), "spoilt: "+want) {
			t.Errorf("error %v, want %s", err, want)
		}
	}
}
