package regexp_test

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/internal/regex"
	"github.com/hayrake/hayrake/internal/test/steps"
	"github.com/hayrake/hayrake/regexp"
)

// A setCost compares a set with a loop over Regexps on one text. Both are new.
type setCost struct {
	name  string
	exprs []string
	text  string
	// length is the bytes of each piece of the text that is searched by itself.
	length int
	// first asks for the lowest index that matches, so that the loop stops there.
	first bool
	// most is the greatest ratio of the set's steps to the loop's.
	most float64
}

// setCostSize is the bytes of most texts of setCosts.
const setCostSize = 128 << 10

func setCosts() []setCost {
	rules, keywords := numbered(`quiz#=[a-z]+\d`, 40), strings.Join(numbered("quiz#=", 40), " ")
	hay := filled("some hay ", setCostSize)
	// The set's trigger for each of these is its own opening, where a Regexp looks for the shared end.
	var farEnds []string
	var openings string
	for _, letter := range "abcdefghilmnoprstu" {
		farEnds = append(farEnds, "c"+string(letter)+`(?:..)*jazzy zigzag`)
		openings += "c" + string(letter) + " "
	}
	const whole = 2 * setCostSize
	return []setCost{
		{"no keywords", rules, hay, whole, false, 0.2},
		{"a few keywords", rules, keywords + hay + keywords, whole, false, 0.5},
		// Here the loop scans by bytes.Index, so only its calls count. A set that ran every rule would be above 1.
		{"short texts", rules, filled("quiz1007=hay "+hay[:300], setCostSize), 200, false, 0.75},
		{"short texts full of keywords", rules, filled(keywords, setCostSize/4), 400, false, 3},
		{"all keywords", rules, filled(keywords, setCostSize), whole, false, 3},
		{"one shared keyword", numbered(`quiz[a-z]+\d\W(?:#)?\d`, 40), filled("quiz ", setCostSize), whole, false, 3},
		{"keywords inside keywords", []string{`qq\d`, `qqq\d`, `qqqq\d`, `q{8}\d`, `q{12}\d`, `q{16}\d`}, filled("q", setCostSize), whole, false, 3},
		{"runs far forwards", farEnds, openings + hay, whole, false, 3},
		{"runs far back", numbered(`jazzy zigzag(?s:.)*quiz#=`, 40), hay + keywords, whole, false, 3},
		{"first, of costly rules", slices.Concat([]string{`jazz\d`}, rules), filled(keywords, setCostSize) + "jazz1", whole, true, 8},
		{"first, of anchored rules", slices.Concat([]string{`jazz\d`}, numbered(`^(?:\w|\W\w)*quiz#=\d`, 40)), keywords + hay + "jazz1", whole, true, 8},
	}
}

// search plans every expression from the start. Otherwise it might use bytes.Index, whose steps are not counted.
func (c setCost) search(loop bool) {
	texts := slices.Chunk([]byte(c.text), c.length)
	if loop {
		compiled := make([]*regexp.Regexp, len(c.exprs))
		for i, expr := range c.exprs {
			compiled[i] = mustForce(expr, regex.Planned)
		}
		for text := range texts {
			for _, re := range compiled {
				if re.Match(text) && c.first {
					break
				}
			}
		}
		return
	}
	set, err := regexp.CompileSetWith(c.exprs, regex.Planned)
	if err != nil {
		panic(err)
	}
	for text := range texts {
		if c.first {
			set.First(text)
		} else {
			set.AppendOccurring(nil, text)
		}
	}
}

// choiceOf returns a choice among n words that share few of their beginnings.
func choiceOf(n int) string {
	var words []string
	for word := range slices.Chunk([]byte(drawn(1, "abcdefghijklmnopqrstuvwxyz", 8*n)), 8) {
		words = append(words, string(word))
	}
	return strings.Join(words, "|")
}

