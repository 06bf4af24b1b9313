package match

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/test/steps"
)

func mustCompileRegexps(t *testing.T, o Options, patterns ...string) Matcher {
	t.Helper()
	o.Syntax = Regexp
	m, err := Compile(patterns, o)
	if err != nil {
		t.Fatalf("%.80q: %v", patterns, err)
	}
	return m
}

// lineStarts returns the offset of each matching line.
func lineStarts(m Matcher, block string) (starts []int) {
	for start := range m.Lines([]byte(block)) {
		starts = append(starts, start)
	}
	return starts
}

// numbered returns n patterns, each with its number put into format.
func numbered(format string, n int) []string {
	patterns := make([]string, n)
	for i := range patterns {
		patterns[i] = fmt.Sprintf(format, i)
	}
	return patterns
}

func TestCRIsTextWhereTheSourceNamesIt(t *testing.T) {
	naming := []string{
		"\r", "\\\r", `\r`, `\t|\r`, `[\t\r]`, `( |\r)$`, `\x0d`, `\x0D`, `\x{d}`, `\x{000D}`, `\015`, `\15`, `\158`, `\0151`,
		"\\Q\r\\E", `\Qa\E\r`, `\Q\\E\r`, `[\t-\r]`, `[\r-z]`, `[^\r]`, `\\\r`, `\r|.`, `\r{0}`,
	}
	silent := []string{
		`\s`, `[^a]`, `.`, `\\r`, `\\x0d`, `\\015`, `\Q\r\E`, `\Q\r`, `[\t-\x0e]`, `[[:space:]]`, `\p{Cc}`,
		`\150`, `\01`, `\0015`, `\xd0`, `\x{d0}`, `\x{10d}`, `\x00d`, `r`,
	}
	for _, pattern := range slices.Concat(naming, silent) {
		// The other pattern matches only where the CR is text.
		m := mustCompileRegexps(t, Options{Line: true}, "!"+pattern, `hay.`)
		if got, want := len(lineStarts(m, "hay\r\n")) == 1, slices.Contains(naming, pattern); got != want {
			t.Errorf("%q: the CR is text: got %t, want %t", pattern, got, want)
		}
	}
	for pattern, want := range map[string][]int{`\t|\r`: {0, 3}, `[\t\r]`: {0, 3}, `( |\r)$`: {0}, `[^\r]$`: {3}, `\s`: {3}} {
		if got := lineStarts(mustCompileRegexps(t, Options{}, pattern), "a\r\nb\tc\n"); !slices.Equal(got, want) {
			t.Errorf("%q: got lines at %v, want %v", pattern, got, want)
		}
	}
}

// An oracle applies grep's rules by trying each span of a line with the standard library.
type oracle struct {
	Options
	whole []*regexp.Regexp // each matches all of a text or none of it
}

func newOracle(patterns []string, o Options) oracle {
	r := oracle{Options: o}
	for _, pattern := range patterns {
		if o.IgnoreCase {
			pattern = "(?i)" + pattern
		}
		// $. matches nothing. It turns off a shortcut for prefixes, which takes a surrogate for U+FFFD.
		r.whole = append(r.whole, regexp.MustCompile(`^(?:`+pattern+`|$.)$`))
		r.KeepCR = r.KeepCR || strings.Contains(pattern, `\r`)
	}
	return r
}

func (r oracle) search(line []byte) (matches []hayrake.Match, selected bool) {
	if !r.KeepCR {
		line = TrimCR(line)
	}
	var bounds []int
	for i := range string(line) {
		bounds = append(bounds, i)
	}
	bounds = append(bounds, len(line))
	from := 0
	for i, start := range bounds {
		for _, end := range slices.Backward(bounds[i:]) {
			if start < from || r.Line && end-start < len(line) || r.Word && !standsAlone(line, start, end) ||
				!slices.ContainsFunc(r.whole, func(re *regexp.Regexp) bool { return re.Match(line[start:end]) }) {
				continue
			}
			selected, from = true, end
			if start < end {
				matches = append(matches, hayrake.Match{Start: start, End: end, Pattern: NoPattern})
			}
		}
	}
	return matches, selected
}

