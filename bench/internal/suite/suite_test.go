package suite

import (
	"bytes"
	"errors"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/hayrake/hayrake/bench/internal/cases"
	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/measure"
	"github.com/hayrake/hayrake/bench/internal/oracle"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

// runs is a text in which matches overlap, within a repetition and across its seams.
var runs = corpus.Text{Name: "runs", Bytes: func(size int) ([]byte, error) {
	return bytes.Repeat([]byte("aaaaaaab"), size/8), nil
}}

func tiny(size int, peers ...peer.Peer) Config {
	return Config{
		Texts: []corpus.Text{runs}, TextsNamed: true, OwnNeedles: []corpus.Written{{Name: "own", Pattern: "aab"}},
		CaseFile: caseFile(cases.Case{Name: "own", Pattern: "a+b", Model: cases.Count, Count: 2}, "aab ab"),
		Hostiles: corpus.Hostiles()[:1],
		Sizes:    []int{size}, Lengths: []int{2}, Peers: append(peer.All(), peers...), Needles: 4,
		SetSizes: []int{3}, Words: func() ([]string, error) { return []string{"aaaa", "aaab", "aba", "baaa"}, nil },
	}
}

func collect(s Suite, cfg Config) (cells []result.Cell, err error) {
	err = s.Run(cfg, func(cell result.Cell) error {
		cells = append(cells, cell)
		return nil
	})
	return cells, err
}

func TestCellsFillTheLayout(t *testing.T) {
	for _, s := range All() {
		cfg := tiny(256)
		if s.Name == regexpCalls.Name || s.Name == regexpFirst.Name {
			// All their cells would take too long.
			cfg.Only = regexp.MustCompile(`stems|two-groups|gap miss Match$`)
		}
		if s.Name == classes.Name {
			// Go's regexp takes part only on motifs of DNA.
			bases := func(size int) ([]byte, error) { return bytes.Repeat([]byte("AAAAAAAC"), size/8), nil }
			cfg.Texts, cfg.Lengths = []corpus.Text{{Name: "bases", Bytes: bases}}, []int{4}
		}
		cells, err := collect(s, cfg)
		if err != nil || len(cells) == 0 {
			t.Fatalf("%s: %d cells, error %v", s.Name, len(cells), err)
		}
		if costs, err := s.Forecast(cfg); err != nil || len(costs) != len(cells) {
			t.Errorf("%s: %d cells, but a forecast of %d, error %v", s.Name, len(cells), len(costs), err)
		}
		layout := s.Layout(cfg)
		if layout.Map {
			// Which of the others get a figure depends on their speed.
			layout.Contenders = layout.Contenders[:1]
		}
		for _, name := range layout.Contenders {
			if figure, ok := cells[0].Figure(name); !ok || figure.Nanos <= 0 {
				t.Errorf("%s: no figure for %s", s.Name, name)
			}
		}
	}
}

func TestScreenDropsOnlyTheSlow(t *testing.T) {
	var now time.Time
	taking := func(name string, cost time.Duration) peer.Peer {
		return peer.Peer{Name: name, Compile: func(needle []byte) (peer.Counter, error) {
			return peer.Counter{Count: func(text []byte) int {
				now = now.Add(cost)
				return bytes.Count(text, needle)
			}}, nil
		}}
	}
	kept, err := screen([]peer.Peer{taking("near", 10*screenFactor), taking("slow", 10*screenFactor+1), taking("best", 10)},
		result.Case{}, []corpus.Search{corpus.Whole([]byte("hayrake"), []byte("a"))}, measure.Timer{Now: func() time.Time { return now }})
	if got := strings.Join(peer.Names(kept), " "); err != nil || got != "near best" {
		t.Errorf("kept %q, error %v", got, err)
	}
}

func TestExpressionsSuitTheirText(t *testing.T) {
	dna := corpus.Text{Name: "genome", Bytes: func(size int) ([]byte, error) { return bytes.Repeat([]byte("ACGT"), size/4), nil }}
	all := len(cases.General())
	for _, tc := range []struct {
		text  string
		named bool
		want  int
	}{
		{"genome", false, 4}, {"genome", true, all}, {"runs", false, 0},
		{"random4", true, 4}, {"random2", true, all}, {"generated-prose-as-cyrillic", false, 2},
	} {
		if got := suitedTo(Config{Texts: []corpus.Text{runs, dna}, TextsNamed: tc.named}, tc.text, cases.General(), haystackOf); len(got) != tc.want {
			t.Errorf("%+v: %d expressions", tc, len(got))
		}
	}
}

func TestWrongCountFails(t *testing.T) {
	// Its first answers are right, so only a check of every call catches it.
	tiring := peer.Peer{Name: "tiring", Compile: func(needle []byte) (peer.Counter, error) {
		calls := 0
		return peer.Counter{Count: func(text []byte) int {
			calls++
			return bytes.Count(text, needle) + calls/4
		}}, nil
	}}
	for _, size := range []int{256, corpus.PoolSize} {
		cfg := tiny(size, tiring)
		// On a real clock a busy machine would make the passes long, and so too few.
		cfg.Timer.Now = func() time.Time { return time.Time{} }
		cells, err := collect(matrix, cfg)
		if len(cells) != 0 || err == nil || !strings.Contains(err.Error(), "needle of 2: tiring: wrong answer") {
			t.Errorf("size %d: %d cells, error %v", size, len(cells), err)
		}
	}
}

func TestWrongIndexFails(t *testing.T) {
	search := corpus.Whole([]byte("hay needle"), []byte("needle"))
	misled, err := newTrial(result.Case{}, exactly, solve([]corpus.Search{search}, func(_, _ []byte) int { return 3 }))
	if err != nil {
		t.Fatal(err)
	}
	misled.enterFinder(finderName)
	misled.enter(oneShotName, indexOneShot)
	misled.enter(peer.Bytes.Name, indexBytes)
	for i, task := range misled.tasks {
		if err := task(); err == nil || !strings.Contains(err.Error(), "wrong answer 4, want 3") {
			t.Errorf("%s: error %v", misled.entered[i], err)
		}
	}
}

func TestRefusalIsRecorded(t *testing.T) {
	held := 0
	picky := peer.Peer{Name: "picky", Compile: func([]byte) (peer.Counter, error) {
		if held == 2 {
			return peer.Counter{}, errors.New("enough")
		}
		held++
		return peer.Counter{Free: func() { held-- }}, nil
	}}
	cells, err := collect(long, tiny(256, picky))
	if err != nil {
		t.Fatal(err)
	}
	if got := cells[0].Refusals; len(got) != 1 || got[0] != (result.Refusal{Contender: "picky", Reason: "enough"}) {
		t.Errorf("refusals = %v", got)
	}
	if held != 0 {
		t.Errorf("%d counters not freed", held)
	}
}

func TestPeerIsHeldToItsOwnRule(t *testing.T) {
	mislabelled := setCounter("mislabelled", oracle.Overlapping)
	if _, err := collect(sets, tiny(256, mislabelled)); err == nil || !strings.Contains(err.Error(), "set of 3: mislabelled: wrong answer") {
		t.Errorf("error %v", err)
	}
}

func TestCostlyPeersAreLeftOutOfLargerBuilds(t *testing.T) {
	last := result.Cell{Case: result.Case{Patterns: 10}, Figures: []result.Figure{
		{Contender: "lean", Nanos: 1e8, Memory: 1e6}, {Contender: "slow", Nanos: 1e9}, {Contender: "large", Memory: 2e8},
	}}
	for name, want := range map[string]bool{"lean": false, "slow": true, "large": true, "left out before": true} {
		if got := tooCostly(name, last, 100); got != want {
			t.Errorf("%s: too costly = %v", name, got)
		}
	}
}
