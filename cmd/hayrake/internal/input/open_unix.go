//go:build unix

package input

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"runtime"
	"syscall"

	"golang.org/x/sys/unix"
)

// OpenIn opens the file called name in parent or, if that is nil, in the working directory.
// A regular file is also an [io.ReaderAt], and must not be closed during a read.
//
// It spares the five system calls with which os.Open offers each file to the network
// poller. In a tree of small files they cost as much as reading.
func OpenIn(parent *os.File, name string) (io.ReadCloser, Info, error) {
	fd, err := openAt(parent, name, 0)
	if err != nil {
		return nil, Info{}, err
	}
	var stat syscall.Stat_t
	if err := syscall.Fstat(fd, &stat); err == nil && stat.Mode&syscall.S_IFMT == syscall.S_IFREG {
		return descriptor(fd), Info{Regular: true, Size: stat.Size, identity: identityIn(&stat)}, nil
	}
	// A pipe or a device may be closed while a read waits, which only an os.File makes safe.
	file := os.NewFile(uintptr(fd), name)
	return file, Stat(file), nil
}

// OpenDirIn is OpenIn for a directory.
func OpenDirIn(parent *os.File, name string) (*os.File, error) {
	fd, err := openAt(parent, name, unix.O_DIRECTORY)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(fd), name), nil
}

func openAt(parent *os.File, name string, flags int) (fd int, err error) {
	parentFD := unix.AT_FDCWD
	if parent != nil {
		parentFD = int(parent.Fd())
		defer runtime.KeepAlive(parent)
	}
	for {
		fd, err = unix.Openat(parentFD, name, unix.O_RDONLY|unix.O_CLOEXEC|unix.O_NOCTTY|flags, 0)
		if err == nil {
			return fd, nil
		}
		if !errors.Is(err, unix.EINTR) {
			return 0, &fs.PathError{Op: "open", Path: name, Err: err}
		}
	}
}

// An identity tells a file from all others.
type identity struct{ device, inode uint64 }

func identityOf(info fs.FileInfo) identity {
	if stat, ok := info.Sys().(*syscall.Stat_t); ok {
		return identityIn(stat)
	}
	return identity{}
}

func identityIn(stat *syscall.Stat_t) identity {
	return identity{device: uint64(stat.Dev), inode: stat.Ino} //nolint:unconvert // the type of Dev varies with the system
}

func (a identity) equal(b identity) bool { return a == b }
