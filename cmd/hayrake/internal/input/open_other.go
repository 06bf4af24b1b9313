//go:build !unix

package input

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// OpenIn opens the file called name in parent or, if that is nil, in the working directory.
// A regular file is also an [io.ReaderAt].
func OpenIn(parent *os.File, name string) (io.ReadCloser, Info, error) {
	file, err := os.Open(pathIn(parent, name))
	if err != nil {
		return nil, Info{}, err
	}
	return file, Stat(file), nil
}

// OpenDirIn is OpenIn for a directory.
func OpenDirIn(parent *os.File, name string) (*os.File, error) { return os.Open(pathIn(parent, name)) }

func pathIn(parent *os.File, name string) string {
	if parent == nil {
		return name
	}
	return filepath.Join(parent.Name(), name)
}

// An identity tells a file from all others.
type identity struct{ info fs.FileInfo }

func identityOf(info fs.FileInfo) identity { return identity{info} }

func (a identity) equal(b identity) bool { return os.SameFile(a.info, b.info) }
