//go:build peers

package peer

import "unsafe"

var foreign = []Peer{
	{Name: "glibc", Compile: compileGlibc},
	{Name: "vectorscan", Compile: compileVectorscan},
	{Name: "memchr", Compile: compileMemchr},
}

// address returns where b starts. It is never nil, which Rust and Vectorscan refuse even for no bytes.
func address(b []byte) unsafe.Pointer {
	if len(b) == 0 {
		return unsafe.Pointer(new(byte))
	}
	return unsafe.Pointer(&b[0])
}
