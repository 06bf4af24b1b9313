package cli_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os/exec"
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

func runGNUGrep(t *testing.T, path, stdin string, args []string) result {
	t.Helper()
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), path, append([]string{"-F", "-a"}, args...)...)
	cmd.Env = []string{"LC_ALL=C"}
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(stdin), &stdout, &stderr
	err := cmd.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		t.Fatal(err)
	}
	return result{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

func randomText(rng *rand.Rand, alphabet string, size int) string {
	text := make([]byte, size)
	for i := range text {
		text[i] = alphabet[rng.IntN(len(alphabet))]
	}
	return string(text)
}

func TestSearchAgreesWithGNUGrep(t *testing.T) {
	grep := findGNUGrep(t)
	rng := rand.New(rand.NewPCG(1, 2))
	binary := randomText(rng, "aab\x00\xff\r\n", 3000)
	enterDirWith(t, map[string]string{
		"empty":      "",
		"blank":      "\n\n",
		"unfinished": "ab\naaaaa\n\nbab",
		"binary":     binary,
		"many-lines": randomText(rng, "abcdefghijklmnopqrstuvwxyz\n", 600_000),
		"long-line":  "ab\n" + randomText(rng, "abcdefghijklmnop", 600_000) + "\naa\n",
	})
	operands := [][]string{
		{},
		{"empty"},
		{"unfinished"},
		{"blank", "-", "binary", "-", "empty"},
		{"missing", ".", "unfinished"},
		{"many-lines", "long-line"},
	}
	for _, flags := range []string{"", "-c", "-o", "-b", "-n", "-nb", "-ob", "-on", "-onb", "-conb"} {
		for _, pattern := range []string{"", "a", "aa", "bab", "\xff\r", "absent"} {
			for _, files := range operands {
				args := append(append(strings.Fields(flags), pattern), files...)
				want := runGNUGrep(t, grep, binary, args)
				got := run(binary, append([]string{"search"}, args...)...)
				if got.stdout != want.stdout || got.code != want.code ||
					strings.Count(got.stderr, "\n") != strings.Count(want.stderr, "\n") {
					t.Errorf("%q:\n got %d, %.200q, %q\nwant %d, %.200q, %q",
						args, got.code, got.stdout, got.stderr, want.code, want.stdout, want.stderr)
				}
			}
		}
	}
}
