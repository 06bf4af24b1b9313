package cli_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/cmd/hayrake/internal/cli"
	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/regexp"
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
		if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
			t.Fatal(err)
		}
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
		{"no patterns", []string{"-f", "empty", "a"}, "", 1},
		{"no patterns, inverted", []string{"-v", "-f", "empty", "b"}, "oats\n\n-n hay\n", 0},
		{"an empty line among the patterns", []string{"-f", "b", "a"}, "hay\nstraw\nhay, hay\n", 0},
		{"newline parts patterns", []string{"straw\nrye", "a"}, "straw\n", 0},
		{"patterns from standard input", []string{"-cf-", "a"}, "0\n", 1},
		{"equals sign in a pattern", []string{"-ce=hay", "a"}, "0\n", 1},
		{"long flag cut short", []string{"--line-n", "--max=1", "hay", "a"}, "1:hay\n", 0},
		{"number as a flag", []string{"-1n", "-e", "-1", "-e", "oats", "b"}, "1:oats\n2-\n", 0},
		{"classes", []string{"--classes", "-oi", "-e", "[RH]A.", "-e", "s.{3}", "a"}, "hay\nstra\nhay\nhay\n", 0},
		{"classes stay in a line", []string{"--classes", "-o", "...w", "-", "a"}, "a:traw\n", 0},
		{"overlapping", []string{"--overlapping", "-ob", "-e", "stra", "-e", "raw", "-e", "raw", "a"}, "4:stra\n6:raw\n", 0},
		{"overlapping classes", []string{"--overlapping", "--classes", "-ob", "-e", "[st].", "-e", "r..", "a"}, "4:st\n5:tr\n6:raw\n", 0},
		{"forced algorithm", []string{"--algorithm", "kmp", "straw", "a"}, "straw\n", 0},
		{"expression stays in a line", []string{"-E", `y\sst|y[^,]s|(?s)y.s|y\ns`, "a"}, "", 1},
		{"ends of the text are those of a line", []string{"-E", `\Astraw\z`, "a"}, "straw\n", 0},
		{"longest expression", []string{"-oE", "s|str|st", "a"}, "str\n", 0},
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
		{[]string{"search", "-nj", "hay"}, "unknown shorthand flag: 'j'"},
		{[]string{"search", "hay", "-e"}, "needs an argument"},
		{[]string{"search", "-A", "-1", "hay"}, "cannot be negative"},
		{[]string{"search", "-m", "many", "hay"}, "not a whole number"},
		{[]string{"search", "--color=red", "hay"}, "want auto, always or never"},
		{[]string{"search", "--binary-files=x", "hay"}, "want binary, text or without-match"},
		{[]string{"search", "--encoding=klingon", "hay"}, "unknown encoding"},
		{[]string{"search", "--algorithm=guess", "hay"}, "guess"},
		{[]string{"search", "-EF", "hay"}, "only one of"},
		{[]string{"search", "-E", "-e", "(a", "-e", "b)"}, "missing closing )"},
		{[]string{"search", "-E", "--overlapping", "hay"}, "overlaps"},
		{[]string{"search", "-E", "--algorithm=kmp", "hay"}, "no algorithm can be forced"},
		{[]string{"search", "--classes", "ha+"}, "pattern `ha+`"},
		{[]string{"search", "--json", "-c", "hay"}, "--json cannot go with"},
		{[]string{"search", "-f", "missing"}, "hayrake: missing: "},
		{[]string{"explain"}, "no pattern given"},
		{[]string{"explain", "hay", "straw"}, `unexpected argument "straw"`},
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

func TestExplainTakesThePatternFlags(t *testing.T) {
	for args, want := range map[string]string{
		"-i hay":            hayrake.MustCompile("hay", hayrake.IgnoreCase()).Plan().String(),
		"-e hay -e straw":   hayrake.MustCompileSet([]string{"hay", "straw"}, hayrake.LeftmostLongest()).Plan().String(),
		"--classes h[a-e]y": hayrake.MustCompileClasses("h[a-e]y").Plan().String(),
		"-E [a-z]+@hay":     regexp.MustCompile("[a-z]+@hay").Strategy(),
	} {
		if got := run("", strings.Fields("explain "+args)...); got != (result{stdout: want + "\n"}) {
			t.Errorf("%s: got %#v, want %q", args, got, want)
		}
	}
}

func TestWordsAreRetriedShorterAndLater(t *testing.T) {
	tests := []struct {
		args []string
		want string
	}{
		{[]string{"-e", "a", "-e", "a-b"}, "0:a\n5:a-b\n12:a\n"},
		{[]string{"-E", "a(-b)?"}, "0:a\n5:a-b\n12:a\n"},
		{[]string{"-E", "a.*b"}, "0:a-bc a-b\n"},
		{[]string{"-E", "a|a-"}, "0:a\n5:a\n12:a-\n"},
		{[]string{"-E", "^a|-"}, "0:a\n14:-\n"},
		{[]string{"-e", "a", "-e", "-"}, "0:a\n5:a\n12:a\n14:-\n"},
		{[]string{"--classes", "a.."}, "5:a-b\n12:a--\n"},
	}
	for _, test := range tests {
		if got := run("a-bc a-b aa a--\n", append([]string{"search", "-wob"}, test.args...)...); got != (result{stdout: test.want}) {
			t.Errorf("%q: got %#v, want %q", test.args, got, test.want)
		}
	}
}

func TestStats(t *testing.T) {
	enterDirWith(t, map[string]string{"a": "hay\nhay", "b": "oats\n"})
	got := run("", "search", "--stats", "-h", "hay", "a", "b")
	const want = "files searched: 2\nfiles selected: 1\nlines selected: 2\nbytes searched: 12\n"
	if got.stdout != "hay\nhay\n" || !strings.HasPrefix(got.stderr, want) {
		t.Errorf("got %#v", got)
	}
}

func TestJSON(t *testing.T) {
	const text = "oats\n\"hay\"\t\x00rye\r\n\xffhay\n"
	const second = `{"path":"-","line":2,"offset":5,`
	const third = `{"path":"-","line":3,"offset":17,"start":18,"end":21,"pattern":1,"match":"hay"`
	for flags, want := range map[string]string{
		"": second + `"start":6,"end":9,"pattern":1,"match":"hay","text":"\"hay\"\t\u0000rye"}` + "\n" +
			second + `"start":12,"end":15,"pattern":0,"match":"rye","text":"\"hay\"\t\u0000rye"}` + "\n" +
			third + `,"text_base64":"/2hheQ=="}` + "\n",
		"-Eom1": second + `"start":6,"end":9,"pattern":1,"match":"hay"}` + "\n" + second + `"start":12,"end":15,"pattern":0,"match":"rye"}` + "\n",
		"-v":    `{"path":"-","line":1,"offset":0,"text":"oats"}` + "\n",
	} {
		if got := run(text, strings.Fields("search --json --label=- -e rye -e hay "+flags)...); got != (result{stdout: want}) {
			t.Errorf("%s:\n got %s%s\nwant %s", flags, got.stdout, got.stderr, want)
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
		"--help":                         "explain",
		"help search":                    "--only-matching",
		"search --help":                  "--no-filename",
		"--version":                      "hayrake version ",
		"search -V":                      " version ",
		"completion bash":                "__start_hayrake",
		"__complete search --encoding w": "windows-1252",
		"explain --help":                 "HAYRAKE_CPU",
	} {
		if got := run("", strings.Fields(args)...); got.code != 0 || !strings.Contains(got.stdout, want) {
			t.Errorf("%s: got %#v, want %q in the output", args, got, want)
		}
	}
}
