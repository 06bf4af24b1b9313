//go:build unix

package input

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// Open is os.Open, less the five system calls with which that offers each file
// to the network poller. In a tree of small files they cost as much as reading.
func Open(path string) (*os.File, error) {
	for {
		fd, err := syscall.Open(path, syscall.O_RDONLY|syscall.O_CLOEXEC|syscall.O_NOCTTY, 0)
		if err == nil {
			return os.NewFile(uintptr(fd), path), nil
		}
		if !errors.Is(err, syscall.EINTR) {
			return nil, &fs.PathError{Op: "open", Path: path, Err: err}
		}
	}
}
