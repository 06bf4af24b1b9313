package match

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/test/steps"
)

// groupOf returns the group inside m, or nil.
func groupOf(m Matcher) *group {
	switch m := m.(type) {
	case *indexed:
		return groupOf(m.Matcher)
	case mixed:
		return m.others
	case *group:
		return m
	}
	return nil
}

func compileWithChoice(t *testing.T, choice groupChoice, o Options, patterns ...string) Matcher {
	t.Helper()
	m := mustCompileRegexps(t, o, patterns...)
	if g := groupOf(m); g != nil {
		g.choice = choice
	}
	return m
}

// lowestMatching asks the standard library for the first pattern that matches just a span of body.
func lowestMatching(patterns []string, ignoreCase bool, body string, m hayrake.Match) int {
	before, after := len([]rune(body[:m.Start])), len([]rune(body[m.End:]))
	flags := ""
	if ignoreCase {
		flags = "i"
	}
	return slices.IndexFunc(patterns, func(pattern string) bool {
		return regexp.MustCompile(fmt.Sprintf(`^.{%d}(?%s:%s).{%d}$`, before, flags, pattern, after)).MatchString(body)
	})
}

func TestTheSetAgreesWithTheJoinedExpression(t *testing.T) {
	pieces := []string{
		"hay", "hay", "rye", "ks", "é", "a", " ", "|", ".", ".*", `\w+`, `[ae]`, `(hay|y)`, `(?i:KS)`, `y?`,
		`^`, `$`, `\b`, `\B`, `\A`, `\z`, `\s`, `\n`, `[^ ]*`, `(?:ha){2}`,
	}
	letters := []string{"hay", "hay", "HAY", "rye", "ks", "\u212aſ", "é", "É", "a", "ha", " ", " ", "\r", "\xff"}
	random := rand.New(rand.NewPCG(11, 12))
	for round := range 800 {
		o := Options{IgnoreCase: random.IntN(2) == 0, Word: round%4 == 1, Line: round%4 == 2, KeepCR: random.IntN(4) == 0, Indexes: true}
		patterns := numbered("%d", manyLiterals*random.IntN(2))
		for range 2 + random.IntN(6) {
			patterns = append(patterns, pieces[random.IntN(len(pieces))]+joinRandom(random, pieces, 3))
		}
		random.Shuffle(len(patterns), func(i, j int) { patterns[i], patterns[j] = patterns[j], patterns[i] })
		joined, set := compileWithChoice(t, alwaysJoined, o, patterns...), compileWithChoice(t, alwaysSet, o, patterns...)
		var block string
		for _, most := range []int{1, 2, 2, 3, 6, 6, 12, 400} {
			line := joinRandom(random, letters, most) + joinRandom(random, []string{"\r"}, 1)
			block += line + "\n"
			got, want := slices.Collect(set.Occurrences([]byte(line))), slices.Collect(joined.Occurrences([]byte(line)))
			if !slices.Equal(got, want) {
				t.Fatalf("%q, %+v, in %q: got %v, want %v", patterns, o, line, got, want)
			}
			if most > 6 {
				continue // the standard library would take too long
			}
			for _, m := range got {
				if want := lowestMatching(patterns, o.IgnoreCase, string(bodyOf([]byte(line), o.KeepCR)), m); m.Pattern != want {
					t.Fatalf("%q, %+v, in %q: got %v, want pattern %d", patterns, o, line, m, want)
				}
			}
		}
		if got, want := lineStarts(set, block), lineStarts(joined, block); !slices.Equal(got, want) {
			t.Fatalf("%q, %+v, in %q: lines at %v, want %v", patterns, o, block, got, want)
		}
	}
}

// randomWords returns n words of six letters, and lines of ten of them.
func randomWords(n, lines int) (words []string, block string) {
	random := rand.New(rand.NewPCG(13, 14))
	for range n {
		word := make([]byte, 6)
		for i := range word {
			word[i] = byte('a' + random.IntN(26))
		}
		words = append(words, string(word))
	}
	var text strings.Builder
	for range lines {
		for range 10 {
			text.WriteString(words[random.IntN(n)] + " ")
		}
		text.WriteByte('\n')
	}
	return words, text.String()
}

// pairs returns a pattern for each two words.
func pairs(format string, words []string) (patterns []string) {
	for pair := range slices.Chunk(words, 2) {
		patterns = append(patterns, fmt.Sprintf(format, pair[0], pair[1]))
	}
	return patterns
}

