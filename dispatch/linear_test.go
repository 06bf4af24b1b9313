package dispatch

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/prefilter"
	"github.com/hayrake/hayrake/internal/test/testtext"
	"github.com/hayrake/hayrake/internal/tier"
)

func repeated(unit string, n int) []byte { return bytes.Repeat([]byte(unit), n/len(unit)+1)[:n] }

func withOdd(text []byte, i int) []byte {
	text = slices.Clone(text)
	text[i] ^= 3
	return text
}

// hostile returns texts of n bytes and needles of m that make verifying costly.
func hostile(n, m int) map[string][2][]byte {
	run, needle := repeated("a", n), repeated("a", m)
	random := rand.New(rand.NewPCG(1, 2))
	turning := slices.Clone(run)
	for i := range n / 2 {
		turning[i] = byte(random.IntN(256))
	}
	return map[string][2][]byte{
		"odd first":  {run, withOdd(needle, 0)},
		"odd middle": {run, withOdd(needle, m/2)},
		"odd last":   {run, withOdd(needle, m-1)},
		"all match":  {run, needle},
		"short runs": {repeated(string(needle[1:])+"b", n), needle},
		"period":     {repeated("abc", n), withOdd(repeated("abc", m), m*2/3)},
		"periodic":   {repeated("abc", n), repeated("abc", m)},
		"fibonacci":  {testtext.Fibonacci(n), withOdd(testtext.Fibonacci(m), m-1)},
		"turning":    {turning, needle},
	}
}

// workPerByte is the constant of the linear bound, in the units of Run.Work.
const workPerByte = 4

// The first failure ends the test, since a quadratic search for the longer needles would
// take minutes.
func TestWorkIsLinear(t *testing.T) {
	const n = 1 << 20
	for _, m := range []int{12, 40, 300, 5000, 70000} {
		for name, c := range hostile(n, m) {
			text, needle := c[0], c[1]
			for _, level := range tier.Usable {
				compiled, err := New(engine.Pattern{Needle: needle}, Config{Tier: Tier(level.String())})
				if err != nil {
					t.Fatal(err)
				}
				for way, s := range map[string]engine.Searcher{"compiled": compiled, "one-shot": &oneShot{engine.Pattern{Needle: needle}, level}} {
					for _, overlapping := range []bool{false, true} {
						r := engine.Run{Overlapping: overlapping}
						s.Search(text, &r)
						if r.Work > int64(workPerByte*(n+m)) {
							t.Fatalf("%s, m=%d, %v, %s, overlapping=%v: work %d for %d bytes", name, m, level, way, overlapping, r.Work, n)
						}
					}
				}
				r := engine.Run{Pos: n - m + 1}
				searchBack(prefilter.NewPacked(compiled.pattern, level.String(), nil), noSkipper, text, m, &r)
				if r.Work > int64(workPerByte*(n+m)) {
					t.Fatalf("%s, m=%d, %v, backwards: work %d for %d bytes", name, m, level, r.Work, n)
				}
			}
		}
	}
}

// The bound above means something only if Work sees a quadratic search.
func TestWorkSeesQuadraticSearch(t *testing.T) {
	const n, m = 1 << 16, 1000
	for _, name := range []string{"naive", "packed", "qgram", "horspool", "bom"} {
		s, err := New(engine.Pattern{Needle: repeated("a", m)}, Config{Algorithm: name})
		if err != nil {
			t.Fatal(err)
		}
		r := engine.Run{Overlapping: true}
		s.Search(repeated("a", n), &r)
		if r.Work < 10*workPerByte*n {
			t.Errorf("%s: work %d", name, r.Work)
		}
	}
}

// A needle whose bytes are rare in most texts and common in this one.
func TestMisleadingGuessIsCorrected(t *testing.T) {
	const n = 1 << 20
	random := rand.New(rand.NewPCG(3, 4))
	text := make([]byte, n)
	for i := range text {
		text[i] = "#$%&*+<>"[random.IntN(8)]
	}
	for _, level := range tier.Usable {
		work := func(algorithm string) int64 {
			s, err := New(engine.Pattern{Needle: []byte("#$%&*+<>")}, Config{Algorithm: algorithm, Tier: Tier(level.String())})
			if err != nil {
				t.Fatal(err)
			}
			var r engine.Run
			s.Search(text, &r)
			return r.Work
		}
		if chosen, fixed := work(""), work("packed"); chosen*10 > fixed {
			t.Errorf("%v: work %d when free to choose again, %d when not", level, chosen, fixed)
		}
	}
}

func TestCallersBudgetInterrupts(t *testing.T) {
	// With runs of one length, Horspool would land on every b and verify nothing.
	text := repeated("aaaaaaaaaaabaaaaaaaaaab", 1<<20)
	s, err := New(engine.Pattern{Needle: repeated("a", 12)}, Config{})
	if err != nil {
		t.Fatal(err)
	}
	r := engine.Run{MaxWork: 100}
	s.Search(text, &r)
	if r.Live() || r.Pos > len(text)/2 || r.MaxWork != 100 {
		t.Errorf("run = %+v", r)
	}
}

func TestCaselessWorkIsLinear(t *testing.T) {
	const n = 1 << 19
	for _, m := range []int{12, 300, 20000} {
		for name, c := range hostile(n, m) {
			for _, letters := range []*strings.Replacer{strings.NewReplacer("a", "E"), strings.NewReplacer("a", "я"), strings.NewReplacer("a", "k")} {
				text, needle := []byte(letters.Replace(string(c[0]))), []byte(letters.Replace(string(c[1])))
				s, err := New(engine.Pattern{Needle: needle}, Config{FoldUnicode: true})
				if err != nil {
					t.Fatal(err)
				}
				r := engine.Run{Overlapping: true}
				// The window's prefilter is its own floor, at one false candidate a byte.
				s.Search(text, &r)
				if r.Work > int64(10*workPerByte*(len(text)+len(needle))) {
					t.Fatalf("%s, needle %.12q of %d bytes: work %d for %d bytes", name, needle, len(needle), r.Work, len(text))
				}
			}
		}
	}
}