func TestListsOfExpressionsFollowGrepsRules(t *testing.T) {
	plain := []string{"a", "a", "b", "k", "S", "é", " ", "-", `\.`, `\\`, `\|`, "]", "|", `\x61`, `[.]`, `(b)`, `\Q.\E`}
	all := append([]string{
		`\r`, `\n`, "\uFFFD", `\x{d800}`, ".", `[ab]`, `[^ ]*`, `a+`, `b?`, `(a|é)`, `(?i:k)`, `(?-i:a)`, `[Aa]`, `(a){2}`, `a{1,2}`, `\pL+?`,
	}, plain...)
	letters := []string{"a", "a", "A", "b", "k", "\u212a", "s", "ſ", "é", "É", " ", " ", "-", ".", `\`, "|", "\r", "\xff", "\xc3", "\uFFFD"}
	random := rand.New(rand.NewPCG(1, 2))
	join := func(pieces []string, most int) string {
		var s strings.Builder
		for range random.IntN(most + 1) {
			s.WriteString(pieces[random.IntN(len(pieces))])
		}
		return s.String()
	}
	kinds := map[string]int{}
	for round := range 1200 {
		o := Options{IgnoreCase: random.IntN(2) == 0, Word: round%4 == 1, Line: round%4 == 2, KeepCR: random.IntN(4) == 0}
		patterns := make([]string, 1+random.IntN(6))
		pieces := [][]string{plain, all, all}[round%3]
		for i := range patterns {
			patterns[i] = join(pieces, 3)
		}
		reference := newOracle(patterns, o)
		// No line holds the added literals. They only call for a pass of their own.
		m := mustCompileRegexps(t, o, append(numbered("%d", manyLiterals*random.IntN(2)), patterns...)...)
		kinds[fmt.Sprintf("%T", m)]++

		var block string
		var starts []int
		for range 8 {
			line := join(letters, 7) + join([]string{"\r"}, 1)
			want, selected := reference.search([]byte(line))
			if got := slices.Collect(m.Occurrences([]byte(line))); !slices.Equal(got, want) {
				t.Fatalf("%T for %q, %+v, in %q: got %v, want %v", m, patterns, o, line, got, want)
			}
			if selected {
				starts = append(starts, len(block))
			}
			block += line + "\n"
		}
		if got := lineStarts(m, block); !slices.Equal(got, starts) {
			t.Fatalf("%T for %q, %+v, in %q: got lines at %v, want %v", m, patterns, o, block, got, starts)
		}
	}
	if len(kinds) != 3 {
		t.Errorf("not every kind of matcher was tried: %v", kinds)
	}
}

func TestAnchorsBesideManyLiteralsSeeTheWholeLine(t *testing.T) {
	m := mustCompileRegexps(t, Options{}, append(numbered("%d", manyLiterals), `^a`, `\bb`, `c$`)...)
	want := []hayrake.Match{{Start: 0, End: 1, Pattern: NoPattern}, {Start: 2, End: 3, Pattern: NoPattern}, {Start: 5, End: 6, Pattern: NoPattern}}
	if got := slices.Collect(m.Matches([]byte("1a2bcc"))); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCommonPrefixesAreFactoredInAnyOrder(t *testing.T) {
	var a alternation
	for _, pattern := range []string{`hay\d+x`, `rye`, `(hay)\d+y`, `ryes|oat`, `rye`} {
		tree, err := syntax.Parse(pattern, syntax.Perl)
		if err != nil {
			t.Fatal(err)
		}
		a.add(tree)
	}
	tree, err := a.checkedTree()
	if want := `hay[0-9]+[xy]|oat|rye(?:(?:)|[s])`; err != nil || tree.String() != want {
		t.Errorf("got %v, %v, want %s", tree, err, want)
	}
}

func TestBadExpressionsAreRefused(t *testing.T) {
	for i, c := range []struct {
		patterns []string
		options  Options
		cause    string
	}{
		{[]string{"hay\xff"}, Options{}, "invalid UTF-8"},
		{[]string{`hay\`}, Options{}, "trailing backslash"},
		{[]string{`hay\é`}, Options{}, "invalid escape"},
		{append(numbered("%d", manyLiterals), "a)"), Options{}, "unexpected )"},
		{[]string{"hay"}, Options{Overlapping: true}, "overlaps"},
		{[]string{"hay"}, Options{Algorithm: "kmp"}, "no algorithm"},
		{[]string{strings.Repeat("(", 1001) + "a" + strings.Repeat(")", 1001)}, Options{}, "nests too deeply"},
		{[]string{strings.Repeat("a{1000}", 4000)}, Options{}, "too large"},
		{numbered("%da{1000}", 4000), Options{}, "too large"},
		{numbered("%d(?:"+strings.Repeat("a", 1000)+"){1000}", 4), Options{}, "too large"},
	} {
		c.options.Syntax = Regexp
		if _, err := Compile(c.patterns, c.options); err == nil || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("case %d: got %.80v, want %q", i, err, c.cause)
		}
	}
}

func TestNonWordClassIsWhatIsWordRejects(t *testing.T) {
	class := syntax.Inst{Rune: nonWordClass().Rune}
	for r := range unicode.MaxRune + 1 {
		if class.MatchRune(r) == isWord(r) {
			t.Fatalf("%U: isWord is %t, and so is the class", r, isWord(r))
		}
	}
}

func TestLiteralsCostWhatFixedStringsDo(t *testing.T) {
	const n = 20000
	cost := func(syntax Syntax, patterns []string) uint64 {
		return steps.Allocated(func() {
			m, err := Compile(patterns, Options{Syntax: syntax})
			if err != nil || len(lineStarts(m, "7.x\n")) != 1 {
				t.Fatalf("no match, or %v", err)
			}
		})
	}
	// A string's header and a copy of its bytes, with room for a list that grows.
	limit := cost(Fixed, numbered("%d.x", n)) + 128*n
	escaped := numbered(`%d\.x`, n)
	for name, patterns := range map[string][]string{
		"escaped":          escaped,
		"in one pattern":   {strings.Join(escaped, "|")},
		"with expressions": append(escaped, `a+b`, `[^ ]*y`),
	} {
		if got := cost(Regexp, patterns); got > limit {
			t.Errorf("%s: allocated %d bytes, want at most %d", name, got, limit)
		}
	}
}

func TestARepeatedClassIsKeptOnce(t *testing.T) {
	// Kept apart, these classes would pass the limit on characters.
	class := `[\pL\pM\pN]`
	tree, err := syntax.Parse(class, syntax.Perl)
	if err != nil {
		t.Fatal(err)
	}
	var a alternation
	for i := range maxRunes/len(tree.Rune) + 1 {
		number := &syntax.Regexp{Op: syntax.OpLiteral, Rune: []rune(strconv.Itoa(i))}
		a.add(concat(number, &syntax.Regexp{Op: syntax.OpCharClass, Rune: tree.Rune}))
	}
	if a.hasTooManyRunes() {
		t.Errorf("%d characters are kept", a.runes)
	}
}

func TestMatchesAreNotCollected(t *testing.T) {
	const n = 200000
	line := bytes.Repeat([]byte("a "), n)
	for _, patterns := range [][]string{{"[a-z]"}, {"a"}, {"a*"}, append(numbered("%d", manyLiterals), "[a-z]")} {
		for _, word := range []bool{false, true} {
			m := mustCompileRegexps(t, Options{Word: word}, patterns...)
			found := 0
			allocated := steps.Allocated(func() {
				for range m.Matches(line) {
					found++
				}
			})
			// Whole words take a copy of the line. A list of spans would take 8 bytes or more for each.
			if found != n || allocated > 7*n {
				t.Errorf("%T, word %t: %d matches took %d bytes", m, word, found, allocated)
			}
		}
	}
}
