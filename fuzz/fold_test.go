package fuzz

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/test/testtext"
)

func TestKnownCaselessAnswers(t *testing.T) {
	tests := []struct {
		name, needle, text string
		ascii, unicode     []int // the span of the only match, if there is one
	}{
		{"bit 5 does not fold brackets", "[", "{", nil, nil},
		{"bit 5 does not fold the at sign", "@", "`", nil, nil},
		{"bit 5 does not fold beside a letter", "a[@z", "A{`Z", nil, nil},
		{"bit 5 does not fold high bytes", "\xc1", "\xe1", nil, nil},
		{"offsets are not those of a lowered copy", "pin", "İİ PIN", []int{5, 8}, []int{5, 8}},
		{"a match grows at its end", "ok", "O\u212a", nil, []int{0, 4}},
		{"a match grows at its start", "ss", "ſS", nil, []int{0, 3}},
		{"a match is shorter than the needle", "\u212a\u212a", "kK", nil, []int{0, 2}},
		{"the cases differ in their first byte", "я", "Я", nil, []int{0, 2}},
		{"folding is simple, not full", "ß", "ss", nil, nil},
		{"dotted and dotless i stand alone", "i", "İı", nil, nil},
		{"an invalid byte is not U+FFFD", "k\xff", "K\ufffd", nil, nil},
		{"U+FFFD is not an invalid byte", "k\ufffd", "K\xff\xff\xff", nil, nil},
		{"an overlong encoding is not a letter", "k", "\xc1\xab\xc1\x8b", nil, nil},
		{"no match starts inside a rune", "\xaas", "\u212aſ", nil, nil},
		{"a stray continuation byte matches its like", "\xaas", "k\xaaſ", nil, []int{1, 4}},
		{"no match ends inside a rune", "s\xe2\x84", "S\u212a", []int{0, 3}, nil},
		{"a rune cut short matches its like", "s\xe2\x84", "S\xe2\x84k", []int{0, 3}, []int{0, 3}},
	}
	var problems []problem
	for _, test := range tests {
		for _, padding := range []int{0, 1, 15, 31, 63, 130, 5000} {
			text, needle := append(repeat(".", padding), test.text...), []byte(test.needle)
			for i, p := range []problem{solveASCIICaseless(text, needle), solveCaseless(text, needle)} {
				var got []int
				for _, start := range p.overlapping {
					got = append(got, start-padding, p.match(start).End-padding)
				}
				if want := [][]int{test.ascii, test.unicode}[i]; !slices.Equal(got, want) {
					t.Fatalf("%s: the %soracle gives %v, want %v", test.name, p.reading, got, want)
				}
				problems = append(problems, p)
			}
		}
	}
	checkEverywhere(t, problems)
}

// casedRunes returns every rune that has a fold or another case.
func casedRunes() []rune {
	var runes []rune
	for _, r := range unicode.CaseRanges {
		for c := rune(r.Lo); c <= rune(r.Hi); c++ {
			runes = append(runes, c)
			for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
				runes = append(runes, other)
			}
		}
	}
	for _, table := range []*unicode.RangeTable{unicode.Ll, unicode.Lu} {
		for _, r := range table.R16 {
			for c := rune(r.Lo); c <= rune(r.Hi); c += rune(r.Stride) {
				if unicode.SimpleFold(c) != c {
					runes = append(runes, c)
				}
			}
		}
	}
	slices.Sort(runes)
	return slices.Compact(runes)
}

func TestEveryPairOfRunesAgreesWithEqualFold(t *testing.T) {
	runes := casedRunes()
	for r := range unicode.MaxRune + 1 {
		if unicode.SimpleFold(r) != r && !slices.Contains(runes, r) {
			t.Fatalf("%U has a fold, but goes untested", r)
		}
	}
	text := string(runes)
	pieces := letters(text)
	for _, needle := range thin(pieces) {
		var want []hayrake.Match
		at := 0
		for _, piece := range pieces {
			if strings.EqualFold(needle, piece) {
				want = append(want, hayrake.Match{Start: at, End: at + len(piece)})
			}
			at += len(piece)
		}
		if got := slices.Collect(hayrake.MustCompile(needle, hayrake.IgnoreCase()).AllString(text)); !slices.Equal(got, want) {
			t.Errorf("%+q: matches %v, want %v", needle, got, want)
		}
		if got := hayrake.IndexFold(text, needle); got != want[0].Start {
			t.Errorf("%+q: IndexFold = %d, want %d", needle, got, want[0].Start)
		}
	}
}

