package fuzz

import (
	"slices"
	"testing"

	"github.com/hayrake/hayrake"
)

func TestKnownSetAnswers(t *testing.T) {
	var fifty [][3]int
	for i := range 50 {
		fifty = append(fifty, [3]int{0, 3, i})
	}
	tests := []struct {
		name, patterns, text string
		reading              reading
		rule                 rule
		want                 [][3]int // start, end and pattern
	}{
		{"no patterns match nothing", "", "hay", exact, everyOccurrence, nil},
		{"the earliest end is not the leftmost", "stone to", "stone", exact, leftmostFirst, [][3]int{{0, 5, 0}}},
		{"the earlier pattern wins if longer", "rakes rake", "rakes", exact, leftmostFirst, [][3]int{{0, 5, 0}}},
		{"the earlier pattern wins if shorter", "rake rakes", "rakes", exact, leftmostFirst, [][3]int{{0, 4, 0}}},
		{"the longest wins", "rake rakes", "rakes", exact, leftmostLongest, [][3]int{{0, 5, 1}}},
		{"a failed long match keeps short ones", "o t hop", "hot", exact, leftmostLongest, [][3]int{{1, 2, 0}, {2, 3, 1}}},
		{"nested keywords are kept", "git git_", "git_key", exact, everyOccurrence, [][3]int{{0, 3, 0}, {0, 4, 1}}},
		{"ASCII cases count once", "hay cart haycart", "HayCart", asciiCaseless, everyOccurrence, [][3]int{{0, 3, 0}, {0, 7, 2}, {3, 7, 1}}},
		{"Unicode cases count once", "hay cart haycart", "HayCart", caseless, everyOccurrence, [][3]int{{0, 3, 0}, {0, 7, 2}, {3, 7, 1}}},
		{"the first duplicate wins", string(repeat("hay ", 50)), "hay", exact, leftmostFirst, fifty[:1]},
		{"the first duplicate is the longest", string(repeat("hay ", 50)), "hay", exact, leftmostLongest, fifty[:1]},
		{"every duplicate occurs", string(repeat("hay ", 50)), "hay", exact, everyOccurrence, fifty},
		{"length is that of the match", "\u212a kk", "KK", caseless, leftmostLongest, [][3]int{{0, 2, 1}}},
		{"a match grows", "ok ss", "O\u212aſS", caseless, leftmostFirst, [][3]int{{0, 4, 0}, {4, 7, 1}}},
		{"no match splits a rune", "\xaas s\xe2\x84", "\u212aS\u212a", caseless, everyOccurrence, nil},
		{"bit 5 folds only letters", "[ @ \xc1", "{`\xe1", asciiCaseless, everyOccurrence, nil},
		{"zeroed lanes do not match NUL", "\x00 k\x00", "kkkkkkkkkkkkk", exact, everyOccurrence, nil},
	}
	var problems []setProblem
	for _, test := range tests {
		for _, padding := range thin([]int{0, 15, 61, 130, 4094}) {
			p := solveSet(append(repeat(".", padding), test.text...), words(test.patterns), test.reading)
			var got [][3]int
			for _, m := range p.matches[test.rule] {
				got = append(got, [3]int{m.Start - padding, m.End - padding, m.Pattern})
			}
			if !slices.Equal(got, test.want) {
				t.Fatalf("%s: the oracle gives %v, want %v", test.name, got, test.want)
			}
			problems = append(problems, p)
		}
	}
	checkSets(t, problems)
}

// A pattern of 60 letters has at least 2⁶⁰ spellings, of which the prefilters know only the
// beginnings. The tests of internal/sets count the steps of compiling.
func TestCaselessSetAnswersWithManySpellings(t *testing.T) {
	g := newGenerator(57)
	var problems []setProblem
	for _, r := range []reading{asciiCaseless, caseless} {
		for _, unit := range []string{"haycar", "kskssk", "вдосъѣ"} {
			pattern := repeat(unit, 10)
			problems = append(problems, solveSet(g.respell(repeat(unit, 25), r), [][]byte{pattern}, r))
		}
	}
	checkSets(t, problems)
}

func TestSetStatesAndIndexesAreNotCutTo16Bits(t *testing.T) {
	if testing.Short() {
		t.Skip("compiles 66,000 patterns")
	}
	patterns := make([][]byte, 66_000)
	for i := range patterns {
		patterns[i] = []byte{'a' + byte(i>>12), 'a' + byte(i>>8&15), 'a' + byte(i>>4&15), 'a' + byte(i&15)}
	}
	p := solveSet(slices.Concat(patterns[65_999], repeat(".", 70), patterns[65_536], patterns[7]), patterns, exact)
	forEachSetShare(t, []setProblem{p}, func(t *testing.T, s subject, p setProblem) {
		set, err := s.compileSet(p.patterns, exact, leftmostFirst)
		if err == nil {
			err = askSetBytes(set, p.text).verify(p, leftmostFirst)
		}
		if err != nil {
			t.Error(err)
		}
	})
}

// After each short match the long pattern is still alive for its whole length, so
// a search that starts afresh at the end of a match takes 10¹⁰ steps. Only the
// answers are checked here; the tests of internal/sets count the steps.
func TestSetAnswersWhereALongPatternStaysAlive(t *testing.T) {
	const n, m = 200_000, 50_000
	text, long := repeat("a", n), append(repeat("a", m), 'b')
	forEachSubject(t, []string{dispatched}, func(t *testing.T, s subject) {
		for i, r := range []reading{exact, caseless} {
			set, err := s.compileSet([][]byte{long, []byte("a")}, r, rules[i])
			if err != nil {
				t.Fatal(err)
			}
			want := make([]hayrake.Match, n)
			for at := range want {
				want[at] = hayrake.Match{Start: at, End: at + 1, Pattern: 1}
			}
			if err := expect("Count", set.Count(text), n); err != nil {
				t.Error(err)
			}
			if err := splitAt(text, 1).verify(set, want); err != nil {
				t.Error(err)
			}
		}
	})
}
