//go:build unix

package input

import (
	"errors"
	"io/fs"
	"os"
	"strings"

	"golang.org/x/sys/unix"
)

// Open is os.Open, less the five system calls with which that offers each file
// to the network poller. In a tree of small files they cost as much as reading.
// Unlike os.Open, it takes a path of any length, through any number of symbolic links.
func Open(path string) (*os.File, error) {
	fd, err := openInPieces(unix.AT_FDCWD, path, 0)
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: path, Err: err}
	}
	return os.NewFile(uintptr(fd), path), nil
}

// OpenDirIn opens the directory called name in parent or, if that is nil, in the
// working directory.
func OpenDirIn(parent *os.File, name string) (*os.File, error) {
	parentFD := unix.AT_FDCWD
	if parent != nil {
		parentFD = int(parent.Fd())
	}
	fd, err := openAt(parentFD, name, unix.O_DIRECTORY)
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: name, Err: err}
	}
	return os.NewFile(uintptr(fd), name), nil
}

// openInPieces is openAt for any path. Where the kernel finds too many bytes or links
// in one, it opens the first half as a directory, and the second half from there.
func openInPieces(dirFD int, path string, flags int) (int, error) {
	fd, err := openAt(dirFD, path, flags)
	if !errors.Is(err, unix.ENAMETOOLONG) && !errors.Is(err, unix.ELOOP) {
		return fd, err
	}
	head, tail, ok := halve(path)
	if !ok {
		return fd, err
	}
	headFD, err := openInPieces(dirFD, head, unix.O_DIRECTORY)
	if err != nil {
		return headFD, err
	}
	defer unix.Close(headFD)
	return openInPieces(headFD, tail, flags)
}

// halve cuts path between two names near its middle, if it has two.
func halve(path string) (head, tail string, ok bool) {
	start := len(path) - len(strings.TrimLeft(path, "/"))
	names := strings.TrimRight(path[start:], "/")
	slash := strings.LastIndexByte(names[:len(names)/2], '/')
	if slash < 0 {
		slash = strings.IndexByte(names, '/')
	}
	if slash < 0 {
		return "", "", false
	}
	return strings.TrimRight(path[:start+slash], "/"), strings.TrimLeft(path[start+slash:], "/"), true
}

// openAt opens path for reading, and tries again if a signal interrupts it.
func openAt(dirFD int, path string, flags int) (int, error) {
	for {
		fd, err := unix.Openat(dirFD, path, unix.O_RDONLY|unix.O_CLOEXEC|unix.O_NOCTTY|flags, 0)
		if !errors.Is(err, unix.EINTR) {
			return fd, err
		}
	}
}
