package fuzz

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/test/testtext"
)

// A rangeScanner is a Finder or a Set.
type rangeScanner interface {
	ScanRange(r io.ReaderAt, start, end int64) iter.Seq2[hayrake.StreamMatch, error]
}

// A volume is an io.ReaderAt that takes the liberties of that contract, and counts what is read.
type volume struct {
	text     []byte
	origin   int64 // the offset of text, before which lie dots
	end      error // what a read of the bytes past text gets
	endEarly bool  // it comes even with a read that just reaches them
	read     int64
}

func (v *volume) ReadAt(p []byte, offset int64) (int, error) {
	if offset < 0 || offset > math.MaxInt64-int64(len(p)) {
		return 0, fmt.Errorf("a read of %d bytes at %d", len(p), offset)
	}
	// A reader may use all of p as scratch space.
	for i := range p {
		p[i] = '.'
	}
	n := int(min(max(v.origin-offset, 0), int64(len(p))))
	left := v.text[min(max(offset-v.origin, 0), int64(len(v.text))):]
	copied := copy(p[n:], left)
	n += copied
	v.read += int64(n)
	if n < len(p) || v.endEarly && copied == len(left) && copied > 0 {
		return n, v.end
	}
	return n, nil
}

func collectRange(s rangeScanner, r io.ReaderAt, start, end int64) (got []hayrake.StreamMatch, failure error) {
	for m, err := range s.ScanRange(r, start, end) {
		switch {
		case failure != nil:
			return nil, fmt.Errorf("%v came after the error %q", m, failure.Error())
		case err != nil && m != hayrake.StreamMatch{}:
			return nil, fmt.Errorf("%v came with the error %q", m, err.Error())
		case err != nil:
			failure = err
		default:
			got = append(got, m)
		}
	}
	return got, failure
}

// verifyRanges cuts text at each of cuts, and holds each range to its share of all the matches. It also has a read
// fail at each cut, which may cost matches but must not change any.
func verifyRanges(s rangeScanner, text []byte, all []hayrake.Match, cuts []int) error {
	bounds := []int64{0, math.MaxInt64}
	for _, cut := range cuts {
		bounds = append(bounds, int64(cut))
	}
	slices.Sort(bounds)
	for i, end := range bounds[1:] {
		start := bounds[i]
		var want []hayrake.StreamMatch
		for _, m := range all {
			if int64(m.Start) >= start && int64(m.Start) < end {
				want = append(want, hayrake.StreamMatch{Start: int64(m.Start), End: int64(m.End), Pattern: m.Pattern})
			}
		}
		got, err := collectRange(s, &volume{text: text, end: io.EOF, endEarly: i%2 == 0}, start, end)
		if err != nil || !slices.Equal(got, want) {
			return errors.Join(fmt.Errorf("the range [%d, %d) has %v, want %v", start, end, got, want), err)
		}
		if start == end || end > int64(len(text)) {
			continue
		}
		got, err = collectRange(s, &volume{text: text[:end], end: errBroken, endEarly: i%2 == 0}, start, end)
		if !errors.Is(err, errBroken) || len(got) > len(want) || !slices.Equal(got, want[:len(got)]) {
			return errors.Join(fmt.Errorf("the range [%d, %d), broken at its end, has %v, want some of %v and the error", start, end, got, want), err)
		}
	}
	return nil
}

func checkFinderRanges(t *testing.T, s subject, p problem, cuts ...[]int) {
	t.Helper()
	for i, starts := range [][]int{p.disjoint, p.overlapping} {
		finder, err := s.compile(p.needle, p.reading, []hayrake.Option{{}, hayrake.Overlapping()}[i])
		for _, at := range cuts {
			if err == nil {
				err = verifyRanges(finder, p.text, p.matches(starts), at)
			}
		}
		if err != nil {
			t.Fatalf("%v, overlapping %v, %v:\n%v", s, i == 1, p, err)
		}
	}
}

func checkSetRanges(t *testing.T, s subject, p setProblem, cuts ...[]int) {
	t.Helper()
	for _, r := range rules {
		set, err := s.compileSet(p.patterns, p.reading, r)
		for _, at := range cuts {
			if err == nil {
				err = verifyRanges(set, p.text, p.matches[r], at)
			}
		}
		if err != nil {
			t.Fatalf("%v, %s, %v:\n%v", s, r, p, err)
		}
	}
}

// cutsOf returns two ways to cut a text: at a few places, some past its end, and at each of a hundred in a row.
func (g generator) cutsOf(text []byte) [][]int {
	var few, many []int
	for range 5 {
		few = append(few, g.IntN(len(text)+3))
	}
	from := g.IntN(max(len(text)-100, 0) + 1)
	for i := range min(len(text)+3, 100) {
		many = append(many, from+i)
	}
	return [][]int{few, many}
}

func TestFinderRanges(t *testing.T) {
	g := newGenerator(70)
	odd := []byte("aé\u212a😀\xff\xe2\x84k\xf0\x9f")
	problems := []problem{
		solve(nil, nil), solve(odd, nil), solveCaseless(odd, nil), solveCaseless(odd, []byte("\x84")), solveCaseless(odd, []byte("\xe2\x84")),
		solve(repeat("a", 1001), []byte("aaa")), solve(testtext.Fibonacci(2000), testtext.Fibonacci(233)),
		solveCaseless(bytes.Repeat([]byte("k\u212a\u212aK\u212a"), 70), []byte("kkk")),
		solveCaseless(bytes.Repeat([]byte("\u212a\xaa\xaa\xaa"), 90), []byte("\xaa\xaa")),
	}
	for _, m := range thin([]int{3, 1, 2, 9, 70}) {
		problems = append(problems, g.finderProblems(m, 600)...)
	}
	forEachShare(t, []string{dispatched}, problems, func(t *testing.T, s subject, p problem) {
		checkFinderRanges(t, s, p, newGenerator(uint64(len(p.text))).cutsOf(p.text)...)
	})
}

