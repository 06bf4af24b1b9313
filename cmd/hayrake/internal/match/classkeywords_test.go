package match

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/test/steps"
)

func unionOf(t *testing.T, m Matcher) *union {
	t.Helper()
	if f, ok := m.(*fixed); ok {
		if u, ok := f.longest.(*union); ok {
			return u
		}
	}
	t.Fatalf("a %T has no union", m)
	return nil
}

// A forced algorithm gives each pattern a pass, so it is the reference.
func TestKeywordsAgreeWithAPassForEachPattern(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 16))
	pieces := []string{"a", "b", "A", " ", ".", `\s`, "[ab]", "[^a]", "ab", `\xff`, ".{3}"}
	letters := []string{"a", "a", "b", "b", "B", " ", " ", "\xff", "\n", "\r\n", "aba", "bab", strings.Repeat("-", 200)}
	for round := range 90 {
		o := Options{Syntax: Classes, Word: round%3 == 1, Line: round%3 == 2, IgnoreCase: random.IntN(2) == 0, Overlapping: round%7 == 0}
		patterns := []string{"b.{2}a"}
		for range 20 {
			patterns = append(patterns, joinRandom(random, pieces, 3)+[]string{"aba", "b[ab]b", "a b"}[random.IntN(3)]+joinRandom(random, pieces, 3))
		}
		// Without the long run, the keywords become too dense.
		block := joinRandom(random, letters[:len(letters)-random.IntN(2)], 3000) + "\n"
		shared := mustCompileFixed(t, o, patterns...)
		if unionOf(t, shared).keywords == nil {
			t.Fatalf("%q share no pass", patterns)
		}
		o.Algorithm = "naive"
		apart := mustCompileFixed(t, o, patterns...)
		if got, want := lineStarts(shared, block), lineStarts(apart, block); !slices.Equal(got, want) {
			t.Fatalf("%+v, %q in %q: lines at %v, want %v", o, patterns, block, got, want)
		}
		for _, line := range append(strings.Split(block, "\n"), strings.ReplaceAll(block, "\n", " ")) {
			got, want := slices.Collect(shared.Occurrences([]byte(line))), slices.Collect(apart.Occurrences([]byte(line)))
			if !slices.Equal(got, want) {
				t.Fatalf("%+v, %q in %q: got %v, want %v", o, patterns, line, got, want)
			}
		}
	}
}

func TestClassPatternsTakeOnePass(t *testing.T) {
	words, _ := randomWords(400, 0)
	counter := steps.New(t, func(job string) {
		var patterns, lines int
		if _, err := fmt.Sscan(job, &patterns, &lines); err != nil {
			t.Fatal(err)
		}
		m := mustCompileFixed(t, Options{Syntax: Classes}, pairs(`%s\d%s`, words[:2*patterns])...)
		// Plain Go makes the patterns' own passes, since steps do not count assembly.
		for i, pattern := range pairs(`%s\d%s`, words[:2*patterns]) {
			unionOf(t, m).finders[i] = hayrake.MustCompileClasses(pattern, hayrake.WithAlgorithm("naive"))
		}
		block := []byte(strings.Repeat(strings.Repeat("- ", 500)+words[0]+"7"+words[1]+"\n", lines))
		found := 0
		for start, end := range m.Lines(block) {
			found += len(slices.Collect(m.Matches(block[start:end])))
		}
		if found != lines {
			t.Fatalf("%d matches in %d lines", found, lines)
		}
	})
	cost := func(patterns int) int64 {
		return counter.Count(t, fmt.Sprintln(patterns, 200)) - counter.Count(t, fmt.Sprintln(patterns, 0))
	}
	if few, many := cost(10), cost(200); many > 4*few {
		t.Errorf("%d steps for 10 patterns, and %d for 200", few, many)
	}
}

func TestKeywordsAreGivenUpWhereTheyAreDense(t *testing.T) {
	u := unionOf(t, mustCompileFixed(t, Options{Syntax: Classes}, numbered(`a{20}.{1%d}b`, manyClassPatterns)...))
	for gap, want := range map[int]bool{0: false, 10_000: true} {
		text := strings.Repeat(strings.Repeat("a", 20)+strings.Repeat("-", gap), 200) + strings.Repeat("a", 30) + "b"
		s := newSeeker(u, []byte(text))
		if m, ok := s.find(0); !ok || m.End != len(text) || s.byKeywords != want {
			t.Errorf("gaps of %d: got %v, %t; by keywords: %t", gap, m, ok, s.byKeywords)
		}
	}
}
