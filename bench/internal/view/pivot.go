package view

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/result"
)

// An Axis is what varies along a row.
type Axis string

// The axes.
const (
	ByNeedle   Axis = "needle length"
	ByPatterns Axis = "patterns"
	ByHaystack Axis = "haystack"
)

// A Column is a point on an axis.
type Column struct {
	Axis  Axis
	Value int
}

func columnOf(c result.Case, memory bool) Column {
	switch {
	case isSet(c) || memory:
		return Column{ByPatterns, c.Patterns}
	case c.Needle > 0:
		return Column{ByNeedle, c.Needle}
	}
	return Column{ByHaystack, c.Haystack}
}

func (c Column) String() string {
	if c.Axis == ByHaystack {
		return Size(c.Value)
	}
	return strconv.Itoa(c.Value)
}

// A Row is the cells of a suite that differ in their column alone.
type Row struct {
	Name  string
	Cells map[Column]result.Cell
}

// Pivot arranges the cells of a suite. Rows keep their order, and columns are sorted.
func Pivot(s result.Suite) ([]Row, []Column) {
	var (
		rows    []Row
		columns []Column
		rowOf   = map[result.Case]int{}
	)
	sizesVary := !s.Memory && slices.ContainsFunc(s.Cells, func(c result.Cell) bool { return c.Haystack != s.Cells[0].Haystack })
	for _, cell := range s.Cells {
		column, key := columnOf(cell.Case, s.Memory), result.Case{Text: cell.Text, Style: cell.Style}
		if sizesVary && column.Axis != ByHaystack {
			key.Haystack = cell.Haystack
		}
		if _, ok := rowOf[key]; !ok {
			rowOf[key] = len(rows)
			rows = append(rows, Row{Name: rowName(key), Cells: map[Column]result.Cell{}})
		}
		rows[rowOf[key]].Cells[column] = cell
		columns = append(columns, column)
	}
	slices.SortFunc(columns, func(a, b Column) int { return cmp.Or(cmp.Compare(a.Axis, b.Axis), cmp.Compare(a.Value, b.Value)) })
	return rows, slices.Compact(columns)
}

func rowName(key result.Case) string {
	parts := []string{key.Text}
	if key.Style != "" {
		parts = append(parts, key.Style)
	}
	if key.Haystack > 0 {
		parts = append(parts, Size(key.Haystack))
	}
	return Printable(strings.Join(parts, ", "))
}