func TestTheChoiceOfAGroup(t *testing.T) {
	words, _ := randomWords(200, 0)
	for name, c := range map[string]struct {
		patterns []string
		want     groupChoice
	}{
		"few":            {pairs("%s.*%s", words[:10]), alwaysJoined},
		"some":           {pairs("%s.*%s", words[:40]), joinedUntilThrashing},
		"many":           {pairs("%s.*%s", words), alwaysSet},
		"in one pattern": {[]string{strings.Join(pairs("%s.*%s", words), "|")}, alwaysJoined},
		"not tangled":    {pairs(`\b%s%s[a-z]*\b`, words), alwaysJoined},
		"same keyword":   {numbered(`hay[a-z]{%d}\d`, 100), joinedUntilThrashing},
		"no keyword":     {numbered(`[a-z]{%d}\d`, 100), joinedUntilThrashing},
	} {
		if got := groupOf(mustCompileRegexps(t, Options{}, c.patterns...)).choice; got != c.want {
			t.Errorf("%s: got choice %d, want %d", name, got, c.want)
		}
	}
}

func TestThrashingInTheMiddleOfABlockKeepsTheLines(t *testing.T) {
	words, block := randomWords(200, 3000)
	// The second list has no literals, so that their own joined expression thrashes too.
	spelled := pairs("%s.*%s", words)
	var unspelled []string
	for i := range 12 {
		unspelled = append(unspelled, fmt.Sprintf(`[%c-%c](?:.|\pN\pN){%d}(?:[a-e] [v-z])+[a-e]\B`, 'a'+i, 'f'+i, 20+i))
	}
	for _, patterns := range [][]string{spelled, unspelled} {
		m := compileWithChoice(t, joinedUntilThrashing, Options{}, patterns...)
		want := lineStarts(compileWithChoice(t, alwaysJoined, Options{}, patterns...), block)
		for range 2 {
			if got := lineStarts(m, block); !slices.Equal(got, want) || len(want) == 0 {
				t.Errorf("%q: got %d lines, want %d", patterns[0], len(got), len(want))
			}
		}
		if !groupOf(m).usesSet() {
			t.Errorf("%q: the set was not used", patterns[0])
		}
	}
}

func TestCostOfGroups(t *testing.T) {
	words, block := randomWords(400, 3000)
	counter := steps.New(t, func(job string) {
		var name string
		var n int
		if _, err := fmt.Sscan(job, &name, &n); err != nil {
			t.Fatal(err)
		}
		if name == "overlaps" {
			m := compileWithChoice(t, alwaysSet, Options{Indexes: true}, "a[bc]", "b.*z")
			_ = slices.Collect(m.Occurrences([]byte(strings.Repeat("ab", n) + "z")))
			return
		}
		m := compileWithChoice(t, groupChoice(n), Options{}, pairs("%s.*%s", words)...)
		for start, end := range m.Lines([]byte(block)) {
			_ = slices.Collect(m.Matches([]byte(block[start:end])))
		}
	})
	cost := func(choice groupChoice) int64 { return counter.Count(t, fmt.Sprintln("pairs", choice)) }
	if joined, switching, set := cost(alwaysJoined), cost(joinedUntilThrashing), cost(alwaysSet); 10*set > joined || 3*switching > 2*joined {
		t.Errorf("%d steps joined, %d when going over to the set, and %d with the set", joined, switching, set)
	}
	if small, large := counter.Count(t, "overlaps 400"), counter.Count(t, "overlaps 4000"); large > 12*small {
		t.Errorf("overlaps: %d steps, and %d for ten times the text", small, large)
	}
}

func TestGroupsStopWhenAsked(t *testing.T) {
	block := []byte(strings.Repeat("hay\n7\nXY hay XY\n", 3))
	for _, choice := range []groupChoice{joinedUntilThrashing, alwaysSet} {
		m := compileWithChoice(t, choice, Options{Indexes: true}, append(numbered("%d", manyLiterals), "hay+", "[A-Z]+")...)
		for wanted := 1; wanted <= 3; wanted++ {
			lines, matches := 0, 0
			m.Lines(block)(func(_, _ int) bool {
				lines++
				return lines < wanted
			})
			m.Occurrences([]byte("XY hay 7 XY"))(func(hayrake.Match) bool {
				matches++
				return matches < wanted
			})
			if lines != wanted || matches != wanted {
				t.Errorf("choice %d: %d lines and %d matches after a stop at %d", choice, lines, matches, wanted)
			}
		}
	}
}
