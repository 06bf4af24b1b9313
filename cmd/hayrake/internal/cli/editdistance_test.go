package cli_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"
)

// A fuzzyTrial is a search with errors, which it can also do with a plain table of edit distances.
type fuzzyTrial struct {
	patterns, lines []string
	maxErrors       int
	flags           []string
}

func (tr fuzzyTrial) has(flag string) bool { return slices.Contains(tr.flags, flag) }

func (tr fuzzyTrial) args(more ...string) []string {
	args := slices.Concat([]string{"search", "--max-errors", strconv.Itoa(tr.maxErrors)}, tr.flags, more)
	for _, pattern := range tr.patterns {
		args = append(args, "-e", pattern)
	}
	return args
}

func newFuzzyTrial(rng *rand.Rand, alphabet string, maxPatterns int, flags ...string) fuzzyTrial {
	tr := fuzzyTrial{maxErrors: rng.IntN(4)}
	for _, flag := range flags {
		if rng.IntN(3) == 0 {
			tr.flags = append(tr.flags, flag)
		}
	}
	for range 1 + rng.IntN(maxPatterns) {
		tr.patterns = append(tr.patterns, randomText(rng, alphabet, tr.maxErrors+1+rng.IntN(5)))
	}
	for range 12 {
		line := []rune(randomText(rng, alphabet, rng.IntN(3)*rng.IntN(4)))
		for range rng.IntN(3) {
			line = append(line, []rune(pick(rng, tr.patterns))...)
			changed := rng.IntN(len(line))
			line = slices.Replace(line, changed, changed+rng.IntN(2), []rune(randomText(rng, alphabet, rng.IntN(3)))...)
		}
		tr.lines = append(tr.lines, string(line))
	}
	return tr
}

// A distance is the errors of an alignment, and the gaps among them.
type distance struct{ errors, gaps int }

func (d distance) compare(other distance) int {
	return cmp.Or(d.errors-other.errors, d.gaps-other.gaps)
}

func (d distance) plusGap() distance { return distance{d.errors + 1, d.gaps + 1} }

func (tr fuzzyTrial) distance(pattern, text string) distance {
	p, t := strings.Split(pattern, ""), strings.Split(text, "")
	table := make([][]distance, len(p)+1)
	for i := range table {
		table[i] = make([]distance, len(t)+1)
		for j := range table[i] {
			if i == 0 || j == 0 {
				table[i][j] = distance{i + j, i + j}
				continue
			}
			best := table[i-1][j-1]
			if same := p[i-1] == t[j-1] || tr.has("-i") && strings.EqualFold(p[i-1], t[j-1]); !same {
				best.errors++
			}
			if !tr.has("--substitutions-only") {
				best = slices.MinFunc([]distance{best, table[i-1][j].plusGap(), table[i][j-1].plusGap()}, distance.compare)
			}
			table[i][j] = best
		}
	}
	return table[len(p)][len(t)]
}

// A span is a match in a line, by its offsets in bytes.
type span struct {
	distance
	start, end, pattern int
}

// bestAtEachEnd tries every span of line from floor on.
func (tr fuzzyTrial) bestAtEachEnd(line string, pattern, floor int) (spans []span) {
	characters := []rune(line)
	isLetter := func(i int) bool { return i >= 0 && i < len(characters) && unicode.IsLetter(characters[i]) }
	length := len([]rune(tr.patterns[pattern]))
	for end := range len(characters) + 1 {
		var fitting []span
		for start := max(0, end-length-tr.maxErrors); start < end; start++ {
			s := span{start: len(string(characters[:start])), end: len(string(characters[:end])), pattern: pattern}
			if s.start < floor || tr.has("-x") && s.end-s.start < len(line) || tr.has("-w") && (isLetter(start-1) || isLetter(end)) {
				continue
			}
			s.distance = tr.distance(tr.patterns[pattern], line[s.start:s.end])
			if s.errors <= tr.maxErrors && (s.gaps == 0 || !tr.has("--substitutions-only")) {
				fitting = append(fitting, s)
			}
		}
		if len(fitting) > 0 {
			spans = append(spans, slices.MinFunc(fitting, func(a, b span) int { return a.compare(b.distance) }))
		}
	}
	return spans
}

