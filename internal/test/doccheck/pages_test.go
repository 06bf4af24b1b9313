package doccheck

import (
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

// module is the tree of this module's files.
var module = os.DirFS("../../..")

// fullyTested lists the pages on which every Go block must show an example.
var fullyTested = []string{"README.md", "docs/library.md", "docs/regexp.md"}

func TestPagesShowExamples(t *testing.T) {
	var examples []example
	for _, name := range filesEnding(t, "_test.go") {
		found, err := parseExamples(name, read(t, name))
		if err != nil {
			t.Fatal(err)
		}
		examples = append(examples, found...)
	}
	for _, name := range filesEnding(t, ".md") {
		for _, b := range untested(read(t, name), examples, slices.Contains(fullyTested, name)) {
			t.Errorf("%s:%d: no Example function with an output comment has this body:\n%s", name, b.line, b.code)
		}
	}
	for _, name := range fullyTested {
		if len(goBlocks(read(t, name))) == 0 {
			t.Errorf("%s has no Go block", name)
		}
	}
}

// filesEnding returns the files whose names end in suffix, outside the folders that the go command ignores.
func filesEnding(t *testing.T, suffix string) []string {
	t.Helper()
	var names []string
	err := fs.WalkDir(module, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		base := path.Base(name)
		ignored := base == "testdata" || base[0] == '.' || base[0] == '_'
		switch {
		case ignored && entry.IsDir():
			return fs.SkipDir
		case !ignored && !entry.IsDir() && strings.HasSuffix(name, suffix):
			names = append(names, name)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return names
}

// read returns a file's text with Unix line endings, however it was checked out.
func read(t *testing.T, name string) string {
	t.Helper()
	data, err := fs.ReadFile(module, name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}
