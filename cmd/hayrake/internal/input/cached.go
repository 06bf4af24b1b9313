package input

import (
	"io"
	"sync"
)

// maxCachedSize is the size of the largest file that is cached, in bytes. It is only a
// bound: most source files are smaller, and copying a larger one outweighs a system call.
const maxCachedSize = 32 << 10

// A cachedFile reads a small file once. Looking for a magic number and then searching
// would take two system calls, and in a tree of source files those take most of the time.
type cachedFile struct {
	data [maxCachedSize]byte
	n    int
}

var cachedFiles = sync.Pool{New: func() any { return new(cachedFile) }}

// cache returns nil if the file is too large, or cannot be read whole.
func cache(file io.ReaderAt, size int64) *cachedFile {
	c, _ := cachedFiles.Get().(*cachedFile)
	if size <= int64(len(c.data)) {
		c.n, _ = file.ReadAt(c.data[:size], 0)
		if c.n == int(size) {
			return c
		}
	}
	cachedFiles.Put(c)
	return nil
}

func (c *cachedFile) ReadAt(p []byte, offset int64) (int, error) {
	n := copy(p, c.data[min(offset, int64(c.n)):c.n])
	if n < len(p) {
		return n, io.EOF
	}
	return n, nil
}
