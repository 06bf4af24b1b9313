// Package guard lets tests put data against unreadable pages, so that a load
// of even one byte outside a slice faults. Neither bounds checks nor the race
// detector see such a load when assembly makes it.
package guard

import "testing"

// A Region is readable memory between two unreadable pages. It holds one piece
// of data at a time: placing another may overwrite it. Bytes that a placement
// does not cover keep their values.
type Region struct {
	mem []byte
}

// New maps a Region of at least size bytes and frees it when tb ends. On
// systems other than Unix it is plain memory, and nothing faults.
func New(tb testing.TB, size int) *Region {
	tb.Helper()
	return &Region{mem: allocate(tb, size)}
}

// AtStart returns a copy of data whose first byte follows the lower unreadable
// page. The copy has no spare capacity. AtStart panics if data does not fit.
func (r *Region) AtStart(data []byte) []byte {
	return r.place(0, data)
}

// AtEnd returns a copy of data whose last byte precedes the upper unreadable
// page. It panics if data does not fit.
func (r *Region) AtEnd(data []byte) []byte {
	return r.place(len(r.mem)-len(data), data)
}

func (r *Region) place(start int, data []byte) []byte {
	if len(data) > len(r.mem) {
		panic("guard: data is larger than the region")
	}
	end := start + len(data)
	placed := r.mem[start:end:end]
	copy(placed, data)
	return placed
}
