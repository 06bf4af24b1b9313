package engine

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hayrake/hayrake/internal/test/testtext"
)

type algorithm struct {
	name string
	fold bool
	// build returns nil for a needle that the algorithm refuses.
	build func(needle []byte) Searcher
}

var algorithms = []algorithm{
	{"naive", false, func(n []byte) Searcher { return NewNaive(Pattern{Needle: n}) }},
	{"naive-fold", true, func(n []byte) Searcher { return NewNaive(Pattern{Needle: n, FoldASCII: true}) }},
	{"kmp", false, func(n []byte) Searcher { return NewKMP(n, false) }},
	{"kmp-fold", true, func(n []byte) Searcher { return NewKMP(n, true) }},
	{"two-way", false, func(n []byte) Searcher { return new(NewTwoWay(n, false)) }},
	{"two-way-fold", true, func(n []byte) Searcher { return new(NewTwoWay(n, true)) }},
	{"dfa", false, func(n []byte) Searcher { s, _ := NewDFA(n); return s }},
	{"boyer-moore", false, NewBoyerMoore},
	{"horspool", false, func(n []byte) Searcher { return new(NewHorspool(n)) }},
	{"sunday", false, NewSunday},
	{"bdm", false, NewBDM},
	{"bom", false, NewBOM},
	{"rabin-karp", false, NewRabinKarp},
	{"rabin-karp-colliding", false, func(n []byte) Searcher { return newRabinKarp(n, 256, 7) }},
	{"qgram-code", false, func(n []byte) Searcher { s, _ := NewQGramCode(n); return s }},
}

func forEachAlgorithm(t *testing.T, test func(*testing.T, algorithm)) {
	for _, a := range algorithms {
		t.Run(a.name, func(t *testing.T) { test(t, a) })
	}
}

func wantStarts(text, needle []byte, fold, overlapping bool) (starts []int) {
	if fold {
		text, needle = testtext.LowerASCII(text), testtext.LowerASCII(needle)
	}
	for i := 0; i < len(text); i++ {
		if bytes.HasPrefix(text[i:], needle) {
			starts = append(starts, i)
			if !overlapping {
				i += len(needle) - 1
			}
		}
	}
	return starts
}

// drivers are ways to cover a text, all of which must find the same matches.
var drivers = map[string]func(s Searcher, text []byte, r *Run){
	"whole": Searcher.Search,
	"tiny budget": func(s Searcher, text []byte, r *Run) {
		for again := true; again; again = !r.Live() {
			r.Work, r.MaxWork = 0, 1
			s.Search(text, r)
		}
	},
	"once": func(s Searcher, text []byte, r *Run) {
		r.Once = true
		for s.Search(text, r); r.Stopped; s.Search(text, r) {
			r.Stopped = !r.Yield(r.Start, r.End) // Once leaves Yield uncalled
		}
	},
	"growing prefixes": func(s Searcher, text []byte, r *Run) {
		for n := 0; n < len(text); n += 1 + n/16 {
			s.Search(text[:n], r)
		}
		s.Search(text, r)
	},
}

func check(t *testing.T, s Searcher, text, needle []byte, fold bool) {
	t.Helper()
	for _, overlapping := range []bool{false, true} {
		want := wantStarts(text, needle, fold, overlapping)
		for name, drive := range drivers {
			var got []int
			r := Run{Overlapping: overlapping, Yield: func(start, end int) bool {
				got = append(got, start)
				if end != start+len(needle) || len(got) > len(want) {
					t.Fatalf("%s: %.80q in %.400q: stray match [%d,%d)", name, needle, text, start, end)
				}
				return true
			}}
			drive(s, text, &r)
			if !slices.Equal(got, want) || r.Count != len(want) || r.Pos+len(needle) <= len(text) {
				t.Fatalf("%s, overlapping %v: %.80q in %.400q: got %v and Pos %d, want %v",
					name, overlapping, needle, text, got, r.Pos, want)
			}
		}
	}
}

