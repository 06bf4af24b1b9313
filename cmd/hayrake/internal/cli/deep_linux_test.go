package cli_test

import (
	"errors"
	"os"
	"strings"
	"testing"
)

//
//nolint:usetesting // t.Chdir needs the absolute path, which is too long here
func TestSearchBelowPathMax(t *testing.T) {
	const depth = 50
	name, top := strings.Repeat("d", 200), t.TempDir()
	t.Chdir(top)
	for range depth {
		if err := errors.Join(os.Mkdir(name, 0o700), os.Chdir(name)); err != nil {
			t.Fatal(err)
		}
	}
	if err := errors.Join(os.WriteFile("file", []byte("hay\n"), 0o600), os.Chdir(top)); err != nil {
		t.Fatal(err)
	}
	for _, flag := range []string{"-r", "-R"} {
		if got := run("", "search", flag, "hay"); got != (result{stdout: strings.Repeat(name+"/", depth) + "file:hay\n"}) {
			t.Errorf("%s: got %#v", flag, got)
		}
	}
}
