package table

import (
	"regexp"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/result"
)

func TestRankedSummaryListsTheWorstFirst(t *testing.T) {
	var cells []result.Cell
	for _, nanos := range []float64{30, 8, 20, 5} {
		cells = append(cells, result.Cell{Figures: []result.Figure{{Contender: "ours", Nanos: 10}, {Contender: "theirs", Nanos: nanos}}})
	}
	listed := regexp.MustCompile(`(lost|won) +[\d.]+x`)
	for ranked, want := range map[bool]string{false: "lost 0.50x lost 0.80x", true: "lost 0.50x lost 0.80x won 2.00x won 3.00x"} {
		layout := result.Layout{Ranked: ranked, Summaries: []result.Comparison{{Subject: "ours", Rivals: []string{"theirs"}}}}
		var out strings.Builder
		err := New(&out, layout).Summary(cells)
		words := strings.Fields(strings.Join(listed.FindAllString(out.String(), -1), " "))
		if got := strings.Join(words, " "); err != nil || got != want {
			t.Errorf("ranked %v: %q, want %q; error %v", ranked, got, want, err)
		}
	}
}
