// Package chart draws speeds as SVG: against the length of a needle or the size of a set, or case by case. It is
// tested through its users: package report checks the charts in its page, and package pages compares docs/charts
// with what the recorded results give.
package chart

import (
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot/plotter"

	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/bench/internal/view"
)

// minPoints is the fewest that make a curve.
const minPoints = 3

// limit is the contender that is drawn as a bound, not as a rival.
const limit = "scan"

// palette is Okabe and Ito's, which stays apart under colour blindness, with a purple and a brown for its yellow.
var palette = []color.RGBA{
	{0x00, 0x72, 0xb2, 0xff}, {0x56, 0xb4, 0xe9, 0xff}, {0xd5, 0x5e, 0x00, 0xff}, {0x00, 0x9e, 0x73, 0xff},
	{0xcc, 0x79, 0xa7, 0xff}, {0xe6, 0x9f, 0x00, 0xff}, {0x6a, 0x3d, 0x9a, 0xff}, {0x8c, 0x56, 0x4b, 0xff},
}

// A Pen is how one contender is drawn.
type Pen struct {
	Name   string
	Dashed bool
	colour color.RGBA
}

// Colour is in the notation of CSS.
func (p Pen) Colour() string { return fmt.Sprintf("#%02x%02x%02x", p.colour.R, p.colour.G, p.colour.B) }

// Pens returns a pen for each contender of a suite.
func Pens(s result.Suite) []Pen {
	colours := palette
	// The two blues are for two forms of hayrake, and would not tell rivals apart.
	firstIsBaseline := len(s.Ratios) > 0 && s.Ratios[0].Baseline == s.Contenders[0]
	if firstIsBaseline || len(s.Contenders) > 1 && s.Versions[s.Contenders[1]] != "" {
		colours = slices.Concat(palette[:1], palette[2:])
	}
	pens := make([]Pen, len(s.Contenders))
	for i, name := range s.Contenders {
		pens[i] = Pen{Name: name, Dashed: i >= len(colours), colour: colours[i%len(colours)]}
		if name == limit {
			pens[i] = Pen{Name: "bare scan", Dashed: true, colour: color.RGBA{0x55, 0x55, 0x55, 0xff}}
		}
	}
	return pens
}

// A Panel is the curves of one text.
type Panel struct {
	Title     string
	axis      view.Axis
	values    []int // on that axis
	curves    []curve
	low, high float64 // the speeds that all panels of the suite span
}

type curve struct {
	pen    Pen
	points plotter.XYs
}

// Panels returns a panel for each row of a suite that has speeds at several needle lengths, or sizes of set.
func Panels(s result.Suite) []Panel {
	if s.Unit != result.GBPerSecond || s.Map {
		return nil
	}
	rows, columns := view.Pivot(s)
	var panels []Panel
	for _, row := range rows {
		p := Panel{Title: row.Name}
		for i, pen := range Pens(s) {
			c := curve{pen: pen}
			for _, column := range columns {
				cell := row.Cells[column]
				if figure, ok := cell.Figure(s.Contenders[i]); ok && column.Axis != view.ByHaystack {
					c.points = append(c.points, plotter.XY{X: float64(column.Value), Y: cell.In(s.Unit, figure)})
					p.axis, p.values = column.Axis, append(p.values, column.Value)
				}
			}
			if len(c.points) > 0 {
				p.curves = append(p.curves, c)
			}
		}
		slices.Sort(p.values)
		p.values = slices.Compact(p.values)
		if len(p.values) >= minPoints {
			panels = append(panels, p)
		}
	}
	low, high := speeds(panels)
	for i := range panels {
		panels[i].low, panels[i].high = low, high
	}
	return panels
}
