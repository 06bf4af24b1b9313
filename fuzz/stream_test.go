package fuzz

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/internal/test/testtext"
)

func finderWays() []string {
	return append([]string{dispatched}, dispatch.Algorithms()...)
}

// checkFinderStream replaces in p's text beside an unreadable page, and scans each
// of feeds. Every match is due as soon as its last byte has been read.
func (c checker) checkFinderStream(t *testing.T, s subject, p problem, feeds ...feed) {
	t.Helper()
	for i, starts := range [][]int{p.disjoint, p.overlapping} {
		err := catchFaults(func() error {
			finder, err := s.compile(p.needle, p.reading, []hayrake.Option{{}, hayrake.Overlapping()}[i])
			if err != nil && mayRefuse(s.way, p.needle) {
				return nil
			}
			if err != nil {
				return err
			}
			replaced := replaceAll(p.text, p.matches(p.disjoint))
			err = errors.Join(
				expectText("ReplaceAll", finder.ReplaceAll(c.text.AtEnd(p.text), []byte(replacement)), replaced),
				expectText("ReplaceAllString", []byte(finder.ReplaceAllString(inPlaceString(c.text.AtStart(p.text)), replacement)), replaced),
			)
			want := p.matches(starts)
			var ends []int
			// Whether a byte is invalid may depend on those after it.
			if p.reading != caseless && len(p.needle) > 0 || utf8.Valid(p.text) {
				for _, m := range want {
					ends = append(ends, m.End)
				}
			}
			for _, f := range feeds {
				f.deadlines = ends
				if err == nil {
					err = f.verify(finder, want)
				}
			}
			return err
		})
		if err != nil {
			t.Fatalf("%v, overlapping %v, %v:\n%v", s, i == 1, p, err)
		}
	}
}

// finderProblems reads a needle of about m bytes in every way.
func (g generator) finderProblems(m, n int) []problem {
	s := g.script()
	needle := g.write(s, m)
	if g.IntN(3) == 0 {
		needle = bytes.Repeat(g.write(s, 2), m/2+1)
	}
	text := func(r reading) []byte { return g.strew(s, [][]byte{needle}, r, n, 2*g.IntN(2)*m) }
	return []problem{
		solve(text(exact), needle),
		solveASCIICaseless(text(asciiCaseless), needle),
		solveCaseless(text(caseless), needle),
		solveCaseless(bytes.ToValidUTF8(text(caseless), nil), needle),
		g.classProblem(text(exact), g.loosen(needle, needle, 20), g.classReading()),
	}
}

// everySplit cuts text at each place, and also delivers it byte by byte.
func everySplit(text []byte) []feed {
	feeds := []feed{{text: text, sizes: []int{1}, end: io.EOF, endEarly: true}, {text: text, sizes: []int{1, 0}, end: errBroken}}
	for at := range len(text) + 1 {
		feeds = append(feeds, splitAt(text, at))
	}
	return feeds
}

func TestFinderStreamsSplitEverywhere(t *testing.T) {
	g := newGenerator(60)
	odd := []byte("aé\u212a😀\xff\xe2\x84k\xf0\x9f")
	problems := []problem{solve(nil, nil), solve(odd, nil), solve(odd[:10], nil), solveCaseless(odd, nil), solveCaseless(odd, []byte("\xe2\x84"))}
	for _, m := range thin([]int{3, 1, 2, 5, 9, 17}) {
		problems = append(problems, g.finderProblems(m, 20+2*m)...)
	}
	c := newChecker(t, 100, 0)
	forEachShare(t, []string{dispatched}, problems, func(t *testing.T, s subject, p problem) {
		c.checkFinderStream(t, s, p, everySplit(p.text)...)
	})
}

func TestFinderStreams(t *testing.T) {
	g := newGenerator(61)
	var problems []problem
	for _, m := range thin([]int{6, 1, 2, 16, 40, 70, 300}) {
		problems = append(problems, g.finderProblems(m, 500+g.IntN(3000))...)
	}
	problems = append(problems, g.finderProblems(12, 140<<10)...)
	c := newChecker(t, 140<<10, 0)
	forEachShare(t, finderWays(), problems, func(t *testing.T, s subject, p problem) {
		if s.way == dispatched || len(p.text) < 64<<10 {
			c.checkFinderStream(t, s, p, g.feed(p.text), splitAt(p.text, 0))
		}
	})
}

