package fuzz

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/internal/test/guard"
)

// A fuzzyAnswer is a problem, its right answers, and a way to deliver its text.
type fuzzyAnswer struct {
	fuzzyProblem
	overlapping, apart []hayrake.FuzzyMatch
	best               hayrake.FuzzyMatch
	feed               feed
}

func (g generator) solveFuzzy(p fuzzyProblem) fuzzyAnswer {
	t := newTable(p)
	a := fuzzyAnswer{fuzzyProblem: p, apart: t.apart(), feed: g.feed(p.text)}
	a.overlapping, a.best = t.overlapping()
	return a
}

// checkFuzzy tries every tier and algorithm on each problem, beside an unreadable page.
func checkFuzzy(t *testing.T, answers []fuzzyAnswer) {
	t.Helper()
	longest := 0
	for _, a := range answers {
		longest = max(longest, len(a.text))
	}
	forEachSubject(t, append(dispatch.FuzzyAlgorithms(), dispatched), func(t *testing.T, s subject) {
		t.Helper()
		region := guard.New(t, longest+1)
		for i, a := range answers {
			place := [...]func([]byte) []byte{region.AtStart, region.AtEnd}[i%2]
			if err := catchFaults(func() error { return a.verify(s, place(a.text)) }); err != nil {
				t.Fatalf("%v:\n%v", a.fuzzyProblem, err)
			}
		}
	})
}

func (p fuzzyProblem) compile(s subject, opts ...hayrake.Option) (*hayrake.Fuzzy, error) {
	opts = append(opts, s.options(p.reading)...)
	if p.substitutionsOnly {
		opts = append(opts, hayrake.SubstitutionsOnly())
	}
	if p.classes != nil {
		return hayrake.CompileFuzzyClasses(string(p.needle), p.maxErrors, opts...)
	}
	return hayrake.CompileFuzzy(p.needle, p.maxErrors, opts...)
}

// refuses reports whether an algorithm is documented not to take the pattern.
func (p fuzzyProblem) refuses(way string) bool {
	return way == "pieces" && p.classes != nil || way == "bit-streams" && p.classes == nil && slices.ContainsFunc(p.needle, func(c byte) bool { return c >= utf8.RuneSelf })
}

func (a fuzzyAnswer) verify(s subject, text []byte) error {
	for _, overlapping := range []bool{false, true} {
		want, opts := a.apart, []hayrake.Option{}
		if overlapping {
			want, opts = a.overlapping, append(opts, hayrake.Overlapping())
		}
		f, err := a.compile(s, opts...)
		if refuses := a.refuses(s.way); refuses != (err != nil) {
			return errors.Join(fmt.Errorf("want a refusal: %v", refuses), err)
		} else if refuses {
			return nil
		}
		if err := errors.Join(a.verifySearches(f, text, want), a.verifyScan(f, want)); err != nil {
			return fmt.Errorf("overlapping %v, %v: %w", overlapping, f.Plan(), err)
		}
	}
	return nil
}

func (a fuzzyAnswer) verifySearches(f *hayrake.Fuzzy, text []byte, want []hayrake.FuzzyMatch) error {
	contains, count, all := f.Contains(text), f.Count(text), slices.Collect(f.All(text))
	first, foundFirst := f.Find(text)
	best, foundBest := f.Best(text)
	if s := inPlaceString(text); len(text)%3 == 0 {
		contains, count, all = f.ContainsString(s), f.CountString(s), slices.Collect(f.AllString(s))
		first, foundFirst = f.FindString(s)
		best, foundBest = f.BestString(s)
	}
	switch some := len(want) > 0; {
	case !slices.Equal(all, want):
		return differ("All", all, want)
	case contains != some || foundFirst != some || foundBest != some || count != len(want):
		return fmt.Errorf("with %d matches, got Contains %v, Find %v, Best %v, Count %d", len(want), contains, foundFirst, foundBest, count)
	case some && (first != want[0] || best != a.best):
		return fmt.Errorf("got first %v and best %v, want %v and %v", first, best, want[0], a.best)
	}
	return nil
}

func (a fuzzyAnswer) verifyScan(f *hayrake.Fuzzy, want []hayrake.FuzzyMatch) error {
	var got []hayrake.FuzzyMatch
	reader, end := &feeder{feed: a.feed}, io.EOF
	for m, err := range f.Scan(reader) {
		if err != nil {
			end = err
		} else {
			got = append(got, hayrake.FuzzyMatch{Start: int(m.Start), End: int(m.End), Errors: m.Errors})
		}
	}
	if !errors.Is(end, a.feed.end) {
		return fmt.Errorf("the scan ended with %w, want %w", end, a.feed.end)
	}
	if !slices.Equal(got, want) {
		return differ(fmt.Sprint("Scan in reads of ", a.feed.sizes), got, want)
	}
	return nil
}

func differ(what string, got, want []hayrake.FuzzyMatch) error {
	same := 0
	for same < min(len(got), len(want)) && got[same] == want[same] {
		same++
	}
	return fmt.Errorf("%s, after %d right matches: got %v, want %v", what, same, got[same:min(same+4, len(got))], want[same:min(same+4, len(want))])
}

