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

// WordBytes views words as bytes, with no copy.
func WordBytes(words []uint64) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), 8*len(words))
}

// Tables views eight words as two tables of 16 bytes, with no copy.
func Tables[T ~[2][16]byte](words []uint32) *T { return (*T)(unsafe.Pointer((*[8]uint32)(words))) }

// FirstOf is First for a slice.
func FirstOf[T int | byte](s []T) *T { return unsafe.SliceData(s) }

// Address returns p as the address of a byte, for assembly that knows the layout.
func Address[T any](p *T) *byte { return (*byte)(unsafe.Pointer(p)) }
