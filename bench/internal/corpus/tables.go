package corpus

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Tables is the name of the text that has ruled lines.
const Tables = "tables"

// RuledNeedles returns needles for the text Tables: a short run of each character that its lines are ruled with,
// and for each a long needle that is mostly such a run.
func RuledNeedles() []Written {
	return []Written{
		{Name: "box", Pattern: "────"},
		{Name: "dashes", Pattern: "----"},
		{Name: "equals", Pattern: "===="},
		{Name: "box-end", Pattern: strings.Repeat("─", 19) + "┐"},
		{Name: "dash-end", Pattern: strings.Repeat("-", 23) + "+"},
		{Name: "equal-end", Pattern: strings.Repeat("=", 39) + "\n"},
	}
}

// A tableStyle is the characters that a table is drawn with.
type tableStyle struct {
	rule, bar           string    // the horizontal and the vertical line
	top, middle, bottom [3]string // the joints of a ruled line: left, inner and right
}

var tableStyles = []tableStyle{
	{"─", "│", [3]string{"┌", "┬", "┐"}, [3]string{"├", "┼", "┤"}, [3]string{"└", "┴", "┘"}},
	{"-", "|", [3]string{"+", "+", "+"}, [3]string{"+", "+", "+"}, [3]string{"+", "+", "+"}},
}

// generateTables writes a manual. Each section has a heading ruled with equals signs, some prose and a table.
func generateTables() ([]byte, error) {
	prose, err := loadGeneratedProse()
	if err != nil {
		return nil, err
	}
	rng := rand.New(rand.NewPCG(1, 5))
	var text []byte
	for len(text) < generatedSize {
		heading := capitalized(drawWord(rng, lexicon()))
		text = fmt.Appendf(text, "%s\n%s\n\n", heading, strings.Repeat("=", 20+rng.IntN(60)))
		length := 500 + rng.IntN(3000)
		text = fmt.Appendf(text, "%s\n\n", prose[rng.IntN(len(prose)-length):][:length])
		text = fmt.Appendf(text, "%s\n", tableStyles[rng.IntN(len(tableStyles))].draw(rng))
	}
	return text, nil
}

// draw returns a table of words, with ruled lines above it, under its first row and below it.
func (s tableStyle) draw(rng *rand.Rand) string {
	widths := make([]int, 2+rng.IntN(3))
	rules := make([]string, len(widths))
	for i := range widths {
		widths[i] = 10 + rng.IntN(22)
		rules[i] = strings.Repeat(s.rule, widths[i])
	}
	ruled := func(joints [3]string) string { return joints[0] + strings.Join(rules, joints[1]) + joints[2] + "\n" }
	row := func() string {
		line := s.bar
		for _, width := range widths {
			line += fmt.Sprintf("%-*.*s%s", width, width, " "+drawWord(rng, lexicon()), s.bar)
		}
		return line + "\n"
	}
	table := ruled(s.top) + row() + ruled(s.middle)
	for range 2 + rng.IntN(8) {
		table += row()
	}
	return table + ruled(s.bottom)
}