// Within a longer needle a rune meets the prefilters, so its text holds the runes
// that a prefilter could take for it.
func TestEveryRuneAmongItsNeighbours(t *testing.T) {
	var problems []problem
	for i, r := range thin(casedRunes()) {
		before, after := "qя"[:i%2*3], "zж"[:[]int{1, 0, 3}[i%3]]
		needle := before + string(r) + after
		text, want := repeat(".", i%70), 0
		next := unicode.SimpleFold(r)
		for _, other := range []rune{
			r - 1, r + 1, r ^ 0x20, r ^ 0x40, r&^63 | next&63, unicode.ToUpper(r), unicode.ToLower(r),
			next, unicode.SimpleFold(next), unicode.SimpleFold(unicode.SimpleFold(next)),
		} {
			piece := strings.ToUpper(before) + string(other) + after
			text = append(text, "..."+piece...)
			if strings.EqualFold(piece, needle) {
				want++
			}
		}
		p := solveCaseless(text, []byte(needle))
		if len(p.overlapping) != want {
			t.Fatalf("%v: the oracle counts %d, and strings.EqualFold %d", p, len(p.overlapping), want)
		}
		problems = append(problems, p)
	}
	checkWays(t, adaptiveWays(), problems)
}

func TestEveryByteFoldsAsASCII(t *testing.T) {
	g := newGenerator(30)
	var problems []problem
	for _, b := range thin(upTo(256)) {
		needle := g.random([]byte("abc"), []int{1, 3, 9, 20, 70}[b%5])
		at := g.IntN(len(needle))
		var text []byte
		for _, flip := range []int{0x20, 0x80, 0xa0, 0x40, 0x01, 0} {
			needle[at] = byte(b ^ flip)
			text = append(append(text, needle...), repeat("~", g.IntN(30))...)
		}
		problems = append(problems, solveASCIICaseless(g.recaseASCII(text), needle))
	}
	checkEverywhere(t, problems)
}

func TestASCIICaselessTexts(t *testing.T) {
	g := newGenerator(31)
	var problems []problem
	add := func(text, needle []byte) {
		problems = append(problems, solveASCIICaseless(g.recaseASCII(text), g.recaseASCII(needle)))
	}
	for _, m := range thin(patternLengths) {
		for _, alphabet := range [][]byte{[]byte("ab"), []byte("acgt"), []byte("azks[{@`\x00 \xc1\xe1"), g.alphabet(256)} {
			text := g.random(alphabet, m+g.IntN([]int{40, 300, 6000}[g.IntN(3)]))
			needle := g.cut(text, m)
			miss := slices.Clone(needle)
			miss[g.IntN(m)] ^= 0x20
			g.plant(text, miss, g.IntN(3))
			add(text, needle)
		}
		for _, text := range [][]byte{periodic([]byte("a"), m+200), testtext.Fibonacci(m + 300)} {
			needle := g.cut(text, m)
			add(text, needle)
			add(text, g.nearMiss(needle))
		}
	}
	checkEverywhere(t, problems)
}

func TestCaselessTexts(t *testing.T) {
	g := newGenerator(32)
	var problems []problem
	for _, m := range thin(patternLengths) {
		for _, s := range scripts {
			text := g.write(s, m+g.IntN([]int{40, 300, 6000}[g.IntN(3)]))
			// A cut may start and end inside a rune.
			for _, needle := range [][]byte{g.cut(text, m), g.write(s, m)} {
				text := g.recase(text, []int{0, 2, 100}[g.IntN(3)])
				g.plantRecased(text, needle)
				problems = append(problems, solveCaseless(text, needle))
			}
		}
	}
	checkEverywhere(t, problems)
}

func TestFoldingLoadsNothingOutsideTheSlices(t *testing.T) {
	g := newGenerator(33)
	var problems []problem
	for _, n := range thin(upTo(200)) {
		text := g.recase(g.write(scripts[g.IntN(len(scripts))], 2*n), 20)[:n]
		for _, m := range []int{min(n, 1+n%9), n - min(n, n%40)} {
			for _, needle := range [][]byte{text[:m], text[n-m:], append(slices.Clone(text[n-m:]), 's')} {
				problems = append(problems, solveCaseless(text, g.recase(needle, 50)), solveASCIICaseless(text, g.recaseASCII(needle)))
			}
		}
	}
	checkEverywhere(t, problems)
}

// The only match has one rune of another length than the needle's, or all.
func TestLengthChangesAtEveryPlaceInAMatch(t *testing.T) {
	g := newGenerator(34)
	var problems []problem
	for _, m := range thin([]int{8, 1, 2, 3, 16, 33, 70}) {
		for at := range m {
			s := scripts[[]int{0, 3, 4}[g.IntN(3)]]
			head, tail := g.write(s, at), g.write(s, m-1-at)
			shortest, longest := extremes(g.write(shifty, 1))
			narrow, wide := slices.Concat(head, shortest, tail), slices.Concat(head, longest, tail)
			_, widest := extremes(narrow)
			for _, pair := range [][2][]byte{{narrow, wide}, {wide, narrow}, {narrow, widest}, {widest, narrow}} {
				text := slices.Concat(g.write(s, g.IntN(2)*g.IntN(300)), pair[0], g.write(s, g.IntN(2)*g.IntN(300)))
				problems = append(problems, solveCaseless(text, pair[1]))
			}
		}
	}
	checkWays(t, adaptiveWays(), problems)
}

