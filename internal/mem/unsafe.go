// Package mem holds the library's few operations on raw memory.
package mem

import "unsafe"

// Bytes views a string or a byte slice as bytes, with no copy. The caller must
// not write to the result.
func Bytes[T ~string | ~[]byte](text T) []byte {
	s := String(text)
	return unsafe.Slice(unsafe.StringData(s), len(s))
}

// String views a string or a byte slice as a string, with no copy. The result
// must not be kept past a change to the bytes.
func String[T ~string | ~[]byte](text T) string {
	return *(*string)(unsafe.Pointer(&text)) // a slice's header begins as a string's does
}

// First returns the address of s's first byte, with no check that it has one.
func First(s string) *byte { return unsafe.StringData(s) }

// Misalignment returns how far b[i] lies past the start of its cache line.
func Misalignment(b []byte, i int) int {
	return int((uintptr(unsafe.Pointer(unsafe.SliceData(b))) + uintptr(i)) % 64)
}
