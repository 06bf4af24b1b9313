// Package progress tells how far a run is, and how long it has left.
package progress

import (
	"fmt"
	"io"
	"strings"
	"time"
)

// logInterval is the least time between two lines where they cannot replace each other.
const logInterval = 10 * time.Second

// A Meter follows a run from cell to cell. It prints only between cells, so it disturbs no timing.
// A failure to print is not worth a run, and is ignored.
type Meter struct {
	w           io.Writer
	terminal    bool
	costs       []time.Duration
	done        int
	spent, left time.Duration // by the forecast
	logged      time.Duration
	width       int // of the line on the terminal
}

// New returns a meter for cells with the given forecast times.
func New(w io.Writer, terminal bool, costs []time.Duration) *Meter {
	m := &Meter{w: w, terminal: terminal, costs: costs}
	for _, cost := range costs {
		m.left += cost
	}
	return m
}

// Advance counts a cell of a suite, finished at so long after the start of the run.
func (m *Meter) Advance(suite string, elapsed time.Duration) {
	if m.done == len(m.costs) {
		return
	}
	m.spent, m.left, m.done = m.spent+m.costs[m.done], m.left-m.costs[m.done], m.done+1
	// The forecast gets the weight of a few seconds, or the first cell's setting up would be taken for the pace.
	const trust = 3 * time.Second
	pace := float64(elapsed+trust) / float64(m.spent+trust)
	left := time.Duration(pace * float64(m.left)).Round(time.Second)
	line := fmt.Sprintf("%s: cell %d of %d, about %v left", suite, m.done, len(m.costs), left)
	switch {
	case m.terminal:
		m.Clear()
		m.width, _ = io.WriteString(m.w, line)
	case elapsed-m.logged >= logInterval:
		m.logged = elapsed
		_, _ = fmt.Fprintln(m.w, line)
	}
}

// Clear takes the meter off the terminal, to make way for other output.
func (m *Meter) Clear() {
	if m.width > 0 {
		_, _ = io.WriteString(m.w, "\r"+strings.Repeat(" ", m.width)+"\r")
		m.width = 0
	}
}
