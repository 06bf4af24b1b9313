package regexp_test

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/internal/regex"
	"github.com/hayrake/hayrake/regexp"
)

// openInstalled opens one of the standard library's test files, which some installations leave out.
func openInstalled(t *testing.T, name string) *os.File {
	t.Helper()
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Skipf("no Go installation: %v", err)
	}
	file, err := os.Open(filepath.Join(strings.TrimSpace(string(root)), "src", "regexp", "testdata", name))
	if errors.Is(err, fs.ErrNotExist) {
		t.Skipf("the Go installation has no %s", name)
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { file.Close() })
	return file
}

// compileForced compiles expr under each of regex.Forces.
func compileForced(expr string, config regex.Config) ([]*regexp.Regexp, error) {
	var all []*regexp.Regexp
	for _, config.Force = range regex.Forces {
		re, err := regexp.CompileWith(expr, config)
		if err != nil {
			return nil, err
		}
		all = append(all, re)
	}
	return all, nil
}

func unquote(t *testing.T, quoted string) string {
	t.Helper()
	s, err := strconv.Unquote(quoted)
	if err != nil {
		t.Fatalf("%s: %v", quoted, err)
	}
	return s
}

// offsets reads numbers, with "?" for -1. No fields give nil.
func offsets(t *testing.T, fields []string) (all []int) {
	t.Helper()
	for _, field := range fields {
		n, err := strconv.Atoi(strings.Replace(field, "?", "-1", 1))
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, n)
	}
	return all
}
