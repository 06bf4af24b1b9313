package oracle

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestEndsCountCharacters(t *testing.T) {
	for _, tc := range []struct {
		text, needle string
		tolerance    Tolerance
		want         []End
	}{
		{"a needle.", "needle", Tolerance{MaxErrors: 1}, []End{{7, 1}, {8, 0}, {9, 1}}},
		{"a needle.", "needle", Tolerance{MaxErrors: 1, SubstitutionsOnly: true}, []End{{8, 0}}},
		{"Масква", "Москва", Tolerance{MaxErrors: 1}, []End{{12, 1}}},
		{"\xff\xfe\ufffd", "\xfe", Tolerance{}, []End{{2, 0}}},
	} {
		if got := tc.tolerance.Ends([]byte(tc.text), []byte(tc.needle)); !slices.Equal(got, tc.want) {
			t.Errorf("%+v: got %v", tc, got)
		}
	}
}

// distance is the definition of the errors between a and b. It is over 100 where no edits lead from one to the other.
func distance(a, b []byte, substitutionsOnly bool) int {
	gapCost := 1
	if substitutionsOnly {
		gapCost = 101
	}
	if len(a) == 0 || len(b) == 0 {
		return gapCost * (len(a) + len(b))
	}
	aligned := distance(a[1:], b[1:], substitutionsOnly)
	if a[0] != b[0] {
		aligned++
	}
	return min(aligned, gapCost+distance(a[1:], b, substitutionsOnly), gapCost+distance(a, b[1:], substitutionsOnly))
}

func TestEndsFollowTheDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	draw := func(n int) []byte {
		letters := make([]byte, n)
		for i := range letters {
			letters[i] = "abc"[rng.IntN(3)]
		}
		return letters
	}
	for range 300 {
		text, needle := draw(rng.IntN(10)), draw(1+rng.IntN(5))
		tolerance := Tolerance{MaxErrors: rng.IntN(len(needle)), SubstitutionsOnly: rng.IntN(2) == 0}
		var want []End
		for end := range len(text) + 1 {
			fewest := len(needle)
			for start := range end {
				fewest = min(fewest, distance(text[start:end], needle, tolerance.SubstitutionsOnly))
			}
			if fewest <= tolerance.MaxErrors {
				want = append(want, End{end, fewest})
			}
		}
		if got := tolerance.Ends(text, needle); !slices.Equal(got, want) {
			t.Fatalf("%s in %s, %+v: got %v, want %v", needle, text, tolerance, got, want)
		}
	}
}