// next returns the first match of a pattern from floor on, as a list of at most one.
func (tr fuzzyTrial) next(line string, pattern, floor int) (best []span) {
	for _, s := range tr.bestAtEachEnd(line, pattern, floor) {
		if best == nil || s.start < best[0].end && s.compare(best[0].distance) < 0 {
			best = []span{s}
		}
	}
	return best
}

func (tr fuzzyTrial) matches(line string) (matches []span) {
	var pending []span
	for i, pattern := range tr.patterns {
		switch {
		case slices.Index(tr.patterns, pattern) < i:
		case tr.has("--overlapping"):
			matches = append(matches, tr.bestAtEachEnd(line, i, 0)...)
		default:
			pending = append(pending, tr.next(line, i, 0)...)
		}
	}
	slices.SortStableFunc(matches, func(a, b span) int { return cmp.Or(a.end-b.end, a.start-b.start) })
	for len(pending) > 0 {
		slices.SortFunc(pending, func(a, b span) int { return cmp.Or(a.start-b.start, b.end-a.end, a.pattern-b.pattern) })
		chosen := pending[0]
		for _, s := range pending {
			if s.start < pending[0].end && s.errors < chosen.errors {
				chosen = s
			}
		}
		matches = append(matches, chosen)
		var kept []span
		for _, s := range pending {
			if s.start < chosen.end {
				kept = append(kept, tr.next(line, s.pattern, chosen.end)...)
			} else {
				kept = append(kept, s)
			}
		}
		pending = kept
	}
	return matches
}

func TestSearchWithErrorsAgainstTable(t *testing.T) {
	type record struct{ Line, Offset, Start, End, Pattern, Errors int }
	rng := rand.New(rand.NewPCG(1, 2))
	for range 600 {
		flags := []string{"-i", "-w", "-x", "--overlapping", "--substitutions-only"}
		alphabet := pick(rng, []string{"ab ", "abcAB ,", "aéÉkK\u212a €"})
		if !strings.Contains(alphabet, "é") {
			flags = append(flags, "--classes")
		}
		tr := newFuzzyTrial(rng, alphabet, 3, flags...)
		newline := pick(rng, []string{"\n", "\r\n"})

		var text, wantLines string
		var want, got []record
		for i, line := range tr.lines {
			matches := tr.matches(line)
			for _, m := range matches {
				want = append(want, record{i + 1, len(text), len(text) + m.start, len(text) + m.end, m.pattern, m.errors})
			}
			if len(matches) > 0 {
				wantLines += line + newline
			}
			text += line + newline
		}
		for object := range strings.Lines(run(text, tr.args("--json", "-o")...).stdout) {
			var r record
			if err := json.Unmarshal([]byte(object), &r); err != nil {
				t.Fatal(err)
			}
			got = append(got, r)
		}
		if !slices.Equal(got, want) {
			t.Fatalf("%q in %q:\n got %v\nwant %v", tr.args(), text, got, want)
		}
		if lines := run(text, tr.args("-s")...); lines.stdout != wantLines || lines.stderr != "" {
			t.Fatalf("%q in %q:\n got %#v\nwant %q", tr.args(), text, lines, wantLines)
		}
	}
}

// This leaves out -w, since the words of tre-agrep must also start and end with word characters.
func TestSelectedLinesAgainstTREAgrep(t *testing.T) {
	agrep, err := exec.LookPath("tre-agrep")
	if err != nil {
		t.Skipf("tre-agrep is not installed: %v", err)
	}
	rng := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		tr := newFuzzyTrial(rng, pick(rng, []string{"ACGT", "abcAB ", "aéÉжЖ "}), 1, "-i", "-v", "--substitutions-only")
		args := []string{"-nk", fmt.Sprint("-E", tr.maxErrors), "-e", tr.patterns[0]}
		for _, flag := range tr.flags {
			if flag == "--substitutions-only" {
				args = append(args, fmt.Sprint("-D", tr.maxErrors+1), fmt.Sprint("-I", tr.maxErrors+1))
			} else {
				args = append(args, flag)
			}
		}
		text := strings.Join(tr.lines, "\n") + "\n"
		want := runGNUGrep(t, agrep, "C.UTF-8", text, args)
		if got := run(text, tr.args("-n")...); got != want {
			t.Fatalf("%q in %q:\n got %#v\nwant %#v", tr.args(), text, got, want)
		}
	}
}
