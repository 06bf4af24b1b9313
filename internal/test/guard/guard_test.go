//go:build unix

package guard_test

import (
	"bytes"
	"os"
	"runtime"
	"runtime/debug"
	"testing"
	"unsafe"

	"github.com/hayrake/hayrake/internal/test/guard"
)

// faults reports whether reading data[i], with no bounds check, faults.
//
//go:nocheckptr
func faults(data []byte, i int) (faulted bool) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() { _, faulted = recover().(interface{ Addr() uintptr }) }()
	runtime.KeepAlive(*(*byte)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(data)), i)))
	return false
}

func TestReadingOutsideFaults(t *testing.T) {
	page := os.Getpagesize()
	for _, size := range []int{1, 100, page, page + 1} {
		region := guard.New(t, size)
		data := bytes.Repeat([]byte{'x'}, size)

		low := region.AtStart(data)
		if faults(low, 0) || !faults(low, -1) {
			t.Errorf("AtStart of %d bytes is not against the lower page", size)
		}
		high := region.AtEnd(data)
		if faults(high, size-1) || !faults(high, size) {
			t.Errorf("AtEnd of %d bytes is not against the upper page", size)
		}
	}
}

func TestPlacementCopiesTheData(t *testing.T) {
	for _, data := range []string{"", "hay"} {
		region := guard.New(t, len(data))
		for _, got := range [][]byte{region.AtStart([]byte(data)), region.AtEnd([]byte(data))} {
			if string(got) != data || cap(got) != len(data) {
				t.Errorf("placed %q with capacity %d, want %q with none spare", got, cap(got), data)
			}
		}
	}
}
