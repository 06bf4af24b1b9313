package report

import (
	"slices"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/bench/internal/view"
)

// shade names the style of a ratio. A win and a loss by the same factor are equally strong.
func shade(speedup float64) string {
	side, factor := "win", speedup
	if speedup < 1 {
		side, factor = "loss", 1/speedup
	}
	switch {
	case factor >= 2:
		return side + " strong"
	case factor >= 1.1:
		return side + " clear"
	}
	return side
}

// lossShade names the style of a cell of the map.
func lossShade(loss float64) string {
	switch {
	case loss > 0.25:
		return "loss strong"
	case loss > view.TolerableLoss:
		return "loss clear"
	}
	return "win"
}

// A figureRow is a cell as it was measured, with a value for each contender.
type figureRow struct {
	Case, Plan string
	Values     []value
}

type value struct{ Number, Detail string }

func figureRows(s result.Suite) []figureRow {
	rows := make([]figureRow, len(s.Cells))
	for i, cell := range s.Cells {
		rows[i] = figureRow{Case: view.Case(cell.Case), Plan: strings.Join(cell.Algorithm, ", ")}
		for _, name := range s.Contenders {
			v := value{Number: "–"}
			if f, ok := cell.Figure(name); ok {
				v = value{Number: view.Figure(cell.In(s.Unit, f)), Detail: "±" + view.Percent(f.Spread)}
				if f.Samples == 1 {
					v.Detail = "once"
				}
				if s.Memory && f.Memory > 0 {
					v.Detail += ", " + view.Number(float64(f.Memory)/float64(cell.Haystack)) + " B/byte"
				}
			}
			rows[i].Values = append(rows[i].Values, v)
		}
	}
	return rows
}

func refusals(s result.Suite) []result.Refusal {
	var distinct []result.Refusal
	for _, cell := range s.Cells {
		for _, r := range cell.Refusals {
			if !slices.Contains(distinct, r) {
				distinct = append(distinct, r)
			}
		}
	}
	return distinct
}
