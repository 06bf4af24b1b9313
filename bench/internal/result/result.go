// Package result holds measurements as plain data, and the arithmetic on them. It neither times nor prints.
package result

// A Layout says what a suite measures and how its figures are to be read.
type Layout struct {
	Suite      string
	Title      string
	Unit       Unit
	Contenders []string
	// Versions has the version of each peer, by name. Older result files have none.
	Versions map[string]string
	// Memory is set for a suite that compiles and does not search: its figures have a Memory, and its cases' Haystack
	// is the size of their patterns.
	Memory bool
	// Map is set for a suite that asks which contender is the fastest, and what the subject of its ratios loses to it.
	Map bool
	// Ranked is set for a suite whose printed summaries go on from the losses to the narrowest wins.
	Ranked bool
	// StyleWidth is room for the names of styles, in a suite whose names are long.
	StyleWidth int
	// Ratios are shown for each cell, and Summaries for the suite as a whole.
	Ratios    []Comparison
	Summaries []Comparison
	Targets   []Target
}

// A Unit is what figures are shown in.
type Unit string

// The units.
const (
	GBPerSecond  Unit = "GB/s"
	NanosPerCall Unit = "ns a call"
	Milliseconds Unit = "ms"
)

// A Case is a point in a suite.
type Case struct {
	Text     string
	Style    string // of the patterns, in a suite that has several
	Haystack int    // size in bytes
	Needle   int    // length in bytes or positions; in a set, of the shortest pattern; 0 for an expression
	Patterns int    // how many, in a suite that has sets
}

// A Cell holds what was measured for a case.
type Cell struct {
	Case
	Matches   float64  // found by a call, on average
	Algorithm []string // that the dispatcher planned for the needles, without repeats
	Figures   []Figure
	Refusals  []Refusal
}

// Noisy is the spread, as a fraction of the time, above which a figure is shown as noisy. It is only a bound.
const Noisy = 0.10

// A Figure is the speed of one contender.
type Figure struct {
	Contender string
	Nanos     float64 // for one call on one haystack
	Spread    float64 // the median deviation of the readings, as a fraction of Nanos
	Samples   int     // the number of readings, under its name in the result file
	Memory    int     // bytes that a compiled set keeps
}

// A Refusal stands for the figure of a contender that could not compile a needle.
type Refusal struct {
	Contender string
	Reason    string
}

// Figure returns the figure of a contender, if it has one.
func (c Cell) Figure(contender string) (Figure, bool) {
	for _, f := range c.Figures {
		if f.Contender == contender {
			return f, true
		}
	}
	return Figure{}, false
}

// In returns a figure of the cell in the given unit.
func (c Cell) In(unit Unit, f Figure) float64 {
	switch unit {
	case GBPerSecond:
		return float64(c.Haystack) / f.Nanos
	case Milliseconds:
		return f.Nanos / 1e6
	default:
		return f.Nanos
	}
}
