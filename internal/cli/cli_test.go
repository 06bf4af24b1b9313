package cli_test

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/internal/cli"
)

type result struct {
	stdout, stderr string
	code           int
}

func run(stdin string, args ...string) result {
	var stdout, stderr strings.Builder
	code := cli.Run(args, strings.NewReader(stdin), &stdout, &stderr)
	return result{stdout.String(), stderr.String(), code}
}

// enterDirWith makes a new directory that holds files the working directory.
func enterDirWith(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range files {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func TestSearch(t *testing.T) {
	enterDirWith(t, map[string]string{"a": "hay\nstraw\nhay, hay\n", "b": "oats\n\n-n hay", "empty": ""})
	tests := []struct {
		name string
		args []string
		want string
		code int
	}{
		{"lines", []string{"hay", "a"}, "hay\nhay, hay\n", 0},
		{"no match", []string{"rye", "a"}, "", 1},
		{"no last newline", []string{"hay", "b"}, "-n hay\n", 0},
		{"count", []string{"-c", "hay", "a", "empty"}, "a:2\nempty:0\n", 0},
		{"count outranks -o", []string{"-co", "hay", "a"}, "2\n", 0},
		{"every prefix", []string{"-nbo", "hay", "a", "b"}, "a:1:0:hay\na:3:10:hay\na:3:15:hay\nb:3:9:hay\n", 0},
		{"flag after operands", []string{"straw", "a", "--line-number"}, "2:straw\n", 0},
		{"pattern like a flag", []string{"--", "-n", "b"}, "-n hay\n", 0},
		{"standard input", []string{"hay"}, "piped hay\n", 0},
		{"dash", []string{"hay", "-", "b"}, "(standard input):piped hay\nb:-n hay\n", 0},
		{"empty pattern", []string{"-n", "", "b"}, "1:oats\n2:\n3:-n hay\n", 0},
		{"empty pattern with -o", []string{"-o", "", "b"}, "", 0},
		{"empty pattern and file", []string{"", "empty"}, "", 1},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			got := run("piped hay\n", append([]string{"search"}, test.args...)...)
			if want := (result{stdout: test.want, code: test.code}); got != want {
				t.Errorf("got %#v, want %#v", got, want)
			}
		})
	}
}

func TestUnreadableFilesDoNotStopTheSearch(t *testing.T) {
	enterDirWith(t, map[string]string{"a": "hay\n"})
	got := run("", "search", "hay", "missing", ".", "a")
	messages := strings.Split(strings.TrimSpace(got.stderr), "\n")
	if got.stdout != "a:hay\n" || got.code != 2 || len(messages) != 2 ||
		!strings.HasPrefix(messages[0], "hayrake: missing: ") || !strings.HasPrefix(messages[1], "hayrake: .: ") {
		t.Errorf("got %#v", got)
	}
}

func TestOutputFileIsNotSearched(t *testing.T) {
	enterDirWith(t, map[string]string{"a": "hay\n", "out": ""})
	out, err := os.OpenFile("out", os.O_WRONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer out.Close()

	var stderr strings.Builder
	code := cli.Run([]string{"search", "hay", "out", "a"}, nil, out, &stderr)
	written, err := os.ReadFile("out")
	if err != nil {
		t.Fatal(err)
	}
	got := result{string(written), stderr.String(), code}
	if want := (result{"a:hay\n", "hayrake: out: input file is also the output\n", 2}); got != want {
		t.Errorf("got %#v, want %#v", got, want)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("disk full") }

func TestWriteErrorEndsTheRun(t *testing.T) {
	enterDirWith(t, map[string]string{"a": "hay\n"})
	for _, args := range [][]string{
		{"search", "hay", "a", "missing"},
		{"search", "-c", "hay", "a", "missing"},
		{"explain", "hay"},
		{"cpu"},
	} {
		var stderr strings.Builder
		code := cli.Run(args, nil, fullDisk{}, &stderr)
		if code != 2 || stderr.String() != "hayrake: write error: disk full\n" {
			t.Errorf("%q: exit code %d, message %q", args, code, stderr.String())
		}
	}
}

func TestBadArguments(t *testing.T) {
	tests := []struct {
		args []string
		want string
	}{
		{nil, "no command given"},
		{[]string{"serch"}, `unknown command "serch"`},
		{[]string{"search"}, "no pattern given"},
		{[]string{"search", "--bogus", "hay"}, "unknown flag: --bogus"},
		{[]string{"search", "hay\nstraw"}, "contains a newline"},
		{[]string{"explain"}, "no pattern given"},
		{[]string{"explain", "hay", "straw"}, "at most 1"},
		{[]string{"cpu", "avx2"}, "accepts 0"},
	}
	for _, test := range tests {
		if got := run("", test.args...); got.code != 2 || got.stdout != "" || !strings.Contains(got.stderr, test.want) {
			t.Errorf("%q: got %#v, want exit code 2 and a message with %q", test.args, got, test.want)
		}
	}
}

func TestExplainPrintsThePlan(t *testing.T) {
	for _, pattern := range []string{"", "GATTACA", strings.Repeat("a long needle ", 100)} {
		want := result{stdout: hayrake.MustCompile(pattern).Plan().String() + "\n"}
		if got := run("", "explain", pattern); got != want {
			t.Errorf("got %#v, want %#v", got, want)
		}
	}
}

func TestCPUPrintsTheChoice(t *testing.T) {
	got, cpu := run("", "cpu"), dispatch.CPU()
	for _, want := range []string{
		"model:    " + cpu.Model,
		"\nfeatures: " + strings.Join(cpu.Features, " "),
		"\ntier:     " + string(hayrake.MustCompile("needle").Plan().Tier) + "\n",
		"\nreason:   " + cpu.Reason + "\n",
	} {
		if got.code != 0 || got.stderr != "" || !strings.Contains(got.stdout, want) {
			t.Errorf("got %#v, want %q in the output", got, want)
		}
	}
}

func TestHelp(t *testing.T) {
	for args, want := range map[string]string{
		"--help":         "explain",
		"help search":    "--only-matching",
		"explain --help": "HAYRAKE_CPU",
	} {
		if got := run("", strings.Fields(args)...); got.code != 0 || !strings.Contains(got.stdout, want) {
			t.Errorf("%s: got %#v, want %q in the output", args, got, want)
		}
	}
}
