//go:build !unix

package input

import (
	"os"
	"path/filepath"
)

// Open is os.Open.
func Open(path string) (*os.File, error) { return os.Open(path) }

// OpenDirIn opens the directory called name in parent or, if that is nil, in the
// working directory.
func OpenDirIn(parent *os.File, name string) (*os.File, error) {
	if parent == nil {
		return os.Open(name)
	}
	return os.Open(filepath.Join(parent.Name(), name))
}
