package peer

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/oracle"
)

func TestPeersCountWithoutOverlap(t *testing.T) {
	cases := map[Job][]struct {
		text, needle string
		want         int
	}{
		Exact: {
			{"", "a", 0},
			{"ab", "abc", 0},
			{"aaaaa", "a", 5},
			{"aaaaa", "aa", 2},
			{"abababa.aba", "aba", 3},
			{"a\x00\xff\x00\xff", "\x00\xff", 2},
			{"\x00a.Z[ \x00a-Z[ \x00A.z[", "\x00a.Z[", 1},
			{"a.c abc", "a.c", 1},
			{strings.Repeat("ab", 10000), strings.Repeat("ab", 2048), 4},
		},
		Classes: {
			{"", "a.", 0},
			{"a\nc a\xffc aéc", "a.c", 2},
			{"1234567", `\d{3}`, 2},
			{"\x00\xfe\x00a", `\x00[\x80-\xff]`, 1},
			{"ACAGACA\nACAT", "[AG]CA.", 3},
		},
		ASCIICaseless: {
			{"aAaAa", "Aa", 2},
			{"O\u212a oK", "ok", 1},
			{"Я я", "я", 1},
			{"\x00A{ \x00a[", "\x00a[", 1},
		},
		Caseless: {
			{"aAaAa", "Aa", 2},
			{"O\u212a oK", "ok", 2},
			{"k\u212aK\u212a\u212a", "kk", 2},
			{"ЯяЯяЯ", "яя", 2},
			{"ΟΣ ος οσ", "οσ", 3},
			{"A.C abc", "a.c", 1},
		},
	}
	for _, p := range All() {
		if p.Job == Sets || p.Job == Expressions {
			continue
		}
		t.Run(fmt.Sprint(p.Name, "/job", p.Job), func(t *testing.T) {
			suited := cases[p.Job]
			if p.Job == Classes && p.Name == goMotifs.Name {
				suited = suited[len(suited)-1:] // the one motif
			}
			for _, tc := range suited {
				counter, err := p.Compile([]byte(tc.needle))
				if err != nil {
					t.Fatal(err)
				}
				if got := counter.Count([]byte(tc.text)); got != tc.want {
					t.Errorf("%.20q in %.20q: %d, want %d", tc.needle, tc.text, got, tc.want)
				}
				if counter.Free != nil {
					counter.Free()
				}
			}
		})
	}
}

func TestSetPeersFollowTheirRules(t *testing.T) {
	patterns, text := bytes.Fields([]byte("stone to ne")), []byte("a stone")
	want := oracle.Counts{oracle.LeftmostFirst: 1, oracle.EarliestEnd: 2, oracle.Overlapping: 3}
	for _, p := range Doing(Sets, All()) {
		counter, err := p.CompileSet(patterns, false)
		if err != nil {
			t.Fatal(err)
		}
		if got := counter.Count(text); got != want[p.Rule] {
			t.Errorf("%s: %d, want %d", p.Name, got, want[p.Rule])
		}
		if counter.Free != nil {
			counter.Free()
		}
	}
}
