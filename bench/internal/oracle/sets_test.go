package oracle

import (
	"bytes"
	"testing"
)

func TestSetCountsUnderEachRule(t *testing.T) {
	for _, tc := range []struct {
		patterns, text string
		want           Counts
	}{
		{"hay", "", Counts{}},
		{"stone to ne", "stone", Counts{LeftmostFirst: 1, EarliestEnd: 2, Overlapping: 3}},
		{"aa a", "aaaa", Counts{LeftmostFirst: 2, EarliestEnd: 4, Overlapping: 7}},
		{"a aa", "aaaa", Counts{LeftmostFirst: 4, EarliestEnd: 4, Overlapping: 7}},
		{"ab ab", "abab", Counts{LeftmostFirst: 2, EarliestEnd: 2, Overlapping: 4}},
	} {
		if got := NewSet(bytes.Fields([]byte(tc.patterns))).Count([]byte(tc.text)); got != tc.want {
			t.Errorf("{%s} in %q: %v, want %v", tc.patterns, tc.text, got, tc.want)
		}
	}
}
