package corpus

import (
	"bytes"
	"regexp"
	"testing"
)

func TestRulesMatchTheirExamples(t *testing.T) {
	rules := Rules(bytes.Fields([]byte("a b c d e f g h.i")))
	for _, rule := range rules {
		if re := regexp.MustCompile(rule.Pattern); !re.MatchString(rule.Example) || re.MatchString("") {
			t.Errorf("%s must match %q, and not the empty string", rule.Pattern, rule.Example)
		}
	}
}

func TestLinesMatchOnlyIfPlanted(t *testing.T) {
	text := bytes.Repeat([]byte("some words\n"), 100)
	for _, e := range LineExpressions() {
		re := regexp.MustCompile(e.Pattern)
		for _, planted := range []bool{false, true} {
			s := e.Lines(1, text, 20, planted)
			for _, start := range s.Starts {
				if line := s.Haystack(start); re.Match(line) != planted {
					t.Fatalf("%s on %q, planted %v", e.Pattern, line, planted)
				}
			}
		}
	}
}