func TestLongNeedlesInTinyReads(t *testing.T) {
	g := newGenerator(62)
	var problems []problem
	for _, m := range thin([]int{1025, 1024, 2500}) {
		problems = append(problems, g.finderProblems(m, 4*m)...)
		problems = append(problems, solve(testtext.Fibonacci(4*m), testtext.Fibonacci(m)), solve(repeat("a", 2*m+9), repeat("a", m)))
	}
	huge := g.random(everyByte, 70_000)
	problems = append(problems, solve(slices.Concat(huge[:69_000], huge, huge), huge))
	c := newChecker(t, 210_000, 0)
	forEachShare(t, []string{dispatched}, problems, func(t *testing.T, s subject, p problem) {
		c.checkFinderStream(t, s, p,
			feed{text: p.text, sizes: []int{1, 3, 2}, end: errBroken},
			feed{text: p.text, sizes: []int{1, 7, 1500, 1, 1, 90}, end: io.EOF})
	})
}

func TestReplaceAllAgreesWithPackageBytes(t *testing.T) {
	for _, text := range []string{"", "aaaaa", "aé\xff\xe2\x84a"} {
		for _, needle := range []string{"", "a", "aa", "é", "z"} {
			for _, with := range []string{"", "a", "long"} {
				got := hayrake.MustCompile(needle).ReplaceAll([]byte(text), []byte(with))
				if want := bytes.ReplaceAll([]byte(text), []byte(needle), []byte(with)); !bytes.Equal(got, want) {
					t.Errorf("%q by %q in %q: %q, want %q", needle, with, text, got, want)
				}
			}
		}
	}
}

// checkSetStream scans each of feeds under every rule, with each match due as soon
// as it is certain.
func checkSetStream(t *testing.T, s subject, p setProblem, feeds ...feed) {
	t.Helper()
	for _, r := range rules {
		set, err := s.compileSet(p.patterns, p.reading, r)
		var deadlines []int
		if p.reading != caseless || utf8.Valid(p.text) {
			deadlines = p.deadlines(r)
		}
		for _, f := range feeds {
			f.deadlines = deadlines
			if err == nil {
				err = f.verify(set, p.matches[r])
			}
		}
		if err != nil {
			t.Fatalf("%v, %s, %v:\n%v", s, r, p, err)
		}
	}
}

func TestSetStreamsSplitEverywhere(t *testing.T) {
	problems := []setProblem{
		solveSet([]byte("rakes rake."), words("rake rakes"), exact),
		solveSet([]byte("rakes rake."), words("rakes rake"), exact),
		solveSet([]byte("stone stop hot"), words("stone to o t hop"), exact),
		solveSet([]byte("O\u212aſS ok"), words("oksss ok ss"), caseless),
		solveSet([]byte("s\xe2\x84S\u212a\xaas\xe2\x84"), words("s\xe2\x84 \xaas k"), caseless),
	}
	g := newGenerator(63)
	for _, i := range thin(upTo(20)) {
		s := g.script()
		problems = append(problems, g.setProblem(s, g.patterns(s, 2+g.IntN(6), 1+i%5, 5), 24))
	}
	forEachSetShare(t, problems, func(t *testing.T, s subject, p setProblem) {
		checkSetStream(t, s, p, everySplit(p.text)...)
	})
}

// Reads that are long enough for the prefilters end with a match, or just after it.
func TestSetStreamsHoldNothingBack(t *testing.T) {
	g := newGenerator(64)
	var problems []setProblem
	for _, i := range thin(upTo(9)) {
		s, r := setScripts[[]int{2, 5, 7}[i/3]], setReadings[i%3]
		patterns := append(g.patterns(s, 6, 3+i, 8), g.write(s, 100))
		problems = append(problems, solveSet(bytes.ToValidUTF8(g.strew(script{"."}, patterns, r, 1200, 300), nil), patterns, r))
	}
	forEachSetShare(t, problems, func(t *testing.T, s subject, p setProblem) {
		var feeds []feed
		for _, m := range p.matches[leftmostFirst] {
			feeds = append(feeds, splitAt(p.text, m.End), splitAt(p.text, m.End+1))
		}
		checkSetStream(t, s, p, append(feeds, g.feed(p.text))...)
	})
}

func TestDeadlines(t *testing.T) {
	p := solveSet([]byte("rake. stop"), words("rake rakes stone to"), exact)
	for r, want := range map[rule][]int{leftmostFirst: {4, 10}, leftmostLongest: {5, 10}, everyOccurrence: {4, 9}} {
		if err := expectList(fmt.Sprint("the deadlines of ", r), p.deadlines(r), want); err != nil {
			t.Error(err)
		}
	}
}
