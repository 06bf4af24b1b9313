package chart

import (
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/bench/internal/view"
)

const (
	// dotLine is the height that each cell takes in Dots.
	dotLine vg.Length = 13
	// nameGap is the room after a cell's name, which it needs where the viewer has only a wider font.
	nameGap vg.Length = 24
)

// Dots draws a suite whose cells lie on no axis, as a file of its own. Each cell has a line, and on it a dot for each
// contender's speed. The suite must have a cell, and its unit must be GB/s.
func Dots(s result.Suite) (string, error) {
	graph := plot.New()
	rules := plotter.NewGrid()
	rules.Horizontal.Color, rules.Vertical.Color = color.Gray{Y: 0xee}, color.Gray{Y: 0xdd}
	graph.Add(rules)
	pens, low, high := Pens(s), math.Inf(1), 0.0
	// The first contender is drawn last, to lie on top.
	for i, pen := range slices.Backward(pens) {
		var points plotter.XYs
		for line, cell := range s.Cells {
			if figure, ok := cell.Figure(s.Contenders[i]); ok {
				speed := cell.In(s.Unit, figure)
				points = append(points, plotter.XY{X: speed, Y: float64(-line)})
				low, high = min(low, speed), max(high, speed)
			}
		}
		dots, err := plotter.NewScatter(points)
		if err != nil {
			return "", err
		}
		dots.GlyphStyle = draw.GlyphStyle{Color: pen.colour, Radius: 3.5, Shape: draw.BoxGlyph{}}
		graph.Add(dots)
	}
	var names plot.ConstantTicks
	sizesVary := slices.ContainsFunc(s.Cells, func(c result.Cell) bool { return c.Haystack != s.Cells[0].Haystack })
	for line, cell := range s.Cells {
		name := view.Case(cell.Case)
		if !sizesVary {
			name = strings.Replace(name, ", haystack "+view.Size(cell.Haystack), "", 1)
		}
		names = append(names, plot.Tick{Value: float64(-line), Label: name})
	}
	graph.X.Min, graph.X.Max = low/1.5, high*1.5
	logAxis(&graph.X, "GB/s", speedTicks(graph.X.Min, graph.X.Max))
	graph.Y.Min, graph.Y.Max = 0.5-float64(len(s.Cells)), 0.5
	graph.Y.Tick.Marker, graph.Y.Tick.Label.Font, graph.Y.Tick.Length = names, sans, nameGap
	graph.Y.Color, graph.Y.Tick.Color = color.Transparent, color.Transparent

	canvas, page := whitePage(3*panelWidth, vg.Length(len(s.Cells))*dotLine+4*legendLine)
	graph.Draw(draw.Crop(page, margin, -margin, legendLine+margin, -margin))
	drawLegend(page, pens)
	return markup(canvas)
}
