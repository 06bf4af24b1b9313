package bitstream

import (
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
)

// Classes searches for a pattern of fixed length. It takes a few steps for each distinct class, and
// for each run of one class. If those cover the pattern, it costs the same on any text. If the
// pattern is too long for a window, or keeps too many classes in use at once, they cover a
// beginning of it, and the rest is verified in O(nm) at worst.
type Classes struct {
	pattern    engine.Pattern
	expression Expression
	// covered is how many positions of the pattern the steps test.
	covered int
}

// NewClasses prepares a search for p, which it keeps.
func NewClasses(p engine.Pattern, level kernel.Level) *Classes {
	for covered := min(p.Len(), longestOverlap); ; covered /= 2 {
		var b builder
		markers := everywhere
		for end := covered; end > 0; {
			start, class := end-1, p.Class(end-1)
			for start > 0 && p.Class(start-1) == class {
				start--
			}
			markers, end = b.exactly(markers, unit{b.class(class), 1}, end-start), start
		}
		// The steps for one position always fit.
		if steps, places, ok := b.assemble(markers); ok {
			c := &Classes{p, Expression{level: level, overlap: covered, anyScript: true}, covered}
			cost := costOf(steps, level) * kernel.StreamBits / float32(kernel.StreamBits-covered)
			c.expression.programs[asciiOnly].Store(&program{steps: steps, cost: cost, starts: places[0], run: noRun})
			return c
		}
	}
}

// Exact reports whether the steps cover the whole pattern.
func (c *Classes) Exact() bool { return c.covered == c.pattern.Len() }

// Cost estimates the processor cycles that the steps take for a byte of text.
func (c *Classes) Cost() float32 { return c.expression.Cost() }

// Search implements [engine.Searcher].
func (c *Classes) Search(text []byte, r *engine.Run) {
	var s Scanner
	s.Reset()
	m := c.pattern.Len()
	for last := len(text) - m; r.Pos <= last && r.Live(); {
		// The overlap holds all that the steps test, so no marker is false on that account.
		switch start, _ := s.Next(&c.expression, text, r.Pos, last); {
		case start.Pos > last:
			r.Pos = last + 1
		case c.Exact():
			r.Report(start.Pos, m)
		default:
			r.Decide(start.Pos, c.pattern.Agree(text[start.Pos:]), m)
		}
	}
}
