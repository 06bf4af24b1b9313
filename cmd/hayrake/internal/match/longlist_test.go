package match

import (
	"slices"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/test/steps"
)

func TestRepeatsInALongListCountOnce(t *testing.T) {
	for _, head := range [][]string{{"rye", "hay", "hay"}, {"", "hay", "hay"}} {
		patterns := slices.Concat(head, numbered("%d", maxDeduplicated), []string{"hay"})
		for _, o := range []Options{{}, {Word: true}, {IgnoreCase: true}, {Line: true}, {Overlapping: true}} {
			got := slices.Collect(mustCompileFixed(t, o, patterns...).Occurrences([]byte("hay")))
			if want := []hayrake.Match{{End: 3, Pattern: 1}}; !slices.Equal(got, want) {
				t.Errorf("%q, %+v: got %v, want %v", head, o, got, want)
			}
		}
	}
}

func TestALongListIsNeitherHashedNorCopied(t *testing.T) {
	const mostPerPattern = 12 // bytes beyond what the set takes: an index, and some slack
	patterns := numbered("%d", maxDeduplicated+1)
	bySet := steps.Allocated(func() { hayrake.MustCompileSet(patterns, hayrake.LeftmostLongest()) })
	all := steps.Allocated(func() { mustCompileFixed(t, Options{}, patterns...) })
	if each := (int(all) - int(bySet)) / len(patterns); each > mostPerPattern {
		t.Errorf("%d bytes for each pattern, want at most %d", each, mostPerPattern)
	}
}
