package fuzz

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
)

// setWays lists the ways to search for a set: the planner's own choice, and each forced algorithm.
func setWays() []string {
	return append([]string{dispatched}, dispatch.SetAlgorithms()...)
}

func (s subject) compileSet(patterns [][]byte, r reading, under rule) (*hayrake.Set, error) {
	opts := s.options(r)
	switch under {
	case leftmostLongest:
		opts = append(opts, hayrake.LeftmostLongest())
	case everyOccurrence:
		opts = append(opts, hayrake.Overlapping())
	}
	return hayrake.CompileSet(patterns, opts...)
}

// checkSets puts the problems to every subject, under every rule.
func checkSets(t *testing.T, problems []setProblem) {
	t.Helper()
	textSize := 0
	for _, p := range problems {
		textSize = max(textSize, len(p.text))
	}
	forEachSetShare(t, problems, newChecker(t, textSize, 0).checkSet)
}

// forEachSetShare tests each subject on every problem. A forced automaton runs the same
// code on every tier, so for those subjects each problem goes to just one tier.
func forEachSetShare(t *testing.T, problems []setProblem, test func(*testing.T, subject, setProblem)) {
	t.Helper()
	if len(problems) == 0 {
		t.Fatal("no problems to check")
	}
	tiers := dispatch.Tiers()
	forEachSubject(t, setWays(), func(t *testing.T, s subject) {
		for i, p := range problems {
			if !strings.HasPrefix(s.way, "aho-corasick") || tiers[i%len(tiers)] == s.tier {
				test(t, s, p)
			}
		}
	})
}

// checkSet checks a set's answers under each rule, for the text as bytes, as a string and
// as a stream. The bytes and the string take turns at the two unreadable pages.
func (c checker) checkSet(t *testing.T, s subject, p setProblem) {
	t.Helper()
	for i, r := range rules {
		err := catchFaults(func() error {
			set, err := s.compileSet(p.patterns, p.reading, r)
			if err != nil {
				return err
			}
			forBytes, forString := c.text.AtStart, c.text.AtEnd
			turn := len(p.text) + i
			if turn%2 == 0 {
				forBytes, forString = forString, forBytes
			}
			if err := askSetBytes(set, forBytes(p.text)).verify(p, r); err != nil {
				return err
			}
			if err := askSetString(set, inPlaceString(forString(p.text))).verify(p, r); err != nil {
				return fmt.Errorf("as a string: %w", err)
			}
			return newGenerator(uint64(turn)).feed(p.text).verify(set, p.matches[r])
		})
		if err != nil {
			t.Fatalf("%v, %s, %v:\n%v", s, r, p, err)
		}
	}
}

// setResults are what a Set's methods return for one text.
type setResults struct {
	count             int
	contains, found   bool
	match             hayrake.Match
	all               iter.Seq[hayrake.Match]
	occurring         []int
	replaced, labeled string
	err               error
}

const (
	// replacement is what ReplaceAll puts in place of each match.
	replacement = "<>"
	// alreadyListed is in the slice that AppendOccurring appends to, and must stay there. It
	// is a likely index of a pattern, to catch code that takes it for a result.
	alreadyListed = 1
)

// label is the replacement for one pattern. Some are empty.
func label(pattern int) []byte {
	if pattern%4 == 3 {
		return nil
	}
	return strconv.AppendInt(nil, int64(pattern), 36)
}

func labels[T string | []byte](n int) []T {
	all := make([]T, n)
	for i := range all {
		all[i] = T(label(i))
	}
	return all
}

func askSetBytes(set *hayrake.Set, text []byte) setResults {
	r := setResults{
		count: set.Count(text), contains: set.Contains(text), all: set.All(text),
		occurring: set.AppendOccurring([]int{alreadyListed}, text), replaced: string(set.ReplaceAll(text, []byte(replacement))),
	}
	r.match, r.found = set.Find(text)
	labeled, err := set.ReplaceEach(text, labels[[]byte](set.Len()))
	r.labeled, r.err = string(labeled), err
	return r
}

func askSetString(set *hayrake.Set, text string) setResults {
	r := setResults{
		count: set.CountString(text), contains: set.ContainsString(text), all: set.AllString(text),
		occurring: set.AppendOccurringString([]int{alreadyListed}, text), replaced: set.ReplaceAllString(text, replacement),
	}
	r.match, r.found = set.FindString(text)
	r.labeled, r.err = set.ReplaceEachString(text, labels[string](set.Len()))
	return r
}

func (r setResults) verify(p setProblem, under rule) error {
	want, disjoint := p.matches[under], p.matches[under]
	if under == everyOccurrence {
		disjoint = p.matches[leftmostFirst]
	}
	err := errors.Join(
		r.err,
		expect("Contains", r.contains, len(want) > 0),
		expect("Find's ok", r.found, len(want) > 0),
		expect("Count", r.count, len(want)),
		expectList("All", slices.Collect(r.all), want),
		expectList("AppendOccurring", r.occurring, append([]int{alreadyListed}, p.occurring...)),
		expectText("ReplaceAll", []byte(r.replaced), replaceAll(p.text, disjoint)),
		expectText("ReplaceEach", []byte(r.labeled), splice(p.text, disjoint, label)),
	)
	if len(want) == 0 {
		return err
	}
	// The runtime panics if All goes on yielding after the loop has ended.
	var head []hayrake.Match
	for m := range r.all {
		head = append(head, m)
		if len(head) > len(want)/8 {
			break
		}
	}
	return errors.Join(err, expect("Find", r.match, want[0]), expectList("All, left early", head, want[:len(want)/8+1]))
}

func replaceAll(text []byte, matches []hayrake.Match) []byte {
	with := []byte(replacement)
	return splice(text, matches, func(int) []byte { return with })
}

// expectList reports the first difference.
func expectList[T byte | int | hayrake.Match](what string, got, want []T) error {
	i := 0
	for i < min(len(got), len(want)) && got[i] == want[i] {
		i++
	}
	if i == len(got) && i == len(want) {
		return nil
	}
	return fmt.Errorf("%s has %d items, want %d; from item %d it is %+v, want %+v",
		what, len(got), len(want), i, got[i:min(i+3, len(got))], want[i:min(i+3, len(want))])
}

func expectText(what string, got, want []byte) error {
	if bytes.Equal(got, want) {
		return nil
	}
	return expectList(what, got, want)
}
