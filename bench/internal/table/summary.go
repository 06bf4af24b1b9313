package table

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/bench/internal/view"
)

// rankedWins is the most wins that a ranked summary lists. It is only a bound, to keep the summary short.
const rankedWins = 10

// Summary ends the table with each of the layout's summaries and targets over cells.
func (t *Table) Summary(cells []result.Cell) error {
	var out strings.Builder
	suite := result.Suite{Layout: t.layout, Cells: cells}
	for _, h := range view.Headlines(suite) {
		fmt.Fprintf(&out, "\n%s: %s: geometric mean %s, %d of %d cells lost\n",
			h.Suite, h.Comparison, view.Times(h.GeoMean), len(h.Losses), h.Cells)
		if suite.Map {
			fmt.Fprintf(&out, "  %s\n", view.DispatcherLoss(h.Summary))
		}
		means := make([]string, len(h.ByText))
		for i, m := range h.ByText {
			means[i] = view.Printable(m.Text) + " " + view.Times(m.GeoMean)
		}
		fmt.Fprintf(&out, "  by text  %s\n", strings.Join(means, ", "))
		fmt.Fprintf(&out, "  worst    %s\n", view.Ratio(h.Worst))
		for _, loss := range h.Losses {
			// In a map the subject is among its own rivals, so noise alone loses half of the cells.
			if !suite.Map || loss.Loss() > view.TolerableLoss {
				fmt.Fprintf(&out, "  lost     %s\n", view.Ratio(loss))
			}
		}
		if suite.Ranked {
			for _, win := range h.Wins[:min(len(h.Wins), rankedWins)] {
				fmt.Fprintf(&out, "  won      %s\n", view.Ratio(win))
			}
		}
	}
	for i, v := range view.TargetResults(suite) {
		if i == 0 {
			out.WriteByte('\n')
		}
		fmt.Fprintf(&out, "%s: target %s: %s; reached %s on %s\n", v.Suite, v.Outcome(), v.Target, view.Times(v.Reached), v.Where)
	}
	_, err := io.WriteString(t.w, out.String())
	return err
}

// Overview ends a run with a line or two for each suite.
func Overview(w io.Writer, suites []result.Suite) error {
	var out strings.Builder
	out.WriteString("\n== overview\n\nsuite\tcomparison\tmean\tworst\tcells lost\n")
	for _, s := range suites {
		for _, h := range view.MainHeadlines(s) {
			fmt.Fprintf(&out, "%s\t%s\t%s\t%s\t%d of %d\n",
				h.Suite, h.Comparison, view.Times(h.GeoMean), view.Times(h.Worst.Speedup), len(h.Losses), h.Cells)
		}
	}
	aligned := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	if _, err := io.WriteString(aligned, out.String()); err != nil {
		return err
	}
	return aligned.Flush()
}
