package corpus

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const (
	// MinFile is the size of the smallest file that makes a text. A smaller one, repeated for megabytes,
	// would measure how well the branch predictor learns it.
	MinFile = 4 << 10
	// MaxSize is the size of the largest text.
	MaxSize = 1 << 30
)

// Dir returns a text for each file in dir, and the names of the files that it left out for being smaller
// than MinFile. It ignores hidden files and folders. A text is named after its file, without the extension
// unless that would clash with another text.
func Dir(dir string) (texts []Text, small []string, err error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, nil, err
	}
	for _, entry := range entries {
		file := entry.Name()
		if strings.HasPrefix(file, ".") {
			continue
		}
		path := filepath.Join(dir, file)
		info, err := os.Stat(path)
		switch {
		case err != nil:
			return nil, nil, err
		case !info.Mode().IsRegular():
			continue
		case info.Size() < MinFile:
			small = append(small, file)
			continue
		}
		// An unreadable file should stop the run now, not minutes into it.
		if _, err := readFile(path, MinFile); err != nil {
			return nil, nil, err
		}
		name := freeName(file, slices.Concat(Builtin(), StandIns(), texts))
		texts = append(texts, stored(name, func() ([]byte, error) { return readFile(path, MaxSize) }))
	}
	if len(texts) == 0 {
		return nil, nil, fmt.Errorf("%s holds no file of %d bytes or more", dir, MinFile)
	}
	return texts, small, nil
}

// freeName returns the shortest name for file that none of the texts has.
func freeName(file string, texts []Text) string {
	for _, name := range []string{strings.TrimSuffix(file, filepath.Ext(file)), file} {
		if !slices.ContainsFunc(texts, func(t Text) bool { return t.Name == name }) {
			return name
		}
	}
	return "./" + file
}

// readFile returns the first limit bytes of a file, which must not be empty.
func readFile(path string, limit int64) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(f, limit))
	if err == nil && len(data) == 0 {
		err = fmt.Errorf("%s is empty", path)
	}
	return data, errors.Join(err, f.Close())
}
