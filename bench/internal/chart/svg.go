package chart

import (
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/hayrake/hayrake/bench/internal/view"
)

const (
	panelWidth, panelHeight vg.Length = 250, 190
	margin                  vg.Length = 8
	legendLine              vg.Length = 18
)

var sans = font.Font{Typeface: "Liberation", Variant: "Sans", Size: 9}

// SVG draws the panel without title or legend, so it holds no text but numbers and the names of its axes.
func (p Panel) SVG() (string, error) {
	canvas := vgsvg.New(panelWidth, panelHeight)
	graph, err := p.plot(p.low, p.high)
	if err != nil {
		return "", err
	}
	graph.Draw(draw.New(canvas))
	return markup(canvas)
}

// Sheet draws panels side by side on one scale, with their titles and a legend, as a file of its own.
func Sheet(panels []Panel, pens []Pen) (string, error) {
	canvas, page := whitePage(vg.Length(len(panels))*panelWidth, panelHeight+2*legendLine+margin)
	tiles := draw.Tiles{Rows: 1, Cols: len(panels), PadX: margin, PadTop: margin, PadLeft: margin, PadRight: margin, PadBottom: legendLine + margin}
	for i, p := range panels {
		graph, err := p.plot(speeds(panels))
		if err != nil {
			return "", err
		}
		graph.Title.Text, graph.Title.TextStyle.Font = p.Title, font.From(sans, 11)
		graph.Draw(tiles.At(page, i, 0))
	}
	drawLegend(page, pens)
	return markup(canvas)
}

// whitePage returns a canvas that stays legible on a dark page.
func whitePage(width, height vg.Length) (*vgsvg.Canvas, draw.Canvas) {
	canvas := vgsvg.New(width, height)
	page := draw.New(canvas)
	page.SetColor(color.White)
	page.Fill(page.Path())
	return canvas, page
}

func drawLegend(page draw.Canvas, pens []Pen) {
	const stroke, gap = 18, 4
	style := draw.TextStyle{Color: color.Black, Font: sans, YAlign: draw.YCenter, Handler: plot.DefaultTextHandler}
	x, y := 5*margin, legendLine*2/3
	for _, pen := range pens {
		name := view.Printable(pen.Name)
		page.StrokeLine2(pen.line(), x, y, x+stroke, y)
		page.FillText(style, vg.Point{X: x + stroke + gap, Y: y}, name)
		x += stroke + 4*gap + style.Width(name)
	}
}

func (p Pen) line() draw.LineStyle {
	style := draw.LineStyle{Color: p.colour, Width: 1.5}
	if p.Dashed {
		style.Dashes = []vg.Length{4, 3}
	}
	return style
}

// speeds returns the lowest and highest speed in panels.
func speeds(panels []Panel) (low, high float64) {
	low = math.Inf(1)
	for _, p := range panels {
		for _, c := range p.curves {
			_, _, least, most := plotter.XYRange(c.points)
			low, high = min(low, least), max(high, most)
		}
	}
	return low, high
}

func (p Panel) plot(low, high float64) (*plot.Plot, error) {
	graph := plot.New()
	rules := plotter.NewGrid()
	rules.Horizontal.Color, rules.Vertical.Color = color.Gray{Y: 0xdd}, color.Gray{Y: 0xee}
	graph.Add(rules)
	// The first contender is drawn last, to lie on top.
	for _, c := range slices.Backward(p.curves) {
		line, dots, err := plotter.NewLinePoints(c.points)
		if err != nil {
			return nil, err
		}
		line.LineStyle = c.pen.line()
		dots.GlyphStyle = draw.GlyphStyle{Color: c.pen.colour, Radius: 2, Shape: draw.BoxGlyph{}}
		graph.Add(line)
		if !c.pen.Dashed {
			graph.Add(dots)
		}
	}
	var ticks plot.ConstantTicks
	for _, value := range p.values {
		ticks = append(ticks, plot.Tick{Value: float64(value), Label: strconv.Itoa(value)})
	}
	graph.Y.Min, graph.Y.Max = low/1.5, high*1.5
	logAxis(&graph.X, string(p.axis), ticks)
	logAxis(&graph.Y, "GB/s", speedTicks(graph.Y.Min, graph.Y.Max))
	return graph, nil
}

func logAxis(axis *plot.Axis, label string, ticks plot.ConstantTicks) {
	axis.Scale, axis.Tick.Marker, axis.Tick.Length = plot.LogScale{}, ticks, 4
	axis.Label.Text, axis.Label.TextStyle.Font, axis.Tick.Label.Font = label, sans, sans
}

// speedTicks puts a tick at the powers of ten, and in a narrow range at their doubles and fives too.
func speedTicks(low, high float64) plot.ConstantTicks {
	steps := []float64{1}
	if high/low < 200 {
		steps = []float64{1, 2, 5}
	}
	var ticks plot.ConstantTicks
	for power := int(math.Floor(math.Log10(low))); math.Pow10(power) <= high; power++ {
		for _, step := range steps {
			if v := step * math.Pow10(power); low <= v && v <= high {
				ticks = append(ticks, plot.Tick{Value: v, Label: strconv.FormatFloat(v, 'f', max(-power, 0), 64)})
			}
		}
	}
	return ticks
}

// markup returns the svg element, with fonts to fall back on that have the same widths.
func markup(canvas *vgsvg.Canvas) (string, error) {
	var out strings.Builder
	if _, err := canvas.WriteTo(&out); err != nil {
		return "", err
	}
	_, element, _ := strings.Cut(out.String(), "<svg")
	return "<svg" + strings.ReplaceAll(element, "font-family:Liberation Sans", "font-family:Liberation Sans,Arial,sans-serif"), nil
}
