//go:build !race

// The race detector makes sync.Pool drop what it is given.

package regexp_test

import (
	"testing"

	"github.com/hayrake/hayrake/regexp"
)

func TestWarmSetDoesNotAllocate(t *testing.T) {
	exprs, texts := strategiesAndRules()
	set, room := regexp.MustCompileSet(exprs), make([]int, 0, len(exprs))
	for _, text := range append(texts, "", filled("-", firstPiece+1000)) {
		b, want := []byte(text), len(set.AppendOccurringString(nil, text))
		search := func() {
			if len(set.AppendOccurring(room, b)) != want || len(set.AppendOccurringString(room, text)) != want ||
				set.Match(b) != set.MatchString(text) || set.First(b) != set.FirstString(text) {
				t.Fatalf("wrong answer in %d bytes", len(text))
			}
		}
		// An expression builds its tables only after enough searches to repay them.
		for range 200 {
			search()
		}
		if allocs := testing.AllocsPerRun(20, search); allocs > 0 {
			t.Errorf("%v allocations in %d bytes", allocs, len(text))
		}
	}
}
