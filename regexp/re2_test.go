package regexp_test

import (
	"bufio"
	"compress/bzip2"
	"io"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/hayrake/hayrake/internal/regex"
)

func TestRE2Search(t *testing.T) {
	checkRE2(t, openInstalled(t, "re2-search.txt"), 1)
}

func TestRE2Exhaustive(t *testing.T) {
	if testing.Short() {
		t.Skip("unpacking the file takes seconds")
	}
	// A prime stride does not fall in step with the file's groups of four.
	checkRE2(t, bzip2.NewReader(openInstalled(t, "re2-exhaustive.txt.bz2")), 101)
}

// checkRE2 checks every stride-th expression of a log of RE2's tests. The log has blocks of quoted texts under
// "strings", then under "regexps" each quoted expression with a line of results for each text.
func checkRE2(t *testing.T, log io.Reader, stride int) {
	var (
		texts         []string
		inTexts       bool
		seen, checked int
	)
	lines := bufio.NewScanner(log)
	for lines.Scan() {
		switch line := lines.Text(); {
		case line == "strings":
			texts, inTexts = nil, true
		case line == "regexps":
			inTexts = false
		case !strings.HasPrefix(line, `"`):
		case inTexts:
			texts = append(texts, unquote(t, line))
		default:
			seen++
			// Go has no \C.
			if seen%stride != 0 || strings.Contains(line, `\\C`) {
				continue
			}
			var results [][]string
			for len(results) < len(texts) && lines.Scan() {
				results = append(results, strings.Split(lines.Text(), ";"))
			}
			checkRE2Expression(t, unquote(t, line), texts, results)
			checked++
		}
	}
	if err := lines.Err(); err != nil || checked == 0 {
		t.Fatalf("checked %d expressions, error %v", checked, err)
	}
}

// The columns of results are a match of the whole text and a search, leftmost-first, then both leftmost-longest.
func checkRE2Expression(t *testing.T, expr string, texts []string, results [][]string) {
	whole := `\A(?:` + expr + `)\z`
	for column, expr := range []string{whole, expr, whole, expr} {
		forced, err := compileForced(expr, regex.Config{Flags: syntax.Perl, Longest: column >= 2})
		if err != nil {
			t.Fatal(err)
		}
		for i, text := range texts {
			// RE2 finds \B between the bytes of a rune.
			if strings.Contains(expr, `\B`) && utf8.RuneCountInString(text) < len(text) {
				continue
			}
			want := re2Offsets(t, results[i][column])
			for k, re := range forced {
				if got, found := re.FindStringSubmatchIndex(text), re.MatchString(text); !slices.Equal(got, want) || found != (want != nil) {
					t.Fatalf("%#q on %q, column %d, force %v: got %v and %v, want %v", expr, text, column, regex.Forces[k], got, found, want)
				}
			}
		}
	}
}

// re2Offsets reads "-" for no match, or spans such as "0-2 - 1-2".
func re2Offsets(t *testing.T, result string) []int {
	if result == "-" {
		return nil
	}
	var fields []string
	for span := range strings.FieldsSeq(result) {
		if span == "-" {
			span = "?-?"
		}
		fields = append(fields, strings.Split(span, "-")...)
	}
	return offsets(t, fields)
}
