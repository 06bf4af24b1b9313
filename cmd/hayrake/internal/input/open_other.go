//go:build !unix

package input

import (
	"os"
	"path/filepath"
)

// Open is os.Open.
func Open(path string) (*os.File, error) { return os.Open(path) }

// OpenDirIn is OpenIn for a directory.
func OpenDirIn(parent *os.File, name string) (*os.File, error) { return OpenIn(parent, name) }

// OpenIn opens the file called name in parent or, if that is nil, in the working directory.
func OpenIn(parent *os.File, name string) (*os.File, error) {
	if parent == nil {
		return os.Open(name)
	}
	return os.Open(filepath.Join(parent.Name(), name))
}
