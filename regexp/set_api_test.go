package regexp_test

import (
	"errors"
	"fmt"
	std "regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/hayrake/hayrake/internal/regex"
	"github.com/hayrake/hayrake/internal/test/steps"
	"github.com/hayrake/hayrake/regexp"
)

func TestSetErrorNamesEachBadExpression(t *testing.T) {
	exprs := []string{`hay`, `(rake`, `cart`, `a{1001}`, "\xff"}
	var lines []string
	for i, expr := range exprs {
		if _, err := std.Compile(expr); err != nil {
			lines = append(lines, fmt.Sprintf("expression %d: %v", i, err))
		}
	}
	want := "regexp: " + strings.Join(lines, "\n")
	set, err := regexp.CompileSet(exprs)
	if set != nil || err == nil || err.Error() != want || len(lines) != 3 {
		t.Fatalf("got %v and the error %v, want %s", set, err, want)
	}
	var cause *syntax.Error
	if !errors.As(err, &cause) || cause.Code != syntax.ErrMissingParen {
		t.Errorf("got the cause %v", cause)
	}
	if got := panicOf(func() { regexp.MustCompileSet(exprs) }); !strings.Contains(got, "expression 3: ") {
		t.Errorf("got the panic %q", got)
	}
}

func TestSetLimitsAreRefusedBeforeParsing(t *testing.T) {
	mebibyte := strings.Repeat("a", 1<<20)
	for want, exprs := range map[string][]string{
		"regexp: 1048577 expressions are more than a set's limit of 1048576":                         make([]string, regex.MaxSetExpressions+1),
		"regexp: the expressions up to number 256 are together longer than a set's limit of 256 MiB": slices.Repeat([]string{mebibyte}, 300),
	} {
		var err error
		if n := steps.Allocated(func() { _, err = regexp.CompileSet(exprs) }); err == nil || err.Error() != want || n > 64<<10 {
			t.Errorf("got the error %v after allocating %d bytes, want %s", err, n, want)
		}
	}
}

func TestZeroSetSaysWhyItCannotSearch(t *testing.T) {
	var set regexp.Set
	for name, call := range map[string]func(){
		"Match":           func() { set.MatchString("hay") },
		"First":           func() { set.FirstString("hay") },
		"AppendOccurring": func() { set.AppendOccurringString(nil, "hay") },
		"All":             func() { _ = slices.Collect(set.AllString("hay")) },
		"WithoutLiterals": func() { set.WithoutLiterals() },
	} {
		if got := panicOf(call); !strings.Contains(got, "CompileSet") {
			t.Errorf("%s: got the panic %q", name, got)
		}
	}
}

func TestSetSharesNothingWithItsCaller(t *testing.T) {
	exprs := []string{`(hay)|(hayrake)`, `cart\d`}
	set := regexp.MustCompileSet(exprs)
	exprs[0], exprs[1] = `(`, `(`

	own := set.Regexp(0)
	own.Longest()
	if got := own.FindStringSubmatch("hayrake"); !slices.Equal(got, []string{"hayrake", "", "hayrake"}) {
		t.Errorf("the copy found %q", got)
	}
	want := []regexp.SetMatch{{Start: 0, End: 3, Pattern: 0}, {Start: 8, End: 13, Pattern: 1}}
	if got := slices.Collect(set.AllString("hayrake cart1")); !slices.Equal(got, want) || set.Regexp(0).FindString("hayrake") != "hay" {
		t.Errorf("got %v, want %v", got, want)
	}
	if set.Len() != 2 || set.Regexp(1).String() != `cart\d` {
		t.Errorf("got %d expressions, the last %#q", set.Len(), set.Regexp(1))
	}
	for _, i := range []int{-1, 2} {
		if got := panicOf(func() { set.Regexp(i) }); got == panicOf(func() {}) {
			t.Errorf("Regexp(%d): got the panic %q", i, got)
		}
	}
}

func TestSetWithoutLiterals(t *testing.T) {
	set := regexp.MustCompileSet([]string{`\d+`, `rake\d`, `rake|\d`, `(?:hay)?\d`, `(?i)(?:quiz|jazz)\w+`, ``, `\de\d`, `\de \d`})
	want := []int{0, 2, 3, 5, 6, 7}
	clear(set.WithoutLiterals())
	if got := set.WithoutLiterals(); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSetAllGoesByIndexAndStopsWhenAsked(t *testing.T) {
	set := regexp.MustCompileSet([]string{`rake`, `cart`, `hay\w*`})
	all := set.AllString("hayrake hay rake")
	want := []regexp.SetMatch{
		{Start: 3, End: 7, Pattern: 0}, {Start: 12, End: 16, Pattern: 0},
		{Start: 0, End: 7, Pattern: 2}, {Start: 8, End: 11, Pattern: 2},
	}
	for n := 1; n <= len(want); n++ {
		var got []regexp.SetMatch
		for match := range all {
			got = append(got, match)
			// The body of the loop may search with the same set.
			if set.FirstString("cart") != 1 || len(got) == n {
				break
			}
		}
		if !slices.Equal(got, want[:n]) {
			t.Errorf("got %v, want %v", got, want[:n])
		}
	}
}

// strategiesAndRules returns expressions of every kind, and a short and a long text that some of them match.
func strategiesAndRules() (exprs, texts []string) {
	exprs = numbered(`(?i)quiz#\W{1,3}[a-z]{5}`, 30)
	short := "bale 7 QUIZ1003 = straw quiz1004 "
	for _, c := range everyStrategy {
		exprs, short = append(exprs, c.expr), short+" "+c.match
	}
	return exprs, []string{short, filled("- ", 3000) + short + filled(" quiz1005", 3000)}
}

// The goroutines also race to build the tables, while the caches are too small to keep them.
func TestOneSetInManyGoroutinesKeepsToTheCacheLimit(t *testing.T) {
	const limit = 20_000
	limitCaches(t, limit)
	exprs, texts := strategiesAndRules()
	p := newSetPanel(t, exprs...)
	var group sync.WaitGroup
	for i := range 8 {
		text := texts[i%len(texts)]
		occurring, all := p.want(text)
		group.Go(func() {
			for force, set := range p.sets {
				for range 3 {
					got := set.AppendOccurringString(nil, text)
					if !slices.Equal(got, occurring) || set.FirstString(text) != occurring[0] || !set.MatchString(text) ||
						!slices.Equal(slices.Collect(set.AllString(text)), all) {
						t.Errorf("force %v: got %v, want %v", force, got, occurring)
					}
					if bytes := regex.CacheBytes(); bytes > limit {
						t.Errorf("the caches take %d bytes", bytes)
					}
				}
			}
		})
	}
	group.Wait()
}

func TestSetsDFAsCountTowardsTheCacheLimit(t *testing.T) {
	limitCaches(t, regex.DefaultCacheLimit)
	set, err := regexp.CompileSetWith(numbered(`quiz#[a-z]+\d`, 30), regex.Planned)
	if err != nil {
		t.Fatal(err)
	}
	text := filled("-", 2000) + "quiz1020straw1"
	if got := set.AppendOccurringString(nil, text); !slices.Equal(got, []int{20}) || regex.CacheBytes() == 0 {
		t.Errorf("got %v, and the caches take %d bytes", got, regex.CacheBytes())
	}
	regexp.SetCacheLimit(0)
	if got := set.FirstString(text); got != 20 || regex.CacheBytes() != 0 {
		t.Errorf("with no room: got %d, and the caches take %d bytes", got, regex.CacheBytes())
	}
}
