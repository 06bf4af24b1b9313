package cli_test

import (
	"strings"
	"testing"
)

func TestJSONNamesOneOfSeveralExpressions(t *testing.T) {
	const head = `{"path":"(standard input)","line":1,"offset":0,"start":0,"end":3,`
	for patterns, want := range map[string]string{
		`-e h.y`:                    ``,
		`-e rye -e h.y`:             `"pattern":1,`,
		`-e h. -e h.y -e hay`:       `"pattern":1,`,
		`-e rye|oat -e hay`:         `"pattern":1,`,
		`-e hay$ -e hay\b -e \w{3}`: `"pattern":2,`,
	} {
		got := run("hays\n", strings.Fields("search -Eo --json "+patterns)...)
		if want := head + want + `"match":"hay"}` + "\n"; got != (result{stdout: want}) {
			t.Errorf("%s: got %#v, want %q", patterns, got, want)
		}
	}
}

func TestExplainListsTheExpressionsWithoutALiteral(t *testing.T) {
	for rules, want := range map[string]string{
		"hay\ntoken=\\w+\n[0-9a-f]{40}\n\\d+\n": "no usable literal, and so the highest cost, in 2 of 4 patterns (numbered from 0):\n  2: [0-9a-f]{40}\n  3: \\d+\n",
		"\\d+\n":                                "no usable literal, and so the highest cost, in 1 of 1 patterns (numbered from 0):\n  0: \\d+\n",
		"hay\ntoken=\\w+\n":                     "",
		"":                                      "",
	} {
		got := run(rules, "explain", "-E", "-f", "-")
		if _, list, _ := strings.Cut(got.stdout, "\n"); list != want || got.stderr != "" {
			t.Errorf("%q: got %#v, want a plan and %q", rules, got, want)
		}
	}
}
