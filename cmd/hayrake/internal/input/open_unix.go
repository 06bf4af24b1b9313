//go:build unix

package input

import (
	"errors"
	"io/fs"
	"os"

	"golang.org/x/sys/unix"
)

// Open is os.Open, less the five system calls with which that offers each file
// to the network poller. In a tree of small files they cost as much as reading.
func Open(path string) (*os.File, error) { return OpenIn(nil, path) }

// OpenIn opens the file called name in parent or, if that is nil, in the working directory.
func OpenIn(parent *os.File, name string) (*os.File, error) { return openAt(parent, name, 0) }

// OpenDirIn is OpenIn for a directory.
func OpenDirIn(parent *os.File, name string) (*os.File, error) {
	return openAt(parent, name, unix.O_DIRECTORY)
}

func openAt(parent *os.File, name string, flags int) (*os.File, error) {
	parentFD := unix.AT_FDCWD
	if parent != nil {
		parentFD = int(parent.Fd())
	}
	for {
		fd, err := unix.Openat(parentFD, name, unix.O_RDONLY|unix.O_CLOEXEC|unix.O_NOCTTY|flags, 0)
		if err == nil {
			return os.NewFile(uintptr(fd), name), nil
		}
		if !errors.Is(err, unix.EINTR) {
			return nil, &fs.PathError{Op: "open", Path: name, Err: err}
		}
	}
}
