//go:build unix

package walk

import (
	"errors"
	"io/fs"
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

// maxSharedDirectories returns how many directories a walk may keep open for their files.
func maxSharedDirectories() int32 {
	const (
		// most is only a bound. With more, the kernel would have to enlarge the process's
		// table of 64 descriptors, which stalls a program that has threads for milliseconds.
		most = 32
		// descriptorsForEach is how many descriptors the process must be allowed for each.
		// It is only a bound, which leaves nearly all of them to the rest of the search.
		descriptorsForEach = 16
	)
	var limit unix.Rlimit
	if err := unix.Getrlimit(unix.RLIMIT_NOFILE, &limit); err != nil {
		return 0
	}
	return int32(min(limit.Cur/descriptorsForEach, most))
}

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
