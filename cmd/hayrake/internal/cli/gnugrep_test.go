package cli_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func findGNUGrep(t *testing.T) string {
	t.Helper()
	path, err := exec.LookPath("grep")
	if err != nil {
		t.Skipf("GNU grep is not installed: %v", err)
	}
	version, err := exec.CommandContext(t.Context(), path, "--version").Output()
	if err != nil || !bytes.HasPrefix(version, []byte("grep (GNU grep)")) {
		t.Skipf("%s is not GNU grep", path)
	}
	return path
}

func runGNUGrep(t *testing.T, path, locale, stdin string, args []string) result {
	t.Helper()
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), path, args...)
	cmd.Env = []string{"LC_ALL=" + locale, "GREP_COLORS=" + os.Getenv("GREP_COLORS"), "GREP_COLOR=" + os.Getenv("GREP_COLOR")}
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(stdin), &stdout, &stderr
	err := cmd.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		t.Fatal(err)
	}
	return result{stdout.String(), strings.ReplaceAll(stderr.String(), path+":", "hayrake:"), cmd.ProcessState.ExitCode()}
}

// A trial draws command lines at random and runs them through both programs.
type trial struct {
	locale   string
	stdin    string
	flags    []string // any few are given; spaces part the arguments of each
	patterns []string
	operands []string
	syntax   string
}

func (tr trial) run(t *testing.T, rng *rand.Rand, rounds int) {
	t.Helper()
	grep := findGNUGrep(t)
	if testing.Short() {
		rounds /= 8
	}
	for failures := 0; rounds > 0 && failures < 5; rounds-- {
		args := []string{tr.syntax}
		for range rng.IntN(6) {
			args = append(args, strings.Fields(pick(rng, tr.flags))...)
		}
		for range 1 + rng.IntN(2)*rng.IntN(4) {
			args = append(args, "-e", pick(rng, tr.patterns))
		}
		args = append(args, strings.Fields(pick(rng, tr.operands))...)
		if showsGrepFault(args) {
			continue
		}
		want := runGNUGrep(t, grep, tr.locale, tr.stdin, args)
		got := run(tr.stdin, append([]string{"search"}, args...)...)
		if got.stdout != want.stdout || got.code != want.code || !strings.EqualFold(got.stderr, want.stderr) {
			same := 0
			for same < min(len(got.stdout), len(want.stdout)) && got.stdout[same] == want.stdout[same] {
				same++
			}
			same = max(0, same-40)
			t.Errorf("%q, from byte %d:\n got %d, %.120q, %q\nwant %d, %.120q, %q",
				args, same, got.code, got.stdout[same:], got.stderr, want.code, want.stdout[same:], want.stderr)
			failures++
		}
	}
}

// showsGrepFault reports whether args print where the words of -E -w lie. GNU grep
// 3.8 then adds a newline to them under -x, and cuts its retries short after a
// line's first match, which matters only if a pattern can match at several lengths.
func showsGrepFault(args []string) bool {
	has := func(flags ...string) bool {
		return slices.ContainsFunc(args, func(arg string) bool { return slices.Contains(flags, arg) })
	}
	return has("-E") && has("-w", "-wo") &&
		has("-o", "-wo", "-ob", "--only-matching", "--color=always", "--colour=always") &&
		(has("-x") || strings.ContainsAny(strings.Join(args, ""), "*+|"))
}

func pick(rng *rand.Rand, choices []string) string { return choices[rng.IntN(len(choices))] }

// randomText joins count of the characters of alphabet.
func randomText(rng *rand.Rand, alphabet string, count int) string {
	characters := strings.Split(alphabet, "")
	var text strings.Builder
	for range count {
		text.WriteString(pick(rng, characters))
	}
	return text.String()
}

var commonFlags = []string{
	"-i", "-v", "-w", "-x", "-c", "-l", "-L", "-o", "-b", "-n", "-H", "-h", "-q", "-s", "-a", "-I", "-Z",
	"-nb", "-ob", "-wo", "-vn", "-m0", "-m1", "-m 3", "--max-count=20", "-A1", "-A 3", "-B1", "-B 4", "-C0", "-C2", "-2 -n",
	"--color=always", "--colour=always -nH", "--color", "--line-buffered", "--label=piped", "--no-ignore-case",
	"--group-separator=~", "--no-group-separator", "--binary-files=binary", "--invert-match", "--only-matching",
}

func smallFiles(rng *rand.Rand) map[string]string {
	return map[string]string{
		"empty":      "",
		"blank":      "\n\n",
		"unfinished": "ab\naaaaa\n\nbab",
		"words":      randomText(rng, "aaabbAB_-  \n\n", 600),
		"sparse":     randomText(rng, "abcdefghijklmnop \n\n\n", 1500),
		"binary":     randomText(rng, "aab \x00\xff\n", 300),
		"latin1":     "a b\n\xe9 ab\n",
	}
}

var smallOperands = []string{
	"", "words", "words", "sparse", "sparse", "binary", "unfinished", "words sparse", "binary sparse latin1",
	"blank - binary empty unfinished", "missing . unfinished", "-- sparse missing",
}

func TestFixedStringsAgreeWithGNUGrep(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	enterDirWith(t, smallFiles(rng))
	trial{
		locale: "C", syntax: "-F", stdin: randomText(rng, "aab -\n", 200), operands: smallOperands,
		flags:    append([]string{"-f empty", "-f blank", "-f unfinished"}, commonFlags...),
		patterns: []string{"", "a", "b", "aa", "ab", "bab", "a b", "a a", "a-a", "AB", "b_", "absent", "c\nd"},
	}.run(t, rng, 400)
}