// nested returns an expression inside n pairs of "before" and "after".
func nested(before, expr, after string, n int) string {
	return strings.Repeat(before, n) + expr + strings.Repeat(after, n)
}

// growingSets make sets whose length is in proportion to n.
var growingSets = []struct {
	name  string
	exprs func(n int) []string
}{
	{"many rules", func(n int) []string { return numbered(`(?i)\w{0,9}(?:key|token)#[ =]{1,3}[a-z]{32}`, n) }},
	{"duplicates", func(n int) []string { return slices.Repeat([]string{`(?i)key[a-d][a-d]\d+rake`}, n) }},
	{"a huge choice", func(n int) []string { return []string{`[a-d][ab](?:` + choiceOf(10*n) + `)[a-d]rake`} }},
	{"many needs", func(n int) []string { return []string{strings.Repeat(`[a-d][a-d]hay(?:rake|cart)?.`, n)} }},
	{"nested options", func(n int) []string {
		return []string{`\b` + nested(`(`, choiceOf(n), `)?`, n) + `\b`}
	}},
	{"nested choices", func(n int) []string { return []string{nested(`(`, choiceOf(n), `)|zz\d`, n)} }},
	{"nested loops", func(n int) []string { return []string{nested(`(`, choiceOf(n), `)+x`, n)} }},
	{"nested openings", func(n int) []string { return []string{nested(`(`, strings.Repeat(`a?`, 10*n)+`hay`, `)x`, n)} }},
	{"nested counts", func(n int) []string { return []string{nested(`(?:`, choiceOf(n), `){2}`, n/25+1)} }},
}

// TestSetCost is one test, so that the instrumented copy is built only once.
func TestSetCost(t *testing.T) {
	counter := steps.New(t, func(job string) {
		var kind string
		var index, size int
		if _, err := fmt.Sscan(job, &kind, &index, &size); err != nil {
			panic(err)
		}
		switch kind {
		case "compile":
			regexp.MustCompileSet(growingSets[index].exprs(size))
		case "set", "loop":
			setCosts()[index].search(kind == "loop")
		}
	})
	t.Setenv("HAYRAKE_CPU", "generic")
	idle := counter.Count(t, "nothing 0 0")
	count := func(t *testing.T, kind string, index, size int) float64 {
		t.Helper()
		return float64(counter.Count(t, fmt.Sprintln(kind, index, size)) - idle)
	}
	for i, c := range setCosts() {
		t.Run(c.name, func(t *testing.T) {
			ratio := count(t, "set", i, 0) / count(t, "loop", i, 0)
			t.Logf("%.2f times the loop's steps", ratio)
			if ratio > c.most {
				t.Errorf("want at most %v", c.most)
			}
		})
	}
	for i, c := range growingSets {
		t.Run(c.name, func(t *testing.T) { checkTenfold(t, "steps", count(t, "compile", i, 20), count(t, "compile", i, 200)) })
	}
}

func TestSetMemoryIsLinear(t *testing.T) {
	for _, c := range growingSets {
		// Go's parser is not linear on all of these, so its bytes are left out.
		allocated := func(n int) float64 {
			exprs := c.exprs(n)
			parsing := steps.Allocated(func() {
				for _, expr := range exprs {
					_, _ = syntax.Parse(expr, syntax.Perl)
				}
			})
			return float64(steps.Allocated(func() { regexp.MustCompileSet(exprs) })) - float64(parsing)
		}
		t.Run(c.name, func(t *testing.T) { checkTenfold(t, "bytes", allocated(20), allocated(200)) })
	}
}

// checkTenfold fails unless the cost of a set ten times as long is about ten times as much, or less.
func checkTenfold(t *testing.T, unit string, small, large float64) {
	t.Helper()
	t.Logf("%.0f and %.0f %s", small, large, unit)
	if large > 15*small {
		t.Errorf("ten times the length takes %.1f times the %s", large/small, unit)
	}
}
