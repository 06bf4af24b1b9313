package peer

import (
	"strings"
	"testing"
)

func TestPeersCountWithoutOverlap(t *testing.T) {
	cases := []struct{ text, needle string }{
		{"", "a"},
		{"ab", "abc"},
		{"aaaaa", "a"},
		{"aaaaa", "aa"},
		{"abababa.aba", "aba"},
		{"a\x00\xff\x00\xff", "\x00\xff"},
		{"\x00a.Z[ \x00a-Z[ \x00A.z[", "\x00a.Z["},
		{"a.c abc", "a.c"},
		{strings.Repeat("ab", 10000), strings.Repeat("ab", 2048)},
	}
	for _, p := range All() {
		t.Run(p.Name, func(t *testing.T) {
			for _, tc := range cases {
				counter, err := p.Compile([]byte(tc.needle))
				if err != nil {
					t.Fatal(err)
				}
				if got, want := counter.Count([]byte(tc.text)), strings.Count(tc.text, tc.needle); got != want {
					t.Errorf("%.20q in %.20q: %d, want %d", tc.needle, tc.text, got, want)
				}
				if counter.Free != nil {
					counter.Free()
				}
			}
		})
	}
}
