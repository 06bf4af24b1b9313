package cli_test

import (
	"strings"
	"testing"
)

func TestAnErrorNamesTheProgramOnce(t *testing.T) {
	for _, args := range []string{
		"search --algorithm none hay",
		"search --algorithm none -e hay -e rye",
		"search -x --algorithm none hay",
		"search -i --algorithm kmp é",
		"search --classes a+",
		"search --classes -x a+",
		"search --classes -e a -e b+",
		"search --classes --algorithm kmp a[bc]",
		"search --classes --max-errors 1 ab+",
		"search --max-errors 1 --algorithm none hay",
		"explain --algorithm none hay",
	} {
		got := run("hay\n", strings.Fields(args)...)
		if got.code != 2 || !strings.HasPrefix(got.stderr, "hayrake: ") || strings.Count(got.stderr, "hayrake: ") != 1 {
			t.Errorf("%s: exit code %d, with the message %q", args, got.code, got.stderr)
		}
	}
}