func TestExpressionsAgreeWithGNUGrep(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	enterDirWith(t, smallFiles(rng))
	trial{
		locale: "C", syntax: "-E", stdin: randomText(rng, "aab -\n", 200), operands: smallOperands, flags: commonFlags,
		patterns: []string{
			"", "a", "a|ab|aba", "^a", "b$", "^$", "a*", "a+b?", "(ab)+", "a.b", "a[^a]b", `a\sb`, "^.{3}$",
			`\bab`, "[[:upper:]]+", "a( a)*", "b.*b", "(^| )a", "[c-f]{2}",
		},
	}.run(t, rng, 200)
}

func TestColorsAgreeWithGNUGrep(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	enterDirWith(t, smallFiles(rng))
	for _, colors := range []string{"sl=1:cx=2:mc=4:rv", "ne:mt=7:fn=:se=33:bn=5", "ms=:sl=3:xx=1:ln=red:fn=1"} {
		t.Setenv("GREP_COLORS", colors)
		trial{
			locale: "C", syntax: "-F", operands: []string{"--color=always sparse words"},
			flags: []string{"-v", "-C1", "-nb", "-o", "-c", "-l", "-Z"}, patterns: []string{"a", "ab", ""},
		}.run(t, rng, 20)
	}
}

func TestUnicodeAgreesWithGNUGrep(t *testing.T) {
	if runGNUGrep(t, findGNUGrep(t), "C.UTF-8", "Я\n", []string{"-i", "я"}).code != 0 {
		t.Skip("the C.UTF-8 locale is not installed")
	}
	rng := rand.New(rand.NewPCG(7, 8))
	enterDirWith(t, map[string]string{"text": randomText(rng, "éÉяЯσςΣsſ中٣ा—€_  \n", 2000)})
	for _, syntax := range []string{"-F", "-E"} {
		trial{
			locale: "C.UTF-8", syntax: syntax, operands: []string{"text"},
			flags:    []string{"-i", "-i", "-w", "-w", "-x", "-ob", "-n", "-v", "--color=always"},
			patterns: []string{"é", "Я", "σ", "S", "中", "éя", "Σ s", "я—é"},
		}.run(t, rng, 40)
	}
}

func TestLargeInputsAgreeWithGNUGrep(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	lines := randomText(rng, "abcdefghijklmnopqrstuvwxyz \n", 700_000)
	long := strings.ReplaceAll(lines[:450_000], "\n", " ")
	enterDirWith(t, map[string]string{
		"lines":    lines,
		"long":     "abc\n" + long + "\nxyz\n" + long[:5000] + "\n" + long[:200_000],
		"late-nul": lines[:150_000] + "\x00" + lines[:300_000],
	})
	trial{
		locale: "C", syntax: "-F", stdin: lines,
		operands: []string{"", "lines", "long", "lines long lines"},
		flags: []string{
			"-v", "-w", "-c", "-nb", "-n", "-ob", "-m 30", "-m 9000", "-A2", "-B3", "-A 9000", "-B 9000", "-C 40", "-L", "-a",
		},
		patterns: []string{"ab", "abc", "xyz", "abcd", "qq q", "absent"},
	}.run(t, rng, 60)
	trial{
		locale: "C", syntax: "-F", operands: []string{"late-nul"},
		flags: []string{"-v", "-c", "-n", "-I", "-a", "-l", "-L", "-m 30"}, patterns: []string{"ab", "xyz", "absent"},
	}.run(t, rng, 40)
}

func TestTreesAgreeWithGNUGrep(t *testing.T) {
	findGNUGrep(t)
	rng := rand.New(rand.NewPCG(11, 12))
	files := map[string]string{"d/a[1].c": "ab\n", "d/.hidden": "ab\n", "d/binary.c": "ab\x00"}
	for i := range 300 {
		dir := pick(rng, []string{"", "d/", "d/sub/", "d/sub/deep/", "e/", "e/sub/"})
		files[fmt.Sprint(dir, "f", i, pick(rng, []string{".c", ".go", ".txt"}))] = randomText(rng, "abcd\n", 20)
	}
	enterDirWith(t, files)
	for link, target := range map[string]string{"d/sub/loop": "..", "e/link": "../d/sub/deep", "e/broken": "nowhere"} {
		if err := os.Symlink(target, link); err != nil {
			t.Skipf("no symbolic links: %v", err)
		}
	}
	trial{
		locale: "C", syntax: "-F", patterns: []string{"ab", "abcd"},
		operands: []string{"-r", "-r .", "-r d", "-r d/ e//", "-R d", "-R", "-r e/link", "-r d/a[1].c", "d/a[1].c d/sub", "-r ./d/sub e"},
		flags: []string{
			"--include=*.c", "--include *.go", "--exclude=*.c", "--exclude=f?.*", "--exclude=f[!1-4]*", "--include=f[[:digit:]]2*",
			`--exclude=a\[1].c`, "--exclude=d/*", "--exclude-dir=sub", "--exclude-dir=d/", "--exclude-dir=[de]*", "--exclude-dir=.*",
			"-l", "-L", "-c", "-h", "-n", "-s", "-I", "-Z", "-C1", "-q",
		},
	}.run(t, rng, 80)
}
