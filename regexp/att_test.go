package regexp_test

import (
	"bufio"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/internal/regex"
)

// A row of AT&T's POSIX tests has flags, an expression, a text and an outcome, between tabs.
func TestATT(t *testing.T) {
	for _, name := range []string{"basic.dat", "nullsubexpr.dat", "repetition.dat"} {
		t.Run(name, func(t *testing.T) {
			lines, expr, checked := bufio.NewScanner(openInstalled(t, name)), "", 0
			for lines.Scan() {
				row := strings.FieldsFunc(lines.Text(), func(r rune) bool { return r == '\t' })
				if len(row) < 4 || strings.HasPrefix(row[0], "#") {
					continue
				}
				if row[1] != "SAME" {
					expr = row[1]
				}
				// A label may precede the flags. Rows that are neither extended nor literal are in basic syntax.
				if flags := row[0][strings.LastIndex(row[0], ":")+1:]; strings.ContainsAny(flags, "EL") {
					checkATT(t, flags, expr, row[2], row[3])
					checked++
				}
			}
			if err := lines.Err(); err != nil || checked == 0 {
				t.Fatalf("checked %d rows, error %v", checked, err)
			}
		})
	}
}

func checkATT(t *testing.T, flags, expr, text, outcome string) {
	config := regex.Config{Flags: syntax.POSIX | syntax.ClassNL, Longest: true}
	if text == "NULL" {
		text = ""
	}
	for _, flag := range flags {
		switch flag {
		case 'L':
			config.Flags |= syntax.Literal
		case 'i':
			config.Flags |= syntax.FoldCase
		case '$':
			expr, text = unquote(t, `"`+expr+`"`), unquote(t, `"`+text+`"`)
		}
	}
	// The outcome is spans such as (0,2)(?,?), or NOMATCH, or the name of an error.
	matches := strings.HasPrefix(outcome, "(")
	forced, err := compileForced(expr, config)
	if valid := matches || outcome == "NOMATCH"; valid != (err == nil) {
		t.Errorf("%#q: error %v, want %s", expr, err, outcome)
	}
	var want []int
	if matches {
		want = offsets(t, strings.FieldsFunc(outcome, func(r rune) bool { return strings.ContainsRune("(,)", r) }))
	}
	for k, re := range forced {
		// A row may leave out the last groups.
		got := re.FindStringSubmatchIndex(text)
		if (got != nil) != matches || re.MatchString(text) != matches || !slices.Equal(got[:min(len(got), len(want))], want) {
			t.Errorf("%#q on %q, force %v: got %v, want %s", expr, text, regex.Forces[k], got, outcome)
		}
	}
}
