// Package table prints results for a terminal.
package table

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/bench/internal/view"
)

// styleWidth fits the names of the styles of pattern, unless the layout asks for more.
const styleWidth = 9

// nanosWidth fits the nanoseconds of a call that takes under a second.
const nanosWidth = 9

// podiumWidth fits an algorithm's name and its speed.
const podiumWidth = 16

// A Table prints the cells of one suite as they come, so its columns have fixed widths.
type Table struct {
	w       io.Writer
	layout  result.Layout
	last    result.Case
	refused map[result.Refusal]bool // those already explained
}

// New returns a table that writes to w. It prints nothing before its first row.
func New(w io.Writer, layout result.Layout) *Table {
	return &Table{w: w, layout: layout, refused: map[result.Refusal]bool{}}
}

// A column has a heading of two lines, and ends in one more character that is ~ after a noisy figure.
type column struct {
	above, name string
	value       string
	suffix      byte
}

// Row prints a cell, under a new heading if it is the first of its text.
func (t *Table) Row(cell result.Cell) error {
	var out strings.Builder
	if t.last == (result.Case{}) {
		fmt.Fprintf(&out, "\n== %s: %s (%s; ratios above 1 are wins)\n", t.layout.Suite, t.layout.Title, t.layout.Unit)
		if peers := view.Peers(t.layout); peers != "" {
			fmt.Fprintf(&out, "peers: %s\n", peers)
		}
	}
	var above, names, values string
	for _, c := range t.columns(cell) {
		width := max(len(c.above), len(c.name), 6) + 1
		above += fmt.Sprintf("%*s ", width, c.above)
		names += fmt.Sprintf("%*s ", width, c.name)
		values += fmt.Sprintf("%*s%c", width, c.value, c.suffix)
	}
	if cell.Text != t.last.Text {
		fmt.Fprintf(&out, "\n%s\n%s\n%s plan\n", view.Printable(cell.Text), strings.TrimRight(above, " "), names)
	}
	fmt.Fprintf(&out, "%s %s\n", values, strings.Join(cell.Algorithm, ","))
	for _, r := range cell.Refusals {
		if !t.refused[r] {
			t.refused[r] = true
			fmt.Fprintf(&out, "    (%s refused: %s)\n", r.Contender, view.Printable(r.Reason))
		}
	}
	t.last = cell.Case
	_, err := io.WriteString(t.w, out.String())
	return err
}

func (t *Table) columns(cell result.Cell) []column {
	columns := t.caseColumns(cell)
	contenders := t.layout.Contenders
	if t.layout.Map {
		contenders = contenders[:1]
	}
	for _, name := range contenders {
		c := column{name: name, value: "-", suffix: ' '}
		if t.layout.Unit == result.NanosPerCall {
			c.name = fmt.Sprintf("%*s", nanosWidth, name)
		}
		if figure, ok := cell.Figure(name); ok {
			c.value = view.Figure(cell.In(t.layout.Unit, figure))
			if figure.Spread > result.Noisy {
				c.suffix = '~'
			}
		}
		columns = append(columns, c)
	}
	if t.layout.Map {
		columns = append(columns, t.podium(cell)...)
	}
	if t.layout.Memory {
		columns = append(columns, t.memoryColumns(cell)...)
	}
	for _, comparison := range t.layout.Ratios {
		c := column{above: comparison.Subject, name: "/" + comparison.Baseline, value: "-", suffix: ' '}
		if ratio, ok := comparison.Of(cell); ok {
			c.value = view.Times(ratio.Speedup)
		}
		columns = append(columns, c)
	}
	return columns
}

func (t *Table) caseColumns(cell result.Cell) []column {
	haystack := column{name: "haystack", value: view.Size(cell.Haystack), suffix: ' '}
	needle := column{name: "needle", value: strconv.Itoa(cell.Needle), suffix: ' '}
	patterns := column{name: "patterns", value: strconv.Itoa(cell.Patterns), suffix: ' '}
	if t.layout.Memory {
		return []column{patterns, {above: "pattern", name: "bytes", value: strconv.Itoa(cell.Haystack), suffix: ' '}}
	}
	columns := []column{haystack, needle, {name: "matches", value: view.Number(cell.Matches), suffix: ' '}}
	switch {
	case cell.Patterns > 0 && cell.Needle == 0:
		columns[1] = patterns
	case cell.Patterns > 0:
		columns[1].name = "shortest"
		columns = slices.Insert(columns, 1, patterns)
	case cell.Needle == 0:
		columns = slices.Delete(columns, 1, 2)
	}
	if cell.Style != "" {
		columns = slices.Insert(columns, 0, column{name: fmt.Sprintf("%*s", max(styleWidth, t.layout.StyleWidth), "style"), value: view.Printable(cell.Style), suffix: ' '})
	}
	return columns
}

// podium gives the two fastest of the contenders after the first, where a column for each would not fit.
func (t *Table) podium(cell result.Cell) []column {
	rivals := slices.DeleteFunc(slices.Clone(cell.Figures), func(f result.Figure) bool { return f.Contender == t.layout.Contenders[0] })
	slices.SortStableFunc(rivals, func(a, b result.Figure) int { return cmp.Compare(a.Nanos, b.Nanos) })
	var columns []column
	for i, place := range []string{"fastest", "second"} {
		c := column{name: fmt.Sprintf("%*s", podiumWidth, place), value: "-", suffix: ' '}
		if i < len(rivals) {
			c.value = fmt.Sprintf("%s %4s", rivals[i].Contender, view.Number(cell.In(t.layout.Unit, rivals[i])))
		}
		columns = append(columns, c)
	}
	return columns
}

// memoryColumns give each contender's memory for a byte of the patterns.
func (t *Table) memoryColumns(cell result.Cell) []column {
	var columns []column
	for _, name := range t.layout.Contenders {
		c := column{above: name, name: "B/byte", value: "-", suffix: ' '}
		if figure, ok := cell.Figure(name); ok && figure.Memory > 0 {
			c.value = view.Number(float64(figure.Memory) / float64(cell.Haystack))
		}
		columns = append(columns, c)
	}
	return columns
}
