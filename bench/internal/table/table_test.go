package table

import (
	"errors"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/result"
)

func TestTable(t *testing.T) {
	versus := []result.Comparison{{Subject: "us", Baseline: "best", Rivals: []string{"them", "picky"}}}
	layout := result.Layout{
		Suite: "demo", Title: "a test", Unit: result.GBPerSecond,
		Contenders: []string{"us", "them", "picky"}, Ratios: versus, Summaries: versus,
	}
	cell := func(needle int, us, spread float64) result.Cell {
		return result.Cell{
			Case: result.Case{Text: "prose", Haystack: 2048, Needle: needle}, Matches: 1.5, Algorithm: []string{"kmp"},
			Figures:  []result.Figure{{Contender: "us", Nanos: us, Spread: spread}, {Contender: "them", Nanos: 128}},
			Refusals: []result.Refusal{{Contender: "picky", Reason: "too long"}},
		}
	}
	cells := []result.Cell{cell(4, 256, 0), cell(8, 16, 0.5)}
	var out strings.Builder
	table := New(&out, layout)
	if err := errors.Join(table.Row(cells[0]), table.Row(cells[1]), table.Summary(cells)); err != nil {
		t.Fatal(err)
	}
	const want = `
== demo: a test (GB/s; ratios above 1 are wins)

prose
                                                        us
 haystack  needle  matches      us    them   picky   /best  plan
     2KiB       4     1.50    8.00    16.0       -   0.50x  kmp
    (picky refused: too long)
     2KiB       8     1.50     128~   16.0       -   8.00x  kmp

demo: us against best: geometric mean 2.00x, 1 of 2 cells lost
  by text  prose 2.00x
  worst    0.50x them on prose, haystack 2KiB, needle 4
  lost     0.50x them on prose, haystack 2KiB, needle 4
`
	if out.String() != want {
		t.Errorf("got:%s\nwant:%s", out.String(), want)
	}
}
