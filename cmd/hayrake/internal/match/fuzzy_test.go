package match

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/internal/test/steps"
)

func TestSearchWithErrorsIsLinear(t *testing.T) {
	// Each text repeats a piece. "oatmeal" is in none, so a search for it reads to the end.
	workloads := map[string]struct {
		options Options
		piece   string
	}{
		"lines":        {Options{}, "a neddle\n"},
		"split":        {Options{}, "nee\ndle\n"},
		"whole-lines":  {Options{Line: true}, "a neddle\nneddle\n"},
		"longer-lines": {Options{Line: true}, "a neddle\n"},
		"huge-line":    {Options{}, "a neddle "},
		"overlapping":  {Options{Overlapping: true}, "a neddle "},
		"words":        {Options{Word: true}, "xneedle "},
		"huge-word":    {Options{Word: true}, "needle"},
	}
	counter := steps.New(t, func(job string) {
		var name string
		var pieces int
		if _, err := fmt.Sscan(job, &name, &pieces); err != nil {
			t.Fatal(err)
		}
		o := workloads[name].options
		// Myers' algorithm is in plain Go, and steps do not count assembly.
		o.Fuzzy, o.MaxErrors, o.Algorithm = true, 1, "myers"
		m, err := Compile([]string{"oatmeal", "needle", "neddles"}, o)
		if err != nil {
			t.Fatal(err)
		}
		block := []byte(strings.Repeat(workloads[name].piece, pieces) + "\n")
		for start, end := range m.Lines(block) {
			_ = slices.Collect(m.Occurrences(block[start:end]))
		}
	})
	base := counter.Count(t, "lines 0")
	cost := func(name string, pieces int) int64 { return counter.Count(t, fmt.Sprintln(name, pieces)) - base }
	for name := range workloads {
		if small, large := cost(name, 100), cost(name, 1000); large > 12*small {
			t.Errorf("%s: %d steps, and %d for ten times the text", name, small, large)
		}
	}
	// Under -x, lines that are refused must not each cost a search.
	if refusing, searching := cost("longer-lines", 1000), cost("lines", 1000); 3*refusing > 2*searching {
		t.Errorf("refusing lines takes %d steps, and searching them %d", refusing, searching)
	}
}