func TestSetRanges(t *testing.T) {
	g := newGenerator(71)
	problems := []setProblem{
		solveSet([]byte("rakes rake."), words("rake rakes kes"), exact),
		// Which of these match depends on a chain of overlaps that runs back to the start.
		solveSet(repeat("abc", 700), words("ab bc ca"), exact),
		// A long occurrence ends after, and straddles, several short ones.
		solveSet(repeat("a.b.c.d-", 400), words("a b c -a.b.c.d-"), exact),
		solveSet([]byte("s\xe2\x84S\u212a\xaas\xe2\x84"), words("s\xe2\x84 \xaas k"), caseless),
	}
	for _, i := range thin(upTo(10)) {
		s := g.script()
		problems = append(problems, g.setProblem(s, g.patterns(s, 2+g.IntN(6), 1+i%5, 5), 400))
	}
	forEachSetShare(t, problems, func(t *testing.T, s subject, p setProblem) {
		checkSetRanges(t, s, p, newGenerator(uint64(len(p.text))).cutsOf(p.text)...)
	})
}

func TestRangesReadLittle(t *testing.T) {
	const size, origin = 1 << 20, 5 << 30
	for name, s := range map[string]rangeScanner{
		"Finder": hayrake.MustCompile("aa", hayrake.IgnoreCase()), "Set": hayrake.MustCompileSet([]string{"aa", "needle"}),
	} {
		for _, c := range []struct {
			unit        string
			first, most int64
		}{
			{"aa b", origin + size/2, 1000 + 200},
			// The run is read backwards, and then forwards.
			{"a", origin + size/2, size + size/10},
		} {
			input := volume{text: repeat(c.unit, size), origin: origin, end: io.EOF}
			got, err := collectRange(s, &input, origin+size/2-1, origin+size/2+999)
			if err != nil || len(got) == 0 || got[0].Start != c.first || input.read > c.most {
				t.Errorf("%s in %q: read %d bytes, want at most %d; found %.60s, %v", name, c.unit, input.read, c.most, fmt.Sprint(got), err)
			}
		}
		input := volume{text: repeat("aa b", size), end: io.EOF}
		for _, err := range s.ScanRange(&input, 100, size) {
			if err != nil {
				t.Fatal(err)
			}
			break
		}
		if input.read > size/8 {
			t.Errorf("%s: read %d bytes for one match", name, input.read)
		}
	}
}

// A lying reader returns this count, and no error.
type lying int

func (n lying) ReadAt([]byte, int64) (int, error) { return int(n), nil }

func TestBadRangesAndReaders(t *testing.T) {
	text := strings.NewReader("hay")
	for _, s := range []rangeScanner{hayrake.MustCompile(""), hayrake.MustCompileSet([]string{"hay"})} {
		for _, c := range []struct {
			input      io.ReaderAt
			start, end int64
			want       string
		}{
			{text, -1, 2, "hayrake: the range [-1, 2) starts before the input"},
			{text, 2, 1, "hayrake: the range [2, 1) ends before it starts"},
			{lying(0), 1, 9, "hayrake: ReadAt returned too few bytes and no error"},
			{lying(-1), 1, 9, "hayrake: the reader returned an impossible count"},
			{lying(1 << 30), 0, 9, "hayrake: the reader returned an impossible count"},
			{lying(0), 2, 2, "<nil>"},
			{text, 4, 9, "<nil>"},
			{&volume{end: io.EOF}, math.MaxInt64 - 1, math.MaxInt64, "<nil>"},
		} {
			got, err := collectRange(s, c.input, c.start, c.end)
			// The empty needle matches at 0, whatever the input holds.
			if len(got) > 1 || len(got) == 1 && (c.start != 0 || got[0].End != 0) || fmt.Sprint(err) != c.want {
				t.Errorf("%T, [%d, %d): got %v and %v, want %s", c.input, c.start, c.end, got, err, c.want)
			}
		}
	}
}

// FuzzRanges cuts a text at random, for one needle and for a set, under every reading and rule. Repeating the
// text makes long chains of occurrences.
func FuzzRanges(f *testing.F) {
	f.Add([]byte("a"), uint8(200), []byte("aa,aaa"), uint8(0), uint64(1))
	f.Add([]byte("O\u212a ſS ok\xe2\x84"), uint8(9), []byte("ok s,ok,ss,\x84"), uint8(2), uint64(2))
	f.Add([]byte("é\xff世"), uint8(0), []byte(""), uint8(1), uint64(3))

	f.Fuzz(func(t *testing.T, unit []byte, repeats uint8, list []byte, folding uint8, seed uint64) {
		text := clip(bytes.Repeat(clip(unit, maxStreamText), 1+int(repeats)), 600)
		g, s := newGenerator(seed), subject{way: dispatched}
		cuts := g.cutsOf(text)[0]
		needle, _, _ := bytes.Cut(clip(list, maxNeedle), []byte(","))
		for _, p := range []problem{
			solve(text, needle), solveASCIICaseless(text, needle), solveCaseless(text, needle), solveClasses(text, g.loosen(needle, needle, 20), classes),
		} {
			checkFinderRanges(t, s, p, cuts)
		}
		checkSetRanges(t, s, solveSet(text, splitPatterns(list), setReadings[int(folding)%len(setReadings)]), cuts)
	})
}
