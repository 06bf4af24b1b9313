//go:build !unix

package walk

import (
	"io/fs"
	"os"
	"path/filepath"
)

// maxSharedDirectories is zero, since these systems open each file by its whole path.
func maxSharedDirectories() int32 { return 0 }

// inodeOf gives all files one number, which leaves os.SameFile to tell them apart.
func inodeOf(fs.FileInfo) uint64 { return 0 }

// kindIn returns the type of the file called name in dir, following links. The type is
// fs.ModeIrregular after an error.
func kindIn(dir *os.File, name string) (fs.FileMode, error) {
	info, err := os.Stat(filepath.Join(dir.Name(), name))
	if err != nil {
		return fs.ModeIrregular, err
	}
	return info.Mode().Type(), nil
}
