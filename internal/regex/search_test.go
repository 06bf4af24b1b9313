package regex

import (
	"math/rand/v2"
	"regexp/syntax"
	"strings"
	"testing"
)

func machineOf(t *testing.T, expr string) *Machine {
	t.Helper()
	m, err := New(expr, Config{Flags: syntax.Perl})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestTheNFAGivesWay(t *testing.T) {
	text := []byte("hay" + strings.Repeat("-", maxVisited)) // too long to backtrack in
	for expr, want := range map[string]int{`hay\d+`: 3, `\w+\s\w`: 101} {
		s := machineOf(t, expr).Begin(text)
		s.dfaFrom = 100
		pos := 0
		if found, done := s.simulate(&pos, nil); found || done || pos < want || pos > want+1 {
			t.Errorf("%#q: found %v, done %v at %d, want a pause at %d", expr, found, done, pos, want)
		}
	}
}

func TestTheRestOfTheDFAOutlastsAShortText(t *testing.T) {
	m, rng, line := machineOf(t, `[ab]*a[ab]{25}\W`), rand.New(rand.NewPCG(7, 0)), make([]byte, 80)
	for range 5000 {
		for i := range line {
			line[i] = "ab"[rng.IntN(2)]
		}
		s := m.Begin(line)
		if s.dfaFrom > 0 {
			s.End()
			s = m.Begin(make([]byte, nfaRest+1))
			if s.dfaFrom != 0 {
				t.Errorf("the DFA rests until %d in a long text, want 0", s.dfaFrom)
			}
			return
		}
		if s.Find(0, nil) {
			t.Fatalf("a match in %s", line)
		}
		// The pool may drop a search at any time, so this one is given its history.
		s.forward.wasted, s.forward.room = 1, tinyCacheBytes
		s.End()
	}
	t.Error("no search began with the DFA at rest")
}

func TestASearchFromTheEndAsksThePrefilter(t *testing.T) {
	text := []byte(strings.Repeat("-", 1<<16))
	s := machineOf(t, `hay.*$`).Begin(text)
	if s.Find(0, nil) {
		t.Error("a match with no hay")
	}
	if got, want := s.backward.read, len(text)/tailShare; got > want {
		t.Errorf("the DFA read %d bytes, want at most %d", got, want)
	}
}
