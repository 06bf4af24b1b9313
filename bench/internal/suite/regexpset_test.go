package suite

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/measure"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

// blind is a contender that never finds a match.
var blind = peer.Peer{Name: "blind", Job: peer.Rules, CompileRules: func([]string) (peer.RuleSet, error) {
	return peer.RuleSet{AppendOccurring: func(dst []int, _ []byte) []int { return dst }}, nil
}}

func TestRulesThatThePeerRefusesAreLeftOutForAll(t *testing.T) {
	picky := peer.Peer{Name: "picky", Job: peer.Rules, CompileRules: func(rules []string) (peer.RuleSet, error) {
		if slices.Contains(rules, "hay") {
			return peer.RuleSet{}, errors.New("no hay")
		}
		return goLoop.CompileRules(rules)
	}}
	for _, tc := range []struct {
		peer          peer.Peer
		rules         []string
		style, reason string
		matches       float64
		figures       int
	}{
		{picky, []string{"r.ke", "hay", "z"}, "2 of 3 rules", "1 of 3 rules, which every contender leaves out; the first: no hay", 1, 4},
		{picky, []string{"hay"}, "", "no hay", 1, 3},
		{blind, []string{"r.ke", "hay"}, "", errAnswersDiffer.Error(), 2, 3},
	} {
		at := result.Case{Haystack: 7, Patterns: len(tc.rules)}
		cell, err := measureFiles(measure.Timer{}, at, compileRival([]peer.Peer{tc.peer}, tc.rules), [][]byte{[]byte("hayrake")})
		refusals := []result.Refusal{{Contender: tc.peer.Name, Reason: tc.reason}}
		if err != nil || cell.Style != tc.style || cell.Matches != tc.matches || len(cell.Figures) != tc.figures || !slices.Equal(cell.Refusals, refusals) {
			t.Errorf("%s, %q: cell %+v, error %v", tc.peer.Name, tc.rules, cell, err)
		}
	}
}

func TestExamplesArePlantedInAShareOfTheFiles(t *testing.T) {
	text := make([]byte, 200*16+5)
	for _, hits := range []int{0, 10, 35, 100} {
		files := cutFiles(Config{Hits: hits}, text, 16, []string{"secret"})
		if got := bytes.Count(bytes.Join(files, nil), []byte("secret")); len(files) != 200 || got != 2*hits {
			t.Errorf("%d%%: %d examples in %d files", hits, got, len(files))
		}
	}
}

func TestNoUnseenLineIsSearchedTwice(t *testing.T) {
	var searches []map[string]int // for each compilation, how often each line was searched
	spy := peer.Peer{Name: "spy", CompileRules: func(rules []string) (peer.RuleSet, error) {
		counts := map[string]int{}
		searches = append(searches, counts)
		set, err := goLoop.CompileRules(rules)
		return peer.RuleSet{AppendOccurring: func(dst []int, line []byte) []int {
			counts[string(line)]++
			return set.AppendOccurring(dst, line)
		}}, err
	}}
	cfg := Config{
		Service: corpus.Service{Rules: []string{"a"}, Lines: bytes.Fields([]byte("a b a c a d b a"))},
		Timer:   measure.Timer{Budget: time.Second},
	}
	if err := runSetLines(cfg, []peer.Peer{spy}, func(result.Cell) error { return nil }); err != nil || len(searches) != 2*setLineReadings {
		t.Fatalf("%d compilations, error %v", len(searches), err)
	}
	for i, counts := range searches {
		// The unseen stage searches all four lines once, and the seen stage half of them twice.
		times := 1 + i/setLineReadings
		if len(counts) != 4/times {
			t.Errorf("reading %d: searches %v", i, counts)
		}
		for line, count := range counts {
			if count != times {
				t.Errorf("reading %d: %q was searched %d times", i, line, count)
			}
		}
	}
}

func TestSetSuitesCheckTheirAnswers(t *testing.T) {
	cfg := Config{Service: corpus.Service{Rules: []string{"a"}, Lines: bytes.Fields([]byte("hay rake"))}}
	onLines := runSetLines(cfg, []peer.Peer{blind}, func(result.Cell) error { return nil })
	_, compiled := timeCompiling(cfg.Timer, []peer.Peer{blind}, cfg.Service.Rules, cfg.Service.Lines)
	for i, err := range []error{onLines, compiled} {
		if err == nil || !strings.Contains(err.Error(), "blind: wrong answer [], want [0]") {
			t.Errorf("suite %d: error %v", i, err)
		}
	}
}

func TestOneLineCannotBeSplit(t *testing.T) {
	cfg := Config{Service: corpus.Service{Rules: []string{"a"}, Lines: bytes.Fields([]byte("hay hay"))}}
	if _, err := collect(regexpSetLines, cfg); !errors.Is(err, errTooFewLines) {
		t.Errorf("error %v", err)
	}
}
