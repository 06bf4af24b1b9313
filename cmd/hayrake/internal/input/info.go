package input

import (
	"io"
	"os"
)

// Info is what a search needs to know of an open file. The zero value stands for a
// stream, and for a file of which nothing is known.
type Info struct {
	Regular bool
	Size    int64 // in bytes, if Regular is set

	identity identity
}

// Stat describes the file behind r, if there is one.
func Stat(r io.Reader) Info {
	file, ok := r.(*os.File)
	if !ok {
		return Info{}
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return Info{}
	}
	return Info{Regular: true, Size: info.Size(), identity: identityOf(info)}
}

// SameRegularFile reports whether a and b describe one regular file.
func SameRegularFile(a, b Info) bool { return a.Regular && b.Regular && a.identity.equal(b.identity) }
