package walk

import (
	"io"
	"os"
	"path/filepath"
	"sync"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/input"
)

// smallestPathMax is PATH_MAX, in bytes, on macOS and the BSDs. Linux allows more.
const smallestPathMax = 1024

// Open opens the file, however deep it lies. It may be called once for each entry, from
// any goroutine, during the walk or after it.
func (e Entry) Open() (io.ReadCloser, input.Info, error) {
	switch {
	case e.dir != nil:
		defer e.dir.release()
		return input.OpenIn(e.dir.file, filepath.Base(e.Path))
	case e.distant != nil:
		return e.distant.open()
	default:
		return input.OpenIn(nil, e.Path)
	}
}

// A distantFile is one whose path may be too long for the kernel, or pass through too
// many symbolic links. It is opened from its directory instead.
type distantFile struct {
	opener *opener
	dir    *directory
	name   string
}

// An opener is the cursor that the distant files of one walk share. They are opened in
// nearly the order of the walk, so it seldom has far to move. If a search stops before
// it has opened them all, the garbage collector closes the cursor's directories.
type opener struct {
	mu     sync.Mutex
	cursor cursor
	users  int // the files not yet opened, and the walk while it runs
}

func (o *opener) add(dir *directory, name string) *distantFile {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.users++
	return &distantFile{opener: o, dir: dir, name: name}
}

// release closes the cursor once it has no user left.
func (o *opener) release() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.users--
	if o.users == 0 {
		o.cursor.close()
	}
}

func (f *distantFile) open() (io.ReadCloser, input.Info, error) {
	defer f.opener.release()
	dir, err := f.opener.openDir(f.dir)
	if err != nil {
		return nil, input.Info{}, err
	}
	defer dir.Close()
	return input.OpenIn(dir, f.name)
}

// openDir returns a descriptor of the caller's own, so that the lock is not held while a
// named pipe waits for its writer.
func (o *opener) openDir(dir *directory) (*os.File, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	held, err := o.cursor.moveTo(dir)
	if err != nil {
		return nil, err
	}
	return input.OpenDirIn(held, ".")
}
