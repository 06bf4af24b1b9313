package peer

import (
	"strings"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/cases"
)

func countCase(t *testing.T, p Peer, c cases.Case, text string) int {
	t.Helper()
	counter, err := p.CompileCase(c)
	if err != nil {
		t.Fatalf("%s: %s: %v", p.Name, c.Pattern, err)
	}
	if counter.Free != nil {
		defer counter.Free()
	}
	return counter.Count([]byte(text))
}

func TestPeersCountEachModel(t *testing.T) {
	for _, p := range append(Doing(Expressions, All()), GoRegexp) {
		for _, tc := range []struct {
			model         cases.Model
			pattern, text string
			want          int
		}{
			{cases.Count, `[\w\d]+`, "aяb ٣", 2},
			{cases.Count, `\ba\b`, "яaя", 1},
			{cases.Count, `\s`, "a\u00a0b\vc d", 1},
			{cases.Count, `\\d`, `\d 1`, 1},
			{cases.Count, "(?i)ok", "O\u212a oK", 2},
			{cases.CountSpans, "a.", "aя ab", 5},
			{cases.CountCaptures, "(a)(b)?|(c)", "ab a c", 7},
			{cases.CountCaptures, "(a*)", "baab", 6},
			{cases.Grep, "a$", "a\r\nab\naa\na", 3},
			{cases.Grep, "^$", "\na\n\r\n", 2},
			{cases.GrepCaptures, "^(a)|(b)$", "ab\r\nba\nb\n", 6},
		} {
			if got := countCase(t, p, cases.Case{Pattern: tc.pattern, Model: tc.model, Unicode: true}, tc.text); got != tc.want {
				t.Errorf("%s: %s of %s in %q: %d, want %d", p.Name, tc.model, tc.pattern, tc.text, got, tc.want)
			}
		}
	}
}

func TestOnlyRustReadsBytesWithoutUnicode(t *testing.T) {
	for _, p := range append(Doing(Expressions, All()), GoRegexp) {
		want := 1
		if p.Name == "regex" {
			want = 2
		}
		if got := countCase(t, p, cases.Case{Pattern: ".", Model: cases.Count}, "я"); got != want {
			t.Errorf("%s: %d, want %d", p.Name, got, want)
		}
	}
}

func TestEveryPeerHasAVersion(t *testing.T) {
	for _, p := range append(All(), GoRegexp) {
		if p.Version == "" {
			t.Errorf("%s has no version", p.Name)
		}
	}
	// A test binary does not record its Go modules, so only these versions are known here.
	for _, p := range append([]Peer{Bytes, GoRegexp}, foreign...) {
		if !strings.Contains(p.Version, ".") {
			t.Errorf("%s has the version %q", p.Name, p.Version)
		}
	}
}
