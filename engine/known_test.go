package engine

import (
	"bytes"
	"slices"
	"strings"
	"testing"
)

func TestBorders(t *testing.T) {
	for word, want := range map[string][]int{
		"ananas":       {-1, 0, 0, 1, 2, 3, 0},
		"adacadac":     {-1, 0, 0, 1, 0, 1, 2, 3, 4},
		"ABDABLABDABD": {-1, 0, 0, 0, 1, 2, 0, 1, 2, 3, 4, 5, 3},
	} {
		if got := borders([]byte(word)); !slices.Equal(got, want) {
			t.Errorf("borders(%q) = %v, want %v", word, got, want)
		}
	}
}

func reads(step func(int, byte) int, word string) bool {
	state := 0
	for _, c := range []byte(word) {
		state = step(state, c)
		if state == 0 {
			return false
		}
	}
	return true
}

func TestFactorOracle(t *testing.T) {
	o, supply := newOracle([]byte("abbaab"))
	if want := []int{-1, 0, 0, 2, 1, 1, 2}; !slices.Equal(supply, want) {
		t.Errorf("supply links = %v, want %v", supply, want)
	}
	if !reads(o.step, "aba") {
		t.Error("the oracle of abbaab rejects aba")
	}
}

func TestSuffixAutomatonReadsOnlyFactors(t *testing.T) {
	whole := "abbaab"
	d := newDAWG([]byte(whole))
	for _, word := range []string{"aba", "baa", "abbaab", "bbb", "bab", "abbaaba"} {
		if got, want := reads(d.step, word), strings.Contains(whole, word); got != want {
			t.Errorf("reads %q: %v, want %v", word, got, want)
		}
	}
}

func TestGoodSuffixShifts(t *testing.T) {
	if got, want := goodSuffixShifts([]byte("GCAGAGAG")), []int{7, 7, 7, 2, 7, 4, 7, 1}; !slices.Equal(got, want) {
		t.Errorf("shifts = %v, want %v", got, want)
	}
}

func TestRollingHash(t *testing.T) {
	k := newRabinKarp([]byte{3, 1, 4, 1, 5}, 10, 97)
	second := k.roll(k.want, 3, 9)
	if got, want := [3]uint64{k.want, second, k.roll(second, 1, 2)}, [3]uint64{84, 94, 76}; got != want {
		t.Errorf("31415, 14159 and 41592 hash to %v, want %v", got, want)
	}
}

func TestQGramCodeOfDNA(t *testing.T) {
	s, err := NewQGramCode([]byte("CTGA"))
	if err != nil {
		t.Fatal(err)
	}
	if got := s.(*qgramCode).want; got != 120 {
		t.Errorf("CTGA codes to %d, want 120", got)
	}
}

func TestLimits(t *testing.T) {
	for _, c := range []struct {
		build            func([]byte) (Searcher, error)
		letters, longest int
		limit            string
	}{
		{NewQGramCode, 1, 64, "64 bits"},
		{NewQGramCode, 2, 64, "64 bits"},
		{NewQGramCode, 4, 32, "64 bits"},
		{NewQGramCode, 5, 21, "64 bits"},
		{NewQGramCode, 16, 16, "64 bits"},
		{NewDFA, 256, 131072, "33554432 table entries"},
	} {
		needle := make([]byte, c.longest+1)
		for i := range needle {
			needle[i] = byte(i % c.letters)
		}
		if _, err := c.build(needle); err == nil || !strings.Contains(err.Error(), c.limit) {
			t.Errorf("%d bytes over %d: error %v, want the limit of %s", len(needle), c.letters, err, c.limit)
		}
		s, err := c.build(needle[:c.longest])
		if err != nil {
			t.Fatal(err)
		}
		var r Run
		s.Search(bytes.Repeat(needle[:c.longest], 2), &r)
		if r.Count != 2 {
			t.Errorf("%d bytes over %d: %d matches, want 2", c.longest, c.letters, r.Count)
		}
	}
}
