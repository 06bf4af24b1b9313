package grep

import (
	"errors"
	"io"
	"iter"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/cmd/hayrake/internal/match"
)

// A countingMatcher counts the matches that it has yielded.
type countingMatcher struct {
	match.Matcher
	yielded int
}

func (c *countingMatcher) Matches(line []byte) iter.Seq[hayrake.Match] {
	return func(yield func(hayrake.Match) bool) {
		for m := range c.Matcher.Matches(line) {
			c.yielded++
			if !yield(m) {
				return
			}
		}
	}
}

func (c *countingMatcher) Occurrences(line []byte) iter.Seq[hayrake.Match] { return c.Matches(line) }

// The output fails at its first write, which must come early in the line and end the work on it.
func TestAHugeLineIsPrintedAsItIsSearched(t *testing.T) {
	const matches = 1 << 20
	path := writeFile(t, strings.Repeat("a", matches))
	full := writerFunc(func([]byte) (int, error) { return 0, io.ErrShortWrite })
	colors, _ := ParseColors("", "")
	for name, o := range map[string]Options{
		"-o":        {OnlyMatching: true},
		"--color":   {Colors: colors},
		"--json -o": {Report: JSON, OnlyMatching: true},
		"--json":    {Report: JSON},
	} {
		for pattern, syntax := range map[string]match.Syntax{"a": match.Fixed, "[a-z]": match.Regexp} {
			m, err := match.Compile([]string{pattern}, match.Options{Syntax: syntax})
			if err != nil {
				t.Fatal(err)
			}
			counted := &countingMatcher{Matcher: m}
			o.MaxCount = Unlimited
			_, err = Search(counted, []string{path}, o, Streams{Out: full, Err: io.Discard})
			if !errors.Is(err, io.ErrShortWrite) || counted.yielded > matches/8 {
				t.Errorf("%s %s: got %v after %d matches of %d", name, pattern, err, counted.yielded, matches)
			}
		}
	}
}
