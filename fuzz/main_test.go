package fuzz

import (
	"runtime"
	"testing"
)

// The tests compile many Finders and keep few. With so small a live heap the
// runtime would collect all the time, and keep returning pages to the system
// only to fault them in again. The ballast is never touched.
func TestMain(m *testing.M) {
	ballast := make([]byte, 32<<20)
	m.Run()
	runtime.KeepAlive(ballast)
}
