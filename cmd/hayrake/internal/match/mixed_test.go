package match

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/internal/test/steps"
)

// An overlap is a line in which literals keep getting ahead of an expression, or the reverse.
type overlap struct {
	literal, expression string
	piece, end          string // the line is piece repeated, and then end
	word                bool
}

var overlaps = map[string]overlap{
	"long-match":       {literal: "ab", expression: "b.*z", piece: "ab", end: "z"},
	"failed-extension": {literal: "ab", expression: "b|b.*z", piece: "ab"},
	"failed-earlier":   {literal: "xa", expression: "a.*z|b", piece: "xab"},
	"any-case":         {literal: "ab", expression: "(?i)b(AÉB|A|B|É)*z", piece: "abé", end: "z"},
	"words":            {literal: "a b", expression: "b.*z", piece: "a b ", end: "z", word: true},
	"long-literal":     {literal: strings.Repeat("ba", 200), expression: "ab+", piece: "ab"},
}

func (c overlap) line(pieces int) []byte { return []byte(strings.Repeat(c.piece, pieces) + c.end) }

// apart returns a matcher that searches for the literal in a pass of its own.
func (c overlap) apart(t *testing.T) mixed {
	t.Helper()
	m := mustCompileRegexps(t, Options{Word: c.word}, append(numbered("%d", manyLiterals), c.literal, c.expression)...)
	x, ok := m.(mixed)
	if !ok {
		t.Fatalf("got a %T", m)
	}
	return x
}

// watchJoining returns a flag that is set once x asks for its joined expression.
func watchJoining(x *mixed) *bool {
	asked, joined := false, x.joined
	x.joined = func() *expression {
		asked = true
		return joined()
	}
	return &asked
}

func TestJoiningInTheMiddleOfALineKeepsTheMatches(t *testing.T) {
	for name, c := range overlaps {
		line := c.line(300)
		want := slices.Collect(mustCompileRegexps(t, Options{Word: c.word}, c.literal, c.expression).Matches(line))
		x := c.apart(t)
		asked := watchJoining(&x)
		if got := slices.Collect(x.Matches(line)); !slices.Equal(got, want) || !*asked {
			t.Errorf("%s: got %d matches, want %d; joined: %t", name, len(got), len(want), *asked)
		}
	}
}

func TestShortOverlapsNeedNoJoining(t *testing.T) {
	c := overlap{literal: "the s", expression: "[a-z]+ing", piece: "the singing of larks "}
	x := c.apart(t)
	asked := watchJoining(&x)
	if got := slices.Collect(x.Matches(c.line(5000))); len(got) != 10000 || *asked {
		t.Errorf("got %d matches, want 10000; joined: %t", len(got), *asked)
	}
}

func TestCostOfOverlapsIsLinear(t *testing.T) {
	counter := steps.New(t, func(job string) {
		var name string
		var pieces int
		if _, err := fmt.Sscan(job, &name, &pieces); err != nil {
			t.Fatal(err)
		}
		c := overlaps[name]
		_ = slices.Collect(c.apart(t).Matches(c.line(pieces)))
	})
	for name := range overlaps {
		small, large := counter.Count(t, name+" 400"), counter.Count(t, name+" 4000")
		if large > 12*small {
			t.Errorf("%s: %d steps, and %d for ten times the text", name, small, large)
		}
	}
}
