package cli_test

import (
	"strings"
	"testing"
)

func TestMisspelledFlagsAreRefused(t *testing.T) {
	for args, want := range map[string]string{
		"search -test.run hay":                "unknown shorthand flag: 't' in -test.run",
		"search -ntest.run hay":               "unknown shorthand flag: 't' in -ntest.run",
		"explain -test.v hay":                 "unknown shorthand flag: 't'",
		"cpu -test.v":                         "unknown shorthand flag: 't'",
		"help -test.v":                        "unknown shorthand flag: 't'",
		"completion bash -test.v":             "unknown shorthand flag: 't'",
		"-test.v --version":                   "unknown shorthand flag: 't'",
		"-test.v=1 search hay":                "unknown shorthand flag: 't'",
		"search -é hay":                       "unknown shorthand flag: 'é'",
		"search -c=false hay":                 "unknown shorthand flag: '='",
		"search --cou=false hay":              "flag takes no value: --count",
		"search --silent=true hay":            "flag takes no value: --quiet",
		"--count=false search hay":            "flag takes no value: --count",
		"--version=true":                      "flag takes no value: --version",
		"cpu --help=false":                    "flag takes no value: --help",
		"completion zsh --no-descriptions=no": "flag takes no value: --no-descriptions",
		"search --co hay":                     "ambiguous flag: --co could be --color, --colour, --context, --count\n",
		"explain --sil hay":                   "unknown flag: --sil",
		"search --=x hay":                     "unknown flag: --=x",
		"search hay --lab":                    "flag needs an argument: --label",
	} {
		if got := run("hay\n", strings.Fields(args)...); got.code != 2 || got.stdout != "" || !strings.Contains(got.stderr, want) {
			t.Errorf("%s: got %#v, want exit code 2 and a message with %q", args, got, want)
		}
	}
}

func TestValuesAndOperandsMayLookLikeFlags(t *testing.T) {
	const text = "-test.run --count=false\n"
	for _, args := range []string{"-e -test.run", "-e-test.run", "-- -test.run", "--reg --count=false", "-e --", "--regexp="} {
		if got := run(text, strings.Fields("search "+args)...); got != (result{stdout: text}) {
			t.Errorf("%s: got %#v", args, got)
		}
	}
}

func TestAbbreviationsAgreeWithGNUGrep(t *testing.T) {
	grep := findGNUGrep(t)
	enterDirWith(t, map[string]string{"a": "oats\nsome hay\nrye\n"})
	for _, flag := range []string{"silent", "colour=always", "color=always", "only-matching", "after-context=1", "max-count=0"} {
		name, _, _ := strings.Cut(flag, "=")
		for length := 1; length <= len(name); length++ {
			args := []string{"--" + name[:length] + flag[len(name):], "hay", "a"}
			got, want := run("", append([]string{"search"}, args...)...), runGNUGrep(t, grep, "C", "", args)
			if got.stdout != want.stdout || got.code != want.code {
				t.Errorf("%q: got %#v, want %#v", args, got, want)
			}
		}
	}
}

func TestPosixlyCorrectEndsFlagsAtTheFirstOperand(t *testing.T) {
	enterDirWith(t, map[string]string{"a": "hay\n", "-c": "hay!\n", "--": "hay?\n"})
	for _, value := range []string{"1", ""} {
		t.Setenv("POSIXLY_CORRECT", value)
		for args, want := range map[string]string{
			"hay a -c":       "a:hay\n-c:hay!\n",
			"hay -- a":       "--:hay?\na:hay\n",
			"-e hay -c a -c": "a:1\n-c:1\n",
			"-e hay - -c":    "-c:hay!\n",
			"-n -- hay -c":   "1:hay!\n",
		} {
			if got := run("", strings.Fields("search "+args)...); got != (result{stdout: want}) {
				t.Errorf("POSIXLY_CORRECT=%s %s: got %#v, want %q", value, args, got, want)
			}
		}
	}
}
