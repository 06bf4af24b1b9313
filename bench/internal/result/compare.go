package result

import (
	"cmp"
	"math"
	"slices"
)

// A Comparison sets one contender against the fastest of some others in each cell.
type Comparison struct {
	Subject  string
	Baseline string // what the rivals are called together
	Rivals   []string
	Style    string // if not empty, cells of other styles are left out
}

// A Ratio is the outcome of a comparison in one cell.
type Ratio struct {
	Case
	Speedup float64 // above 1 where the subject is faster
	Rival   string  // the fastest
}

// Loss is the share of the rival's speed that the subject gives up. It is 0 for a win.
func (r Ratio) Loss() float64 { return max(1-r.Speedup, 0) }

// Of compares within a cell. It reports false if the subject, or every rival, has no figure there,
// or if the cell is left out.
func (c Comparison) Of(cell Cell) (Ratio, bool) {
	subject, ok := cell.Figure(c.Subject)
	if !ok || c.Style != "" && c.Style != cell.Style {
		return Ratio{}, false
	}
	ratio := Ratio{Case: cell.Case, Speedup: math.Inf(1)}
	for _, name := range c.Rivals {
		if rival, ok := cell.Figure(name); ok && rival.Nanos/subject.Nanos < ratio.Speedup {
			ratio.Speedup, ratio.Rival = rival.Nanos/subject.Nanos, name
		}
	}
	return ratio, ratio.Rival != ""
}

// A Summary is the outcome of a comparison over many cells.
type Summary struct {
	Cells    int
	GeoMean  float64
	MeanLoss float64 // in which a win makes up for nothing
	Worst    Ratio
	Losses   []Ratio    // the worst first
	Wins     []Ratio    // the other cells, the narrowest win first
	ByText   []TextMean // in the order of the cells
}

// A TextMean is the geometric mean of the speedups on one text.
type TextMean struct {
	Text    string
	GeoMean float64
}

// Over compares within every cell that allows it. It reports false if none does.
func (c Comparison) Over(cells []Cell) (Summary, bool) {
	var (
		ratios []Ratio
		texts  []string
		byText = map[string][]Ratio{}
	)
	for _, cell := range cells {
		if r, ok := c.Of(cell); ok {
			if byText[r.Text] == nil {
				texts = append(texts, r.Text)
			}
			ratios, byText[r.Text] = append(ratios, r), append(byText[r.Text], r)
		}
	}
	if len(ratios) == 0 {
		return Summary{}, false
	}
	slices.SortStableFunc(ratios, func(a, b Ratio) int { return cmp.Compare(a.Speedup, b.Speedup) })
	s := Summary{Cells: len(ratios), GeoMean: geoMean(ratios), Worst: ratios[0]}
	for _, r := range ratios {
		if r.Speedup < 1 {
			s.Losses = append(s.Losses, r)
			s.MeanLoss += r.Loss() / float64(len(ratios))
		}
	}
	s.Wins = ratios[len(s.Losses):]
	for _, text := range texts {
		s.ByText = append(s.ByText, TextMean{Text: text, GeoMean: geoMean(byText[text])})
	}
	return s, true
}

func geoMean(ratios []Ratio) float64 {
	sum := 0.0
	for _, r := range ratios {
		sum += math.Log(r.Speedup)
	}
	return math.Exp(sum / float64(len(ratios)))
}
