package suite

import (
	"regexp"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/cases"
	"github.com/hayrake/hayrake/bench/internal/peer"
)

func caseFile(c cases.Case, text string) cases.File {
	return cases.File{Cases: []cases.Case{c}, Texts: map[string][]byte{c.Haystack: []byte(text)}}
}

func TestCaseIsHeldToItsCount(t *testing.T) {
	cfg := Config{CaseFile: caseFile(cases.Case{Name: "own", Pattern: "a", Model: cases.Count, Count: 3}, "aa")}
	if _, err := collect(regexpCases, cfg); err == nil || !strings.Contains(err.Error(), "wrong answer 2, want 3") {
		t.Errorf("error %v", err)
	}
}

func TestPeerThatCountsOtherwiseSitsOut(t *testing.T) {
	longest := peer.DropIn("longest", "", regexp.CompilePOSIX)
	cells, err := collect(regexpCases, Config{
		Peers:    []peer.Peer{longest},
		CaseFile: caseFile(cases.Case{Name: "own", Pattern: "a|aa", Model: cases.Count, Count: cases.AskGo}, "aa"),
	})
	if err != nil {
		t.Fatal(err)
	}
	if c := cells[0]; len(c.Figures) != 2 || len(c.Refusals) != 1 || c.Refusals[0].Reason != "it counts 1 in own, and the right answer is 2" {
		t.Errorf("cell %+v", c)
	}
}

func TestOnlyLeavesOutTheOtherCells(t *testing.T) {
	cfg := tiny(256)
	cfg.Only = regexp.MustCompile("^runs lexer$")
	if cells, err := collect(regexps, cfg); err != nil || len(cells) != 1 || cells[0].Style != "lexer" {
		t.Errorf("cells %+v, error %v", cells, err)
	}
}