// Each byte of a match in turn lies at a multiple of 4 KiB from either end,
// in a text that has no other rune of an unusual length.
func TestLengthChangesAcrossCuts(t *testing.T) {
	g := newGenerator(35)
	background := g.write(letters("abcdeghijlmnop "), 68<<10)
	var problems []problem
	for _, needle := range thin([]string{"kiosk", "s", "большой", "straße", "ⱥbcdeghijlmnopabcdeghijlmnopabcdeghijlmnoⱦ"}) {
		shortest, longest := extremes([]byte(needle))
		for before := 0; before <= len(longest); before += 1 + before/6 {
			for _, cuts := range [][]int{{4 << 10, 8 << 10, 64 << 10}, {32 << 10}} {
				text := slices.Clone(background)
				for _, cut := range cuts {
					copy(text[cut-before:], longest)
					copy(text[len(text)-cut-before:], [][]byte{longest, shortest}[g.IntN(2)])
				}
				problems = append(problems, solveCaseless(text, []byte(needle)))
			}
		}
	}
	checkWays(t, adaptiveWays(), problems)
}

func TestFoldingInTextsThatChangeCharacter(t *testing.T) {
	g := newGenerator(36)
	var problems []problem
	for _, m := range thin([]int{12, 2, 6, 24, 48, 100, 300}) {
		for _, needle := range [][]byte{g.write(scripts[g.IntN(len(scripts))], m), g.write(scripts[3], m), g.write(plainLatin, m)} {
			var text []byte
			for _, kind := range g.kinds() {
				// Runes of another length are absent, rare or dense, stretch by stretch.
				text = append(text, g.recase(g.stretch(kind, needle, 5<<10+g.IntN(24<<10)), []int{0, 0, 1, 100}[g.IntN(4)])...)
			}
			g.plantRecased(text, needle)
			problems = append(problems, solveCaseless(text, needle))
		}
		needle := g.random([]byte("acgt"), m)
		text := g.recaseASCII(g.changing(g.kinds(), needle, 20<<10+g.IntN(280<<10)))
		problems = append(problems, solveASCIICaseless(text, needle))
	}
	checkEverywhere(t, problems)
}

// In these texts nearly every rune starts a candidate that fails late, or a
// match that overlaps the last.
func TestFoldingInPeriodicTexts(t *testing.T) {
	g := newGenerator(37)
	var problems []problem
	for _, unit := range thin([]string{"k", "a", "о", "sя", "ßⱥß", "\xaa", "\x84\xaak\xe2", "s\xc5"}) {
		for _, m := range []int{2, 9, 40, 300} {
			run := repeat(unit, m)
			_, odd := extremes(slices.Concat(run[:len(unit)*g.IntN(m)], []byte("x"), run))
			for _, needle := range [][]byte{run, odd, run[1:], run[:len(run)-1]} {
				periods := m + min(6000, 30_000/m)/len(unit)
				text := g.recase(slices.Concat(repeat(unit, periods), odd, run), []int{0, 1, 100}[g.IntN(3)])
				problems = append(problems, solveCaseless(text, needle), solveASCIICaseless(text, needle))
			}
		}
	}
	checkEverywhere(t, problems)
}

// Verifying every candidate here takes over 10⁸ steps, too many for the oracle.
// Only the answers are checked here; the tests of package dispatch count the work.
func TestCaselessAnswersInARunOfOneLetter(t *testing.T) {
	const m = 5000
	n := 30_000
	if testing.Short() {
		n /= 8
	}
	g := newGenerator(38)
	var problems []problem
	for _, unit := range []string{"a", "k", "о"} {
		text := g.recase(repeat(unit, n), 30)
		for _, at := range []int{0, m / 2, m} {
			needle := slices.Concat(repeat(unit, at), []byte("b"), repeat(unit, m-at))
			whole := slices.Concat(text, bytes.ToUpper(needle), text)
			starts := []int{len(text)}
			problems = append(problems, problem{
				text: whole, needle: needle, reading: caseless, overlapping: starts, disjoint: starts, length: len(needle),
			})
		}
	}
	checkWays(t, adaptiveWays(), problems)
}

func TestEmptyNeedleUnderEveryReading(t *testing.T) {
	var problems []problem
	for _, text := range [][]byte{nil, []byte("k"), repeat("aé\u212a😀\xff\xe2\x84", 20)} {
		problems = append(problems, solveCaseless(text, nil), solveASCIICaseless(text, nil), solveClasses(text, nil, classes))
	}
	checkWays(t, adaptiveWays(), problems)
}
