//go:build linux && (amd64 || arm64)

package fuzz

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/regexp"
)

// zeros returns at least n zero bytes that take little memory until they are
// written: one small file, mapped over and over. An untouched anonymous mapping
// will not do, as some kernels give it real pages when it is read.
func zeros(t *testing.T, n int) []byte {
	t.Helper()
	const piece = 2 << 20
	n = (n + piece - 1) / piece * piece
	text, err := unix.Mmap(-1, 0, n, unix.PROT_NONE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil {
		t.Skipf("cannot reserve %d bytes: %v", n, err)
	}
	t.Cleanup(func() {
		if err := unix.Munmap(text); err != nil {
			t.Error(err)
		}
	})

	file, err := os.Create(filepath.Join(t.TempDir(), "zeros"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if _, err := file.Write(make([]byte, piece)); err != nil {
		t.Fatal(err)
	}
	for i := 0; i < n; i += piece {
		if _, err := unix.MmapPtr(int(file.Fd()), 0, unsafe.Pointer(&text[i]), piece,
			unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_FIXED|unix.MAP_NORESERVE); err != nil {
			t.Skipf("cannot map %d bytes: %v", n, err)
		}
	}
	return text
}

func TestOffsetsAreNotCutTo32Bits(t *testing.T) {
	if testing.Short() {
		t.Skip("searches 4 GiB")
	}
	const at = 1<<32 + 12_345
	text := zeros(t, at+1<<20)
	long := newGenerator(15).random([]byte("abcdefghijklmnopqrstuvwxyz"), 3000)
	short := []byte("A NEEDLE")
	copy(text[at:], long)
	copy(text[at+len(long):], short)

	forEachSubject(t, everyWay(), func(t *testing.T, s subject) {
		for start, needle := range map[int][]byte{at: long, at + len(long): short} {
			if s.way == oneShot {
				if err := errors.Join(
					expect("Index", hayrake.Index(text, needle), start),
					expect("LastIndex", hayrake.LastIndex(text, needle), start),
				); err != nil {
					t.Errorf("needle of %d bytes:\n%v", len(needle), err)
				}
				continue
			}
			finder, err := s.compile(needle, exact)
			if err != nil && mayRefuse(s.way, needle) {
				continue
			}
			if err != nil {
				t.Fatal(err)
			}
			err = expect("LastIndex", finder.LastIndex(text), start)
			// Some of the named algorithms would need a minute to get there forwards.
			if s.way == dispatched {
				err = errors.Join(err, verifyAll(finder.All(text), problem{length: len(needle)}, []int{start}, false))
			}
			if err != nil {
				t.Errorf("needle of %d bytes:\n%v", len(needle), err)
			}
		}
	})
}

func TestOffsetsOfOtherSearchesAreNotCutTo32Bits(t *testing.T) {
	if testing.Short() {
		t.Skip("searches 4 GiB")
	}
	const at, word = 1<<32 + 12_345, "Ra\u212ae 42"
	text := zeros(t, at+1<<20)
	copy(text[at:], word)
	span := func(m hayrake.Match, _ bool) []int { return []int{m.Start, m.End} }
	for name, got := range map[string][]int{
		"caseless": span(hayrake.MustCompile("rake 42", hayrake.IgnoreCase()).Find(text)),
		"classes":  span(hayrake.MustCompileClasses(`[Rr]a.{5}\d\d`).Find(text)),
		"set":      span(hayrake.MustCompileSet([]string{"hay", "rake 42"}, hayrake.IgnoreCase()).Find(text)),
		"regexp":   regexp.MustCompile(`Ra\pL+ \d+`).FindIndex(text),
	} {
		if want := []int{at, at + len(word)}; !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}
