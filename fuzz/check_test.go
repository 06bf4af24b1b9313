package fuzz

import (
	"errors"
	"fmt"
	"iter"
	"runtime/debug"
	"slices"
	"testing"
	"unsafe"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/test/guard"
)

// checkEverywhere puts the problems to every subject that takes them.
func checkEverywhere(t *testing.T, problems []problem) {
	t.Helper()
	checkWays(t, everyWay(), problems)
}

func checkWays(t *testing.T, ways []string, problems []problem) {
	t.Helper()
	if len(problems) == 0 {
		t.Fatal("no problems to check")
	}
	textSize, needleSize := 0, 0
	for _, p := range problems {
		textSize, needleSize = max(textSize, len(p.text)), max(needleSize, len(p.needle))
	}
	c := newChecker(t, textSize, needleSize)
	forEachShare(t, ways, problems, c.check)
}

// forEachShare tests each subject on its share of the problems that it takes.
func forEachShare(t *testing.T, ways []string, problems []problem, test func(*testing.T, subject, problem)) {
	t.Helper()
	taken := map[string][]problem{}
	for _, way := range ways {
		taken[way] = slices.DeleteFunc(slices.Clone(problems), func(p problem) bool { return !takes(way, p) })
	}
	ways = slices.DeleteFunc(slices.Clone(ways), func(way string) bool { return len(taken[way]) == 0 })
	forEachSubject(t, ways, func(t *testing.T, s subject) {
		for _, p := range s.share(taken[s.way]) {
			test(t, s, p)
		}
	})
}

// A checker runs problems beside unreadable pages.
type checker struct {
	text, needle *guard.Region
}

func newChecker(tb testing.TB, textSize, needleSize int) checker {
	tb.Helper()
	return checker{text: guard.New(tb, textSize), needle: guard.New(tb, needleSize)}
}

// check tries the methods for byte slices against one page and their twins for
// strings against the other. The text's length decides which goes where.
func (c checker) check(t *testing.T, s subject, p problem) {
	t.Helper()
	err := catchFaults(func() error {
		stringsAtEnd := len(p.text)%2 == 0
		verify, err := s.prepare(p, c.needle.AtEnd(p.needle))
		if err != nil {
			return err
		}
		if err := verify(c.text.AtStart(p.text), c.needle.AtStart(p.needle), !stringsAtEnd); err != nil {
			return fmt.Errorf("after an unreadable page: %w", err)
		}
		if err := verify(c.text.AtEnd(p.text), c.needle.AtEnd(p.needle), stringsAtEnd); err != nil {
			return fmt.Errorf("before an unreadable page: %w", err)
		}
		return nil
	})
	if err != nil {
		t.Fatalf("%v, %v:\n%v", s, p, err)
	}
}

// catchFaults turns a panic in search, or a load from an unreadable page, into an error.
func catchFaults(search func() error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("panic: %v\n%s", r, debug.Stack())
		}
	}()
	return search()
}

// A verifier compares every result for text and needle, which hold the bytes of
// its problem, with the problem's.
type verifier func(text, needle []byte, asStrings bool) error

// Past hugePattern a named algorithm searches just once in each direction: a
// single match costs Shift-And m²/64 steps.
const hugePattern = 10_000

