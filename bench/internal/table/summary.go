package table

import (
	"fmt"
	"io"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/result"
)

// Summary ends the table with each of the layout's summaries over cells.
func (t *Table) Summary(cells []result.Cell) error {
	var out strings.Builder
	for _, comparison := range t.layout.Summaries {
		s, ok := comparison.Over(cells)
		if !ok {
			continue
		}
		baseline := comparison.Baseline
		if comparison.Style != "" {
			baseline += ", " + comparison.Style
		}
		fmt.Fprintf(&out, "\n%s: %s against %s: geometric mean %s, %d of %d cells lost\n",
			t.layout.Suite, comparison.Subject, baseline, times(s.GeoMean), len(s.Losses), s.Cells)
		means := make([]string, len(s.ByText))
		for i, m := range s.ByText {
			means[i] = m.Text + " " + times(m.GeoMean)
		}
		fmt.Fprintf(&out, "  by text  %s\n", strings.Join(means, ", "))
		fmt.Fprintf(&out, "  worst    %s\n", describe(s.Worst))
		for _, loss := range s.Losses {
			fmt.Fprintf(&out, "  lost     %s\n", describe(loss))
		}
	}
	_, err := io.WriteString(t.w, out.String())
	return err
}

func describe(r result.Ratio) string {
	s := fmt.Sprintf("%s %s on %s, haystack %s", times(r.Speedup), r.Rival, r.Text, size(r.Haystack))
	if r.Needle > 0 {
		s += fmt.Sprintf(", needle %d", r.Needle)
	}
	if r.Patterns > 1 {
		s = fmt.Sprintf("%s %s on %s, %d patterns, %s", times(r.Speedup), r.Rival, r.Text, r.Patterns, size(r.Haystack))
	}
	if r.Style != "" {
		s += ", " + r.Style
	}
	return s
}
