//go:build unix

package input

import (
	"errors"
	"io"

	"golang.org/x/sys/unix"
)

// maxReadSize is the most bytes that one system call is asked for. macOS and FreeBSD
// refuse 2 GiB or more.
const maxReadSize = 1 << 30

// A descriptor is an open regular file. It does without the allocations, the finalizer,
// the lock and the further system call of an os.File, which add about a third to the cost
// of a small file. So it must be closed exactly once, when no read is under way.
type descriptor int

// Read implements [io.Reader].
func (d descriptor) Read(p []byte) (int, error) {
	for {
		n, err := unix.Read(int(d), p[:min(len(p), maxReadSize)])
		switch {
		case errors.Is(err, unix.EINTR):
		case err != nil:
			return 0, err
		case n == 0 && len(p) > 0:
			return 0, io.EOF
		default:
			return n, nil
		}
	}
}

// ReadAt implements [io.ReaderAt].
func (d descriptor) ReadAt(p []byte, offset int64) (int, error) {
	filled := 0
	for filled < len(p) {
		rest := p[filled:]
		n, err := unix.Pread(int(d), rest[:min(len(rest), maxReadSize)], offset+int64(filled))
		switch {
		case errors.Is(err, unix.EINTR):
		case err != nil:
			return filled, err
		case n == 0:
			return filled, io.EOF
		default:
			filled += n
		}
	}
	return filled, nil
}

// Close implements [io.Closer].
func (d descriptor) Close() error { return unix.Close(int(d)) }
