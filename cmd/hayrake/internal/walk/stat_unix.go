//go:build unix

package walk

import (
	"errors"
	"io/fs"
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

func inodeOf(info fs.FileInfo) uint64 {
	if stat, ok := info.Sys().(*syscall.Stat_t); ok {
		return stat.Ino
	}
	return 0
}

// kindIn returns the type of the file called name in dir, following links. The type is
// fs.ModeIrregular for all but directories and regular files, and after an error.
func kindIn(dir *os.File, name string) (fs.FileMode, error) {
	for {
		var stat unix.Stat_t
		err := unix.Fstatat(int(dir.Fd()), name, &stat, 0)
		switch {
		case errors.Is(err, unix.EINTR):
			continue
		case err != nil:
			return fs.ModeIrregular, &fs.PathError{Op: "stat", Path: name, Err: err}
		case stat.Mode&unix.S_IFMT == unix.S_IFDIR:
			return fs.ModeDir, nil
		case stat.Mode&unix.S_IFMT == unix.S_IFREG:
			return 0, nil
		default:
			return fs.ModeIrregular, nil
		}
	}
}
