package result

import (
	"math"
	"testing"
)

func cell(text string, us, a, b float64) Cell {
	return Cell{Case: Case{Text: text}, Figures: []Figure{
		{Contender: "us", Nanos: us}, {Contender: "a", Nanos: a}, {Contender: "b", Nanos: b}, {Contender: "bystander", Nanos: 0.1},
	}}
}

func TestSummary(t *testing.T) {
	c := Comparison{Subject: "us", Rivals: []string{"a", "b", "refused"}}
	s, ok := c.Over([]Cell{
		cell("x", 2, 1, 9),     // 1/2 of a
		cell("x", 1, 200, 128), // 128 times b
		cell("y", 4, 9, 1),     // 1/4 of b
		cell("y", 3, 3, 3),     // a draw
		{Figures: []Figure{{Contender: "us", Nanos: 1}}},
		{Figures: []Figure{{Contender: "a", Nanos: 1}}},
	})
	near := func(got, want float64) bool { return math.Abs(got-want) < 1e-9 }
	if !ok || s.Cells != 4 || !near(s.GeoMean, 2) {
		t.Fatalf("%+v, want a mean of 2 over 4 cells", s)
	}
	if want := (Ratio{Case{Text: "y"}, 0.25, "b"}); s.Worst != want {
		t.Errorf("worst = %+v, want %+v", s.Worst, want)
	}
	if len(s.Losses) != 2 || s.Losses[0] != s.Worst || s.Losses[1].Speedup != 0.5 {
		t.Errorf("losses = %+v", s.Losses)
	}
	if len(s.ByText) != 2 || !near(s.ByText[0].GeoMean, 8) || !near(s.ByText[1].GeoMean, 0.5) {
		t.Errorf("by text = %+v", s.ByText)
	}
	if _, ok := c.Over(nil); ok {
		t.Error("a summary of no cells")
	}
}
