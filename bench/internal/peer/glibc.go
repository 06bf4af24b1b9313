//go:build peers

package peer

/*
#cgo CFLAGS: -O2 -D_GNU_SOURCE
#cgo noescape glibc_count
#cgo nocallback glibc_count
#include <string.h>

static size_t glibc_count(const char *text, size_t n, const char *needle, size_t m) {
	const char *end = text + n;
	size_t count = 0;
	while ((text = memmem(text, end - text, needle, m)) != NULL) {
		count++;
		text += m;
	}
	return count;
}
*/
import "C"

// compileGlibc has nothing to prepare: memmem builds its tables anew in every call.
func compileGlibc(needle []byte) (Counter, error) {
	p, m := (*C.char)(address(needle)), C.size_t(len(needle))
	return Counter{Count: func(text []byte) int {
		return int(C.glibc_count((*C.char)(address(text)), C.size_t(len(text)), p, m))
	}}, nil
}