// randomCase returns a needle that is periodic or nearly so, and a text made of
// its pieces and of stray letters.
func randomCase(rng *rand.Rand, letters []byte, m int) (text, needle []byte) {
	letter := func() byte { return letters[rng.IntN(len(letters))] }
	period := 1 + rng.IntN(m)
	for i := range m {
		if i < period {
			needle = append(needle, letter())
		} else {
			needle = append(needle, needle[i-period])
		}
	}
	if rng.IntN(2) == 0 {
		needle[rng.IntN(m)] = letter()
	}
	for range rng.IntN(12) {
		cut := rng.IntN(m)
		piece := [][]byte{needle, needle[:cut], needle[cut:], needle[:period], {letter()}}[rng.IntN(5)]
		text = append(text, piece...)
		if len(text) > 0 && rng.IntN(4) == 0 {
			text[rng.IntN(len(text))] ^= 0x20
		}
	}
	return text, needle
}

func TestAgreesWithOracle(t *testing.T) {
	alphabets := []string{"a", "ab", "aAbB", "ACGT", "\x00\x80\xff", "@`[{zZ\xc1\xe1", string(sameKeys[:])}
	forEachAlgorithm(t, func(t *testing.T, a algorithm) {
		rng := rand.New(rand.NewPCG(1, 2))
		for i := range 1500 {
			m := 1 + rng.IntN([]int{4, 10, 20, 70, 600}[i%5])
			text, needle := randomCase(rng, []byte(alphabets[i%len(alphabets)]), m)
			if s := a.build(needle); s != nil {
				check(t, s, text, needle, a.fold)
			} else if m <= 16 {
				t.Fatalf("refused %q", needle)
			}
		}
	})
}

func TestLongNeedle(t *testing.T) {
	needle := make([]byte, 70000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(needle)
	text := slices.Concat(needle[1:], needle, needle[:66000], needle)
	forEachAlgorithm(t, func(t *testing.T, a algorithm) {
		switch s := a.build(needle); {
		case (s == nil) != (a.name == "qgram-code"):
			t.Fatalf("refused: %v", s == nil)
		case s != nil:
			r := Run{Overlapping: true}
			s.Search(text, &r)
			if r.Count != 2 || r.End != len(text) {
				t.Errorf("%d matches, the last ending at %d; want 2 and %d", r.Count, r.End, len(text))
			}
		}
	})
}

func TestHostileTextIsFinishedOrStopsNearTheBudget(t *testing.T) {
	const m, budget = 1 << 17, 1 << 20
	text := bytes.Repeat([]byte("a"), 8*m)
	forEachAlgorithm(t, func(t *testing.T, a algorithm) {
		for _, odd := range []int{-1, 0, m / 2, m - 1} {
			needle, want := slices.Clone(text[:m]), len(text)-m+1
			if odd >= 0 {
				needle[odd], want = 'b', 0
			}
			s := a.build(needle)
			if s == nil {
				t.Skip("the needle is over the limit")
			}
			r := Run{Overlapping: true, MaxWork: budget}
			s.Search(text, &r)
			if r.Live() && r.Count != want || r.Work > budget+4*m {
				t.Errorf("b at %d: %d matches of %d for work %d", odd, r.Count, want, r.Work)
			}
		}
	})
}

func TestSearchDoesNotAllocate(t *testing.T) {
	text := bytes.Repeat([]byte("a rake in the hay"), 20)
	forEachAlgorithm(t, func(t *testing.T, a algorithm) {
		s, r := a.build([]byte("the hay")), new(Run)
		if n := testing.AllocsPerRun(5, func() { *r = Run{}; s.Search(text, r) }); n != 0 || r.Count != 20 {
			t.Errorf("%v allocations and %d matches, want 0 and 20", n, r.Count)
		}
	})
}
