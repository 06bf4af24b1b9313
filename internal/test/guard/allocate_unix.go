//go:build unix

package guard

import (
	"os"
	"testing"

	"golang.org/x/sys/unix"
)

// allocate returns whole pages, at least one, with an unreadable page on each side.
func allocate(tb testing.TB, size int) []byte {
	tb.Helper()
	page := os.Getpagesize()
	size = max(1, (size+page-1)/page) * page

	mapping, err := unix.Mmap(-1, 0, page+size+page, unix.PROT_NONE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil {
		tb.Fatalf("guard: map %d bytes: %v", size, err)
	}
	tb.Cleanup(func() {
		if err := unix.Munmap(mapping); err != nil {
			tb.Errorf("guard: unmap: %v", err)
		}
	})

	mem := mapping[page : page+size : page+size]
	if err := unix.Mprotect(mem, unix.PROT_READ|unix.PROT_WRITE); err != nil {
		tb.Fatalf("guard: make %d bytes readable: %v", size, err)
	}
	return mem
}
