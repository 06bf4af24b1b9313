package corpus

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
)

// Builtin returns the texts that need nothing but a Go installation.
func Builtin() []Text {
	return append([]Text{
		installed("prose", readProse),
		transliterated("prose-as-cyrillic", cyrillic),
		transliterated("prose-as-greek", greek),
		installed("source", readSource),
		installed("executable", readExecutable),
	}, seededTexts()...)
}

// seededTexts returns the texts that are the same on every machine.
func seededTexts() []Text {
	everyByte := make([]byte, 256)
	for i := range everyByte {
		everyByte[i] = byte(i)
	}
	return []Text{
		random("random2", []byte("ab")),
		random("random4", []byte("ACGT")),
		random("random20", []byte("ACDEFGHIKLMNPQRSTVWY")),
		random("random64", []byte("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_")),
		random("random256", everyByte),
		stored("bare-words", sync.OnceValues(generateBareWords)),
		stored("records", sync.OnceValues(generateRecords)),
		stored(Tables, sync.OnceValues(generateTables)),
	}
}

// Installed reports whether there is a Go installation with its test data, which some packagers leave out.
func Installed() bool {
	root, err := goRoot()
	if err == nil {
		_, err = readProse(root)
	}
	return err == nil
}

func readProse(root string) ([]byte, error) {
	return os.ReadFile(filepath.Join(root, "src", "testdata", "Isaac.Newton-Opticks.txt"))
}

var goRoot = sync.OnceValues(func() (string, error) {
	out, err := exec.Command("go", "env", "GOROOT").Output()
	return strings.TrimSpace(string(out)), err
})

// installed returns a text that read finds under the root of the Go installation.
func installed(name string, read func(root string) ([]byte, error)) Text {
	return stored(name, sync.OnceValues(func() ([]byte, error) {
		root, err := goRoot()
		if err != nil {
			return nil, fmt.Errorf("text %s needs a Go installation: %w", name, err)
		}
		data, err := read(root)
		if err != nil {
			return nil, fmt.Errorf("text %s: %w", name, err)
		}
		if len(data) == 0 {
			return nil, fmt.Errorf("text %s: nothing to read in %s", name, root)
		}
		return data, nil
	}))
}

func readExecutable(root string) ([]byte, error) {
	name := "go"
	if runtime.GOOS == "windows" {
		name += ".exe"
	}
	return os.ReadFile(filepath.Join(root, "bin", name))
}

// readSource joins the Go files of a few large packages that hold little generated code.
func readSource(root string) ([]byte, error) {
	var source []byte
	src := os.DirFS(filepath.Join(root, "src"))
	add := func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && entry.Name() == "testdata":
			return fs.SkipDir
		case entry.IsDir() || !strings.HasSuffix(path, ".go"):
			return nil
		}
		data, err := fs.ReadFile(src, path)
		source = append(source, data...)
		return err
	}
	for _, dir := range []string{"encoding", "go", "net"} {
		if err := fs.WalkDir(src, dir, add); err != nil {
			return nil, err
		}
	}
	return source, nil
}
