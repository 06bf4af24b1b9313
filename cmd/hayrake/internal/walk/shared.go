package walk

import (
	"os"
	"sync/atomic"
)

// A sharedDirectory is an open directory that a cursor lends to the files in it. Opening a
// file from there spares the kernel a lookup for each directory in the file's path.
//
// Its last user closes it. If a search stops before it has opened every file, the garbage
// collector does.
type sharedDirectory struct {
	file  *os.File
	users atomic.Int32 // the cursor, and the files that have not been opened yet
	// lender is set, before the first loan, to the lender that counts this directory.
	lender *lender
}

func newSharedDirectory(file *os.File) *sharedDirectory {
	d := &sharedDirectory{file: file}
	d.users.Store(1)
	return d
}

// release ends one use of d.
func (d *sharedDirectory) release() {
	if d.users.Add(-1) > 0 {
		return
	}
	_ = d.file.Close() // nothing was written, so nothing can be lost
	if d.lender != nil {
		d.lender.spare.Add(1)
	}
}

// A lender limits the directories that stay open for the sake of their files.
type lender struct {
	spare atomic.Int32 // how many more may be lent
}

// lend adds a user to d, which a cursor must hold, and reports whether the limit allowed
// that. Only the walk's own goroutine may call it.
func (l *lender) lend(d *sharedDirectory) bool {
	if d.lender == nil {
		if l.spare.Load() == 0 {
			return false
		}
		l.spare.Add(-1)
		d.lender = l
	}
	d.users.Add(1)
	return true
}
