// Package benchstat writes results in Go's benchmark format.
package benchstat

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/bench/internal/view"
)

// Text returns a line for each figure of a run. The line has the median, so a run is one value to benchstat.
func Text(run result.Run) string {
	var out strings.Builder
	for _, setting := range [][2]string{{"goos", run.Machine.OS}, {"goarch", run.Machine.Arch}, {"cpu", run.Machine.CPU}, {"tier", run.Machine.Tier}} {
		fmt.Fprintf(&out, "%s: %s\n", setting[0], view.Printable(setting[1]))
	}
	for _, s := range run.Suites {
		for _, cell := range s.Cells {
			for _, f := range cell.Figures {
				fmt.Fprintf(&out, "BenchmarkSuite/suite=%s%s/impl=%s %d %g ns/op", word(s.Suite), keys(cell.Case), word(f.Contender), max(f.Samples, 1), f.Nanos)
				if s.Unit == result.GBPerSecond {
					fmt.Fprintf(&out, " %.2f MB/s", 1000*cell.In(s.Unit, f))
				}
				if s.Memory {
					fmt.Fprintf(&out, " %d kept-B", f.Memory)
				}
				out.WriteByte('\n')
			}
		}
	}
	return out.String()
}

func keys(c result.Case) string {
	s := "/text=" + word(c.Text)
	if c.Style != "" {
		s += "/style=" + word(c.Style)
	}
	s += fmt.Sprintf("/haystack=%d/needle=%d", c.Haystack, c.Needle)
	if c.Patterns > 0 {
		s += fmt.Sprintf("/patterns=%d", c.Patterns)
	}
	return s
}

// word escapes, as a URL would, whatever means something in a benchmark's name. Benchstat takes a last "-8" for
// a number of threads, but no contender ends in one.
func word(name string) string {
	var out strings.Builder
	for _, r := range name {
		if unicode.IsSpace(r) || !unicode.IsGraphic(r) || strings.ContainsRune("/=%", r) {
			fmt.Fprintf(&out, "%%%02X", r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}