// prepare compiles needle, which holds p's bytes. A needle that is rightly
// refused leaves nothing to verify.
func (s subject) prepare(p problem, needle []byte) (verifier, error) {
	if s.way == oneShot {
		return func(text, needle []byte, asStrings bool) error {
			if asStrings {
				return verifyOneShot(p, inPlaceString(text), inPlaceString(needle))
			}
			return verifyOneShot(p, text, needle)
		}, nil
	}

	disjoint, err := s.compile(needle, p.reading)
	if err != nil && mayRefuse(s.way, needle) {
		return func(_, _ []byte, _ bool) error { return nil }, nil
	}
	if err != nil {
		return nil, err
	}
	if s.way != dispatched && p.length > hugePattern {
		return func(text, _ []byte, asStrings bool) error {
			if asStrings {
				return expect("LastIndex", disjoint.LastIndexString(inPlaceString(text)), p.last())
			}
			return verifyAll(disjoint.All(text), p, p.disjoint, false)
		}, nil
	}
	overlapping, err := s.compile(needle, p.reading, hayrake.Overlapping())
	if err != nil {
		return nil, err
	}
	return func(text, _ []byte, asStrings bool) error {
		search := searchBytes
		if asStrings {
			search = searchString
		}
		if err := search(disjoint, text).verify(p, p.disjoint); err != nil {
			return err
		}
		if err := search(overlapping, text).verify(p, p.overlapping); err != nil {
			return fmt.Errorf("overlapping: %w", err)
		}
		return nil
	}, nil
}

// inPlaceString keeps the bytes beside their unreadable page.
func inPlaceString(b []byte) string {
	return unsafe.String(unsafe.SliceData(b), len(b))
}

func verifyOneShot[T hayrake.Text](p problem, text, needle T) error {
	if p.reading == caseless {
		return errors.Join(
			expect("IndexFold", hayrake.IndexFold(text, needle), p.first()),
			expect("ContainsFold", hayrake.ContainsFold(text, needle), p.first() >= 0),
		)
	}
	return errors.Join(
		expect("Index", hayrake.Index(text, needle), p.first()),
		expect("LastIndex", hayrake.LastIndex(text, needle), p.last()),
		expect("Contains", hayrake.Contains(text, needle), p.first() >= 0),
		expect("Count", hayrake.Count(text, needle), len(p.disjoint)),
	)
}

// results are what a Finder's methods return for one text.
type results struct {
	index, lastIndex, count int
	contains, found         bool
	match                   hayrake.Match
	all                     iter.Seq[hayrake.Match]
}

func searchBytes(f *hayrake.Finder, text []byte) results {
	r := results{
		index: f.Index(text), lastIndex: f.LastIndex(text), count: f.Count(text),
		contains: f.Contains(text), all: f.All(text),
	}
	r.match, r.found = f.Find(text)
	return r
}

func searchString(f *hayrake.Finder, b []byte) results {
	text := inPlaceString(b)
	r := results{
		index: f.IndexString(text), lastIndex: f.LastIndexString(text), count: f.CountString(text),
		contains: f.ContainsString(text), all: f.AllString(text),
	}
	r.match, r.found = f.FindString(text)
	return r
}

func (r results) verify(p problem, starts []int) error {
	err := errors.Join(
		expect("Index", r.index, p.first()),
		expect("LastIndex", r.lastIndex, p.last()),
		expect("Contains", r.contains, len(starts) > 0),
		expect("Find's ok", r.found, len(starts) > 0),
		expect("Count", r.count, len(starts)),
		verifyAll(r.all, p, starts, false),
	)
	if len(starts) == 0 {
		return err
	}
	return errors.Join(err,
		expect("Find", r.match, p.match(starts[0])),
		verifyAll(r.all, p, starts[:len(starts)/2+1], true),
	)
}

// verifyAll ranges over all, and with stop leaves the loop after the last of
// starts. The runtime panics if all then goes on yielding.
func verifyAll(all iter.Seq[hayrake.Match], p problem, starts []int, stop bool) error {
	n := 0
	for got := range all {
		if n == len(starts) {
			return fmt.Errorf("extra match %+v from All", got)
		}
		if want := p.match(starts[n]); got != want {
			return fmt.Errorf("match %d of All = %+v, want %+v", n, got, want)
		}
		n++
		if stop && n == len(starts) {
			break
		}
	}
	return expect("the number of matches from All", n, len(starts))
}

func expect[T int | bool | hayrake.Match](what string, got, want T) error {
	if got != want {
		return fmt.Errorf("%s = %+v, want %+v", what, got, want)
	}
	return nil
}
