package pages

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/bench/internal/view"
)

// A selection is some cells of a suite. A field that is zero admits any.
type selection struct {
	suite  string
	texts  []string
	styles []string
	// from and to bound the needle's length, or the patterns of a set.
	from, to int
}

func (sel selection) of(run result.Run) result.Suite {
	s, _ := run.Suite(sel.suite)
	s.Cells = slices.DeleteFunc(slices.Clone(s.Cells), func(c result.Cell) bool {
		size := cmp.Or(c.Patterns, c.Needle)
		return sel.texts != nil && !slices.Contains(sel.texts, c.Text) || sel.styles != nil && !slices.Contains(sel.styles, c.Style) ||
			size < sel.from || sel.to > 0 && size > sel.to
	})
	return s
}

// A task is a row of the front page's table: a job in a user's words, and the cells that stand for it.
type task struct {
	name string
	selection
	// subject is hayrake's contender. inGo are those that a Go programmer would use instead, and native the others.
	subject      string
	inGo, native []string
}

var (
	english = []string{"english"}
	prose   = []string{"english", "russian", "chinese"}
	dna     = []string{"dna"}
)

var tasks = []task{
	{"Find the next occurrence of a word in prose", selection{"listing", prose, nil, 4, 32}, "Index", []string{"bytes"}, []string{"memchr"}},
	{"List all of its matches", selection{"listing", prose, nil, 4, 32}, "All", []string{"bytes"}, []string{"memchr"}},
	{"Count them", selection{"long", prose, nil, 4, 32}, "Finder", []string{"bytes"}, []string{"memchr", "vectorscan", "glibc"}},
	{"Count them in any case", selection{suite: "caseless", texts: prose[:2]}, "IgnoreCase", []string{"strcase"}, []string{"regex", "vectorscan"}},
	{
		"Count 16 to 10,000 keywords in English", selection{"sets", english, []string{"plain"}, 16, 0}, "Set",
		[]string{"coregx", "bobusumisu"}, []string{"vectorscan", "rust-dfa"},
	},
	{"Count a motif with ambiguous bases in DNA", selection{"classes", dna, nil, 8, 32}, "Finder", []string{"go"}, []string{"regex", "vectorscan"}},
	{
		"List the matches of a regular expression in English or code", selection{suite: "regexp", texts: []string{"english", "source"}}, "Regexp",
		[]string{"go"}, []string{"regex"},
	},
	{"Check English against a firewall's rule set", selection{suite: "regexp-set-files", texts: english}, "Set", []string{"go"}, []string{"vectorscan"}},
	{"Count a phrase with 1 to 6 errors in English", selection{"fuzzy", english, nil, 0, 32}, "Fuzzy", []string{"table"}, []string{"edlib", "vectorscan"}},
}

// peerNames has what users call the peers, where that is not the name of the column.
var peerNames = map[string]string{
	"bytes": "Go's bytes", "go": "Go's regexp", "table": "a textbook loop in Go",
	"coregx": "coregx/ahocorasick", "bobusumisu": "BobuSumisu/aho-corasick",
	"memchr": "Rust memchr", "regex": "Rust regex", "regex-ascii": "Rust regex", "rust-dfa": "Rust aho-corasick",
	"vectorscan": "Vectorscan", "vectorscan-ascii": "Vectorscan",
}

// peerName returns what users call a peer, with its version.
func peerName(layout result.Layout, contender string) string {
	return cmp.Or(peerNames[contender], contender) + strings.TrimPrefix(view.Versioned(layout, contender), contender)
}

// An outcome is how a task's subject does against the fastest of some rivals in each cell.
type outcome struct {
	result.Summary
	// rivals names those that were the fastest in some cell, the most often first.
	rivals string
}

// measure returns the geometric mean of a task's speeds in GB/s, and its outcomes.
func (t task) measure(run result.Run) (speed float64, inGo, native outcome, err error) {
	s := t.of(run)
	inGo, goRan := t.against(s, t.inGo)
	native, nativeRan := t.against(s, t.native)
	if !goRan || !nativeRan {
		return 0, inGo, native, fmt.Errorf("the task %q needs the suite %s on the gathered texts, with the peers %v and %v", t.name, t.suite, t.inGo, t.native)
	}
	for _, cell := range s.Cells {
		figure, _ := cell.Figure(t.subject)
		speed += math.Log(cell.In(s.Unit, figure))
	}
	return math.Exp(speed / float64(len(s.Cells))), inGo, native, nil
}

func (t task) against(s result.Suite, rivals []string) (outcome, bool) {
	summary, ok := result.Comparison{Subject: t.subject, Rivals: rivals}.Over(s.Cells)
	cells := map[string]int{}
	for _, r := range slices.Concat(summary.Losses, summary.Wins) {
		cells[peerName(s.Layout, r.Rival)]++
	}
	names := slices.SortedFunc(maps.Keys(cells), func(a, b string) int { return cmp.Or(cells[b]-cells[a], strings.Compare(a, b)) })
	return outcome{summary, escape(strings.Join(names, " or "))}, ok
}

func taskTable(run result.Run) (string, error) {
	var rows [][]string
	for _, t := range tasks {
		speed, inGo, native, err := t.measure(run)
		if err != nil {
			return "", err
		}
		rows = append(rows, []string{
			t.name, view.Figure(speed), times(inGo.GeoMean) + " " + inGo.rivals, times(native.GeoMean) + " " + native.rivals, times(native.Worst.Speedup),
		})
	}
	return table([]string{"Task", "GB/s", "Against Go", "Against the fastest native peer", "At worst"}, "|---|--:|---|---|--:|", rows), nil
}

// leadingFigure is the one that opens the front page: that of the first task.
func leadingFigure(run result.Run) (string, error) {
	speed, inGo, native, err := tasks[0].measure(run)
	return fmt.Sprintf("On one core it finds words in prose at **%s GB/s**: %s the speed of %s, and %s that of %s.\n",
		view.Number(speed), times(inGo.GeoMean), inGo.rivals, times(native.GeoMean), native.rivals), err
}
