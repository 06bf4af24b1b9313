package tiertest

import (
	"slices"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
)

// fuzzyEnds returns each end at which an ASCII needle has up to k errors, by the plain table of edit
// distances. It gives no starts.
func fuzzyEnds(text, needle []byte, k int, gaps bool) (ends []hayrake.FuzzyMatch) {
	gap := k + 1
	if gaps {
		gap = 1
	}
	column := make([]int, len(needle)+1)
	for i := range column {
		column[i] = i * gap
	}
	for pos, c := range text {
		diagonal := 0
		for i, own := range needle {
			if own != c {
				diagonal++
			}
			diagonal, column[i+1] = column[i+1], min(diagonal, column[i]+gap, column[i+1]+gap)
		}
		if errors := column[len(needle)]; errors <= k {
			ends = append(ends, hayrake.FuzzyMatch{End: pos + 1, Errors: errors})
		}
	}
	return ends
}

func TestFuzzy(t *testing.T) {
	s := newSource(t)
	bases := func(n int) []byte {
		text := make([]byte, n)
		for i := range text {
			text[i] = "ACGT"[s.IntN(4)]
		}
		return text
	}
	for _, size := range []struct{ m, k, n int }{{8, 1, 30}, {20, 3, 150}, {23, 4, 4000}, {70, 9, 2100}} {
		needle, text := bases(size.m), bases(size.n)
		// The text begins with the needle less a base, and ends with the needle with one changed.
		copy(text, slices.Concat(needle[:3], needle[4:]))
		copy(text[size.n-size.m:], slices.Concat(needle[:3], []byte("N"), needle[4:]))
		for _, gaps := range []bool{true, false} {
			want := fuzzyEnds(text, needle, size.k, gaps)
			for _, algorithm := range append(dispatch.FuzzyAlgorithms(), "") {
				opts := []hayrake.Option{hayrake.Overlapping(), hayrake.WithAlgorithm(algorithm)}
				if !gaps {
					opts = append(opts, hayrake.SubstitutionsOnly())
				}
				f := hayrake.MustCompileFuzzy(needle, size.k, opts...)
				for _, placed := range s.guarded(text) {
					var got []hayrake.FuzzyMatch
					for m := range f.All(placed) {
						got = append(got, hayrake.FuzzyMatch{End: m.End, Errors: m.Errors})
					}
					if !slices.Equal(got, want) {
						t.Fatalf("%+v, algorithm %q, gaps %t: got %v, want %v", size, algorithm, gaps, got, want)
					}
				}
			}
		}
	}
}