// fuzzyAlphabets has characters of each length, cases of different lengths, and invalid bytes, some of
// which join into characters.
var fuzzyAlphabets = [][]string{
	characters([]byte("ab")),
	characters([]byte("ACGT")),
	characters([]byte("abcdefghijklmnopqrstuvwxyzABCDE ,.\n\x00")),
	characters([]byte("aeoksKSKſ éÉ")),
	characters([]byte("абвгдежзиклмнопрстАБВ ,")),
	append(characters([]byte("aé夏洛克😀\uFFFD")), "\xff", "\xc3", "\xa9", "\xe5\xa4", "\xf0\x9f"),
}

func (g generator) symbols(alphabet []string, n int) []string {
	all := make([]string, n)
	for i := range all {
		all[i] = alphabet[g.IntN(len(alphabet))]
	}
	return all
}

// misspell returns a copy of a word with up to so many errors.
func (g generator) misspell(word, alphabet []string, errors int, gaps bool) []string {
	word = slices.Clone(word)
	for ; errors > 0 && len(word) > 0; errors-- {
		at, removed, added := g.IntN(len(word)), 1, 1
		if gaps {
			removed, added = min(g.IntN(3), 1), min(g.IntN(3), 1)
		}
		word = slices.Replace(word, at, at+removed, g.symbols(alphabet, added)...)
	}
	return word
}

// fuzzyProblem draws a pattern of m symbols, and a text of about n. The text has near misses and matches,
// and stretches from other alphabets, so that prefilters are paused and taken up again.
func (g generator) fuzzyProblem(m, n int) fuzzyProblem {
	alphabet := fuzzyAlphabets[g.IntN(len(fuzzyAlphabets))]
	word := g.symbols(alphabet, m)
	p := fuzzyProblem{
		needle: []byte(strings.Join(word, "")), substitutionsOnly: g.IntN(3) == 0,
		reading: []reading{exact, exact, asciiCaseless, caseless, classes, foldedClasses}[g.IntN(6)],
	}
	m = utf8.RuneCount(p.needle)
	if p.reading == classes || p.reading == foldedClasses {
		p.classes = g.loosen(p.needle, []byte(strings.Join(alphabet, "")), g.IntN(40))
		p.needle, m = spell(p.classes), len(p.classes)
	}
	p.maxErrors = g.IntN(min([]int{2, 5, 1 + m/4, 1 + m/4, m}[g.IntN(5)], m))
	for len(p.text) < n {
		var piece []string
		switch g.IntN(5) {
		case 0:
			piece = g.symbols(fuzzyAlphabets[g.IntN(len(fuzzyAlphabets))], g.IntN(1+n/4))
		case 1:
			piece = g.symbols(alphabet, g.IntN(1+n/4))
		case 2:
			piece = slices.Repeat(word[:g.IntN(len(word))], g.IntN(2+n/(4*m)))
		default:
			piece = g.misspell(word, alphabet, g.IntN(p.maxErrors+3), g.IntN(3) > 0)
		}
		p.text = append(p.text, strings.Join(piece, "")...)
	}
	return p
}

func TestFuzzyAgainstTheTable(t *testing.T) {
	for i, shape := range []struct {
		name                string
		count, length, size int
	}{
		{"short", 600, 12, 60}, {"reads", 300, 40, 400}, {"stretches", 60, 70, 6000}, {"blocks", 16, 300, 2000},
		{"pauses", 5, 24, 100_000}, {"on the heap", 3, 2500, 5000},
	} {
		t.Run(shape.name, func(t *testing.T) {
			g, count := newGenerator(uint64(i)), shape.count
			if testing.Short() {
				count = 1 + count/8
			}
			answers := make([]fuzzyAnswer, count)
			for i := range answers {
				answers[i] = g.solveFuzzy(g.fuzzyProblem(1+g.IntN(shape.length), g.IntN(shape.size)))
			}
			checkFuzzy(t, answers)
		})
	}
}

func FuzzFuzzy(f *testing.F) {
	f.Add([]byte("a needle, a noodle"), []byte("needle"), uint8(2), uint8(0))
	f.Add([]byte("Масква \xff café"), []byte("МОСКВА"), uint8(1), uint8(5))
	f.Fuzz(func(t *testing.T, text, needle []byte, maxErrors, flags uint8) {
		if len(needle) == 0 || len(needle) > 300 || len(text) > 5000 {
			t.Skip("the pattern is empty, or the table would take too long")
		}
		g := newGenerator(uint64(flags))
		p := fuzzyProblem{
			text: text, needle: needle, maxErrors: int(maxErrors) % utf8.RuneCount(needle), substitutionsOnly: flags%2 == 1,
			reading: []reading{exact, asciiCaseless, caseless, classes}[flags/2%4],
		}
		if p.reading == classes {
			p.classes = g.loosen(needle, needle, 20)
			p.needle = spell(p.classes)
		}
		a := g.solveFuzzy(p)
		for _, tier := range dispatch.Tiers() {
			for _, way := range append(dispatch.FuzzyAlgorithms(), dispatched) {
				if err := a.verify(subject{tier, way}, text); err != nil {
					t.Fatalf("%s, %s, %v:\n%v", tier, way, p, err)
				}
			}
		}
	})
}
