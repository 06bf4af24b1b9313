package view

import (
	"slices"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/result"
)

// A Grid shows every cell of a suite under some comparisons.
type Grid struct {
	Title   string
	Corner  string // says what the columns are
	Columns []string
	Rows    []GridRow
}

// A GridRow has a box for each column, and in each box an entry for each subject in the title.
type GridRow struct {
	Name  string
	Boxes [][]Entry
}

// An Entry is a ratio, or the lack of one.
type Entry struct {
	result.Ratio
	Present bool
	Plan    string // what the dispatcher picked
	Noisy   bool   // either figure is
}

// Lost reports whether the rival was faster.
func (e Entry) Lost() bool { return e.Present && e.Speedup < 1 }

// Grids returns a grid for each baseline among the ratios of a suite. Where no row has more than one cell there
// is one grid, with a column for each comparison.
func Grids(s result.Suite) []Grid {
	comparisons := slices.DeleteFunc(slices.Clone(s.Ratios), func(c result.Comparison) bool {
		_, ok := c.Over(s.Cells)
		return !ok
	})
	rows, columns := Pivot(s)
	if len(rows) == len(s.Cells) && len(comparisons) > 0 && !s.Map {
		return []Grid{list(s.Layout, rows, comparisons)}
	}
	var grids []Grid
	for len(comparisons) > 0 {
		baseline := comparisons[0].Baseline
		same := slices.DeleteFunc(slices.Clone(comparisons), func(c result.Comparison) bool { return c.Baseline != baseline })
		comparisons = slices.DeleteFunc(comparisons, func(c result.Comparison) bool { return c.Baseline == baseline })
		grids = append(grids, grid(s.Layout, rows, columns, same))
	}
	return grids
}

func grid(layout result.Layout, rows []Row, columns []Column, comparisons []result.Comparison) Grid {
	var subjects, axes []string
	for _, c := range comparisons {
		subjects = append(subjects, c.Subject)
	}
	g := Grid{Title: strings.Join(subjects, " / ") + " against " + Versioned(layout, comparisons[0].Baseline)}
	for _, column := range columns {
		name := column.String()
		if column.Axis != columns[0].Axis {
			name += " " + string(column.Axis)
		}
		g.Columns, axes = append(g.Columns, name), append(axes, string(column.Axis))
	}
	g.Corner = strings.Join(slices.Compact(axes), ", then ")
	for _, row := range rows {
		boxes := make([][]Entry, len(columns))
		for i, column := range columns {
			if cell, ok := row.Cells[column]; ok {
				boxes[i] = entries(cell, comparisons)
			}
		}
		g.Rows = append(g.Rows, GridRow{Name: row.Name, Boxes: boxes})
	}
	return g
}

func list(layout result.Layout, rows []Row, comparisons []result.Comparison) Grid {
	g := Grid{Title: "Speed ratios"}
	for _, c := range comparisons {
		g.Columns = append(g.Columns, Comparison(layout, c))
	}
	for _, row := range rows {
		for _, only := range row.Cells {
			g.Rows = append(g.Rows, GridRow{Name: row.Name, Boxes: slices.Collect(slices.Chunk(entries(only, comparisons), 1))})
		}
	}
	return g
}

func entries(cell result.Cell, comparisons []result.Comparison) []Entry {
	all := make([]Entry, len(comparisons))
	for i, c := range comparisons {
		ratio, ok := c.Of(cell)
		subject, _ := cell.Figure(c.Subject)
		rival, _ := cell.Figure(ratio.Rival)
		all[i] = Entry{Ratio: ratio, Present: ok, Plan: strings.Join(cell.Algorithm, ", "), Noisy: max(subject.Spread, rival.Spread) > result.Noisy}
	}
	return all
}
