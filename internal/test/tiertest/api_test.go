package tiertest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/internal/test/guard"
)

// Short texts reach the quick kernels, which have a path for each range of lengths.
func TestOneShot(t *testing.T) {
	s, needles := newSource(t), guard.New(t, 256)
	for n := 1; n <= 200; n += 1 + n/80*6 {
		for m := 1; m <= n; m += 1 + m/3 {
			// The first three letters are valid UTF-8, and fold only as ASCII.
			text := s.text(3, n)
			needle := needles.AtEnd(text[(n-m)*s.IntN(3)/2:][:m])
			needle[s.IntN(m)] ^= byte(s.IntN(2) * 0x20)
			want := [...]int{naiveIndex(text, needle, false), naiveLastIndex(text, needle, false), len(naive(text, false, needle)), naiveIndex(text, needle, true)}
			for _, text := range s.guarded(text) {
				got := [...]int{hayrake.Index(text, needle), hayrake.LastIndex(text, needle), hayrake.Count(text, needle), hayrake.IndexFold(text, needle)}
				if got != want {
					t.Fatalf("%q in %q: Index, LastIndex, Count and IndexFold give %d, want %d", needle, text, got, want)
				}
			}
		}
	}
}

func options(algorithm string, fold bool) []hayrake.Option {
	if fold {
		return []hayrake.Option{hayrake.WithAlgorithm(algorithm), hayrake.IgnoreASCIICase()}
	}
	return []hayrake.Option{hayrake.WithAlgorithm(algorithm)}
}

// around returns a text that starts and ends with needle, and has a near miss.
func (s source) around(needle []byte, gap int) []byte {
	miss := slices.Clone(needle)
	miss[s.IntN(len(miss))] ^= 0x20
	return slices.Concat(needle, s.text(len(alphabet), gap), miss, s.text(len(alphabet), gap), needle)
}

func checkFinder(t *testing.T, s source, f *hayrake.Finder, text, needle []byte, fold bool) {
	t.Helper()
	want, last := naive(text, fold, needle), naiveLastIndex(text, needle, fold)
	for _, text := range s.guarded(text) {
		got, count, gotLast := slices.Collect(f.All(text)), f.Count(text), f.LastIndex(text)
		if !slices.Equal(got, want) || count != len(want) || gotLast != last {
			t.Fatalf("%v, fold %t, %d bytes in %d: got %v, count %d, last %d; want %v, last %d",
				f.Plan(), fold, len(needle), len(text), got, count, gotLast, want, last)
		}
	}
}

// The lengths give Shift-And, Shift-Or and BNDM states of a word, of one vector of
// each width, and of several.
var needleLengths = []int{1, 3, 8, 16, 33, 64, 65, 129, 257, 513, 1100}

func TestFinders(t *testing.T) {
	s := newSource(t)
	for _, m := range needleLengths {
		needle := s.text(len(alphabet), m)
		for _, algorithm := range []string{"", "packed", "qgram", "shift-and", "shift-or", "bndm", "bit-streams"} {
			for _, fold := range []bool{false, true} {
				f := hayrake.MustCompile(needle, options(algorithm, fold)...)
				checkFinder(t, s, f, s.around(needle, 1200), needle, fold)
				checkFinder(t, s, f, s.around(needle, 20)[1:2*m+40], needle, fold)
			}
		}
	}
}

// Classes that hold both cases of a letter let the caseless oracle serve.
func TestClasses(t *testing.T) {
	s := newSource(t)
	for _, m := range []int{2, 7, 20, 70, 300} {
		needle := s.text(len(alphabet), m)
		var pattern strings.Builder
		for _, c := range needle {
			c = lower(c)
			if 'a' <= c && c <= 'z' {
				fmt.Fprintf(&pattern, "[%c%c-]", c, c^0x20)
			} else {
				fmt.Fprintf(&pattern, `[\x%02x-]`, c)
			}
		}
		for _, algorithm := range []string{"", "packed", "shift-and", "shift-or", "bndm", "bit-streams"} {
			f := hayrake.MustCompileClasses(pattern.String(), hayrake.WithAlgorithm(algorithm))
			checkFinder(t, s, f, s.around(needle, 1200), needle, true)
		}
	}
}

func TestUnicodeFolding(t *testing.T) {
	s, f := newSource(t), hayrake.MustCompile("ok я", hayrake.IgnoreCase())
	for _, start := range []int{0, 14, 62, 250, 3000} {
		text := strings.Repeat("ю", start/2) + "O\u212a Я"
		for _, text := range s.guarded([]byte(text)) {
			got, _ := f.Find(text)
			if index := hayrake.IndexFold(text, "ok я"); index != start || got != (hayrake.Match{Start: start, End: len(text)}) {
				t.Errorf("match at %d: Find gives %v, IndexFold %d", start, got, index)
			}
		}
	}
}

func TestSets(t *testing.T) {
	s := newSource(t)
	for _, shape := range []struct{ count, shortest int }{{3, 1}, {8, 3}, {30, 6}, {80, 4}, {80, 23}} {
		var needles [][]byte
		var text []byte
		for range shape.count {
			needles = append(needles, s.text(len(alphabet), shape.shortest+s.IntN(4)))
		}
		for _, needle := range needles[:3] {
			text = append(text, s.around(needle, 100)...)
		}
		for _, fold := range []bool{false, true} {
			want := naive(text, fold, needles...)
			for _, algorithm := range append(dispatch.SetAlgorithms(), "") {
				set := hayrake.MustCompileSet(needles, options(algorithm, fold)...)
				for _, text := range s.guarded(text) {
					if got := slices.Collect(set.All(text)); !slices.Equal(got, want) {
						t.Fatalf("%v, fold %t, %+v: got %v, want %v", set.Plan(), fold, shape, got, want)
					}
				}
			}
		}
	}
}
