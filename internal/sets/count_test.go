package sets

import (
	"bytes"
	"math"
	"slices"
	"testing"
)

func TestOverlappingCountStopsAtMaxInt(t *testing.T) {
	patterns, text := slices.Repeat([][]byte{[]byte("a")}, 50), bytes.Repeat([]byte("a-"), 500)
	for _, algorithm := range Algorithms() {
		set, err := New(patterns, Config{Algorithm: algorithm})
		if err != nil {
			t.Fatal(err)
		}
		for before, want := range map[int]int{0: 25_000, math.MaxInt - 25_000: math.MaxInt, math.MaxInt - 77: math.MaxInt} {
			s := Scan{Query: Query{Overlapping: true}, Result: Result{Count: before}}
			set.Feed(&s, text, true)
			if s.Count != want {
				t.Errorf("%s: counting on from %d gives %d, want %d", algorithm, before, s.Count, want)
			}
		}
	}
}
