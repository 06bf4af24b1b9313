package pages

import (
	"fmt"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/view"
)

// escape keeps a name from being read as Markdown or HTML. Character references work in both.
func escape(name string) string {
	var out strings.Builder
	for _, r := range view.Printable(name) {
		if strings.ContainsRune("\\`*_[]<>&|~$#", r) {
			fmt.Fprintf(&out, "&#%d;", r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

func boldIf(bold bool, s string) string {
	if bold {
		return "**" + s + "**"
	}
	return s
}

func times(speedup float64) string { return boldIf(speedup < 1, view.Times(speedup)) }

// table is empty if it would have no rows.
func table(head []string, rule string, rows [][]string) string {
	if len(rows) == 0 {
		return ""
	}
	line := func(cells []string) string { return "| " + strings.Join(cells, " | ") + " |\n" }
	var out strings.Builder
	out.WriteString(line(head) + rule + "\n")
	for _, row := range rows {
		out.WriteString(line(row))
	}
	return out.String()
}
