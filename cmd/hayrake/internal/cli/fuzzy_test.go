package cli_test

import (
	"strings"
	"testing"
)

func TestSearchWithErrors(t *testing.T) {
	const words = "a needle\nnoodles\nthe neddle\nneedles\nnedle\n"
	tests := []struct{ name, args, stdin, want string }{
		{"lines", "1 needle", words, "a needle\nthe neddle\nneedles\nnedle\n"},
		{"no errors", "0 -c needle", words, "2\n"},
		{"substitutions only", "1 --substitutions-only -c needle", words, "3\n"},
		{"inverted", "1 -v needle", words, "noodles\n"},
		{"context", "1 -nA1 -m1 needle", words, "1:a needle\n2-noodles\n"},
		{"locally best, once", "2 -ob needle", "a needle\n", "2:needle\n"},
		{"overlapping", "1 -o --overlapping needle", "needles\n", "needl\nneedle\nneedles\n"},
		{"colour", "1 --color=always --overlapping hay", "a hey\n", "a \x1b[01;31m\x1b[Khey\x1b[m\x1b[K\n"},
		{"characters, in any case", "1 -io москва", "в МАСКВА\n", "МАСКВА\n"},
		{"a word that is not the best span", "1 -wo needle", "needles xneedle xneedles\n", "needles\nxneedle\n"},
		{"no word starts inside a letter", "1 -wc --classes hay", "éhay\nhayé\nxhay\n", "1\n"},
		{"a line that is not the best span", "1 -x needle", words, "needles\nnedle\n"},
		{"no match spans lines", "1 -n needle", "nee\ndle\nneedl\ne\n", "3:needl\n"},
		{"a span over two lines hides no match", "1 -n --classes .abc", "x\nabc\n", "2:abc\n"},
		{"CRLF costs no error", "1 -xo needle", "neddle\r\nneedl\r\n", "neddle\nneedl\n"},
		{"CR is text under -U", "1 -xcU needle", "neddle\r\nneedle\r\n", "1\n"},
		{"a pattern names CR", `1 -xo --classes -e hay\r -e oats`, "hey\r\noatz\r\n", "hey\r\noatz\n"},
		{"fewest errors among patterns", "1 -o -e hayrick -e rack", "hayrack\n", "rack\n"},
		{"forced algorithm", "1 -c --algorithm myers needle", words, "4\n"},
		{"--max is still --max-count", "1 --max 1 --max- 1 needle", words, "a needle\n"},
		{"abbreviations", "0 --max-e 1 --su -c needle", words, "3\n"},
		{"no patterns", "1 -vc -f -", "", "0\n"},
		{
			"JSON", "1 --json -e oats -e hay", "hey\n",
			`{"path":"(standard input)","line":1,"offset":0,"start":0,"end":3,"pattern":1,"errors":1,"match":"hey","text":"hey"}` + "\n",
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			got := run(test.stdin, strings.Fields("search --max-errors "+test.args)...)
			if got.stdout != test.want || got.stderr != "" {
				t.Errorf("got %#v, want %q", got, test.want)
			}
		})
	}
}

func TestBadSearchWithErrorsNamesTheCause(t *testing.T) {
	for args, want := range map[string]string{
		"--max-errors 1 -E hay":                         "--max-errors cannot go with -E",
		"--max-errors -1 hay":                           "cannot be negative",
		"--max-errors few hay":                          "not a whole number",
		"--max-errors 3 -e needle -e été":               "pattern `été`: with 3 errors",
		"--max-errors 99999999999999999999 hay":         "pattern `hay`: with ",
		"--max-errors 2 --classes [ab]c":                "pattern `[ab]c`: with 2 errors",
		"--max-errors 1 --classes [ab":                  "pattern `[ab`: ",
		"--max-errors 0 --regexp=":                      "an empty pattern",
		"--max-errors 1 --algorithm kmp hay":            "myers",
		"--max-errors 1 " + strings.Repeat("a", 20_000): "a`...: a pattern with errors may have at most",
		"--substitutions-only hay":                      "needs --max-errors",
	} {
		for _, command := range []string{"search ", "explain "} {
			got := run("hay\n", strings.Fields(command+args)...)
			if got.code != 2 || got.stdout != "" || !strings.Contains(got.stderr, want) {
				t.Errorf("%.60s: got %#v, want %q", command+args, got, want)
			}
		}
	}
}

func TestExplainWithErrors(t *testing.T) {
	for args, want := range map[string]string{
		"needle":           "asked for by name\n",
		"-e needle -e hay": "each of the 2 patterns has a pass of its own\n",
	} {
		got := run("", strings.Fields("explain --max-errors 1 --algorithm myers "+args)...)
		if got.code != 0 || !strings.HasPrefix(got.stdout, "myers on ") || !strings.HasSuffix(got.stdout, want) {
			t.Errorf("%s: got %#v", args, got)
		}
	}
}

func TestErrorsDoNotHideAnotherNormalForm(t *testing.T) {
	got := run("cafe\u0301\n", "search", "-c", "--max-errors", "1", "café")
	if got.stdout != "1\n" || !strings.Contains(got.stderr, "so that counts as an error") {
		t.Errorf("got %#v", got)
	}
}

func TestWholeLinesWithErrorsAmongLongerOnes(t *testing.T) {
	var text strings.Builder
	for longer := range 300 {
		text.WriteString(strings.Repeat("a long needle\n", longer) + "neddle\n")
	}
	if got := run(text.String(), "search", "-cx", "--max-errors", "1", "needle"); got.stdout != "300\n" {
		t.Errorf("got %#v", got)
	}
}

func TestErrorsDoNotHideALegacyEncoding(t *testing.T) {
	got := run("caf\xe9\n", "search", "-c", "--max-errors", "1", "café")
	if got.stdout != "1\n" || !strings.Contains(got.stderr, "count as errors") {
		t.Errorf("got %#v", got)
	}
}
