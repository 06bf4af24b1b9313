// Package view puts results into the words and grids that the terminal, the report and the docs share.
// Its strings are plain text: whoever shows them escapes them. It is tested through those outputs, in the
// packages table, report and pages.
package view

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/hayrake/hayrake/bench/internal/result"
)

// Number keeps about three digits, which is more than the noise does.
func Number(x float64) string {
	decimals := 0
	switch {
	case x < 9.995:
		decimals = 2
	case x < 99.95:
		decimals = 1
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

// Figure is Number with more decimals, or an exponent, for a slow contender, whose speed would otherwise read as zero.
func Figure(x float64) string {
	if 0 < x && x < 0.001 {
		return strconv.FormatFloat(x, 'e', 1, 64)
	}
	if x < 0.1 {
		return strconv.FormatFloat(x, 'f', 4, 64)
	}
	return Number(x)
}

// Speedup writes a ratio. A loss is never rounded up to a draw.
func Speedup(x float64) string {
	if x < 1 {
		x = min(x, 0.99)
	}
	return Number(x)
}

// Times is Speedup with its sign.
func Times(x float64) string { return Speedup(x) + "x" }

// Percent writes a fraction.
func Percent(x float64) string { return strconv.FormatFloat(100*x, 'f', 1, 64) + "%" }

// Size writes a number of bytes in the largest unit that divides it.
func Size(n int) string {
	unit := "B"
	for _, larger := range []string{"KiB", "MiB", "GiB"} {
		if n == 0 || n%1024 != 0 {
			break
		}
		n, unit = n/1024, larger
	}
	return strconv.Itoa(n) + unit
}

// Printable replaces the characters that would move a cursor, break a line or turn the text around.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return unicode.ReplacementChar
	}, s)
}

// isSet reports whether a case is named by its number of patterns. A case of one pattern is not if it is an
// expression, which has no needle, or has a style, as a Finder has in the suite scan.
func isSet(c result.Case) bool {
	return c.Patterns > 1 || c.Patterns == 1 && c.Needle > 0 && c.Style == ""
}

// Case describes a point in a suite.
func Case(c result.Case) string {
	s := fmt.Sprintf("%s, haystack %s", c.Text, Size(c.Haystack))
	switch {
	case isSet(c):
		s = fmt.Sprintf("%s, %d patterns, %s", c.Text, c.Patterns, Size(c.Haystack))
	case c.Needle > 0:
		s += fmt.Sprintf(", needle %d", c.Needle)
	}
	if c.Style != "" {
		s += ", " + c.Style
	}
	return Printable(s)
}

// Ratio describes the outcome in one cell.
func Ratio(r result.Ratio) string {
	return fmt.Sprintf("%s %s on %s", Times(r.Speedup), r.Rival, Case(r.Case))
}

// Comparison names the two sides of a comparison in a suite.
func Comparison(layout result.Layout, c result.Comparison) string {
	sides := c.Subject + " against " + Versioned(layout, c.Baseline)
	if c.Style != "" {
		return sides + ", " + c.Style
	}
	return sides
}

// Hardware describes the machine of a run, and its tier.
func Hardware(m result.Machine) string {
	s := m.CPU
	for i, size := range []int{m.L1, m.L2, m.L3} {
		if size > 0 {
			s += fmt.Sprintf(", L%d %s", i+1, Size(size))
		}
	}
	return fmt.Sprintf("%s, %s/%s, tier %s", s, m.OS, m.Arch, m.Tier)
}

// Program describes the binary of a run.
func Program(b result.Build) string {
	s := fmt.Sprintf("%s, commit %.10s", b.Go, b.Commit)
	if b.Commit == "" {
		s += "unknown"
	}
	if b.Modified {
		s += " with changes"
	}
	if b.Tags != "" {
		s += ", tags " + b.Tags
	}
	return s
}

// StandInsCaveat describes the texts of a run without a Go installation.
const StandInsCaveat = "Prose, source and words are generated, and the executable is the benchmark itself."

// Skipped names the cases that a run left out.
func Skipped(names []string) string {
	return "Skipped, because their texts are empty: " + Printable(strings.Join(names, ", ")) + "."
}

// Caveats lists what a reader must know before trusting a run.
func Caveats(run result.Run) []string {
	var caveats []string
	if !run.Complete {
		caveats = append(caveats, "The run stopped early, so its means cover only the cells that it reached.")
	}
	if run.StandIns {
		caveats = append(caveats, StandInsCaveat)
	}
	if len(run.Skipped) > 0 {
		caveats = append(caveats, Skipped(run.Skipped))
	}
	return caveats
}
