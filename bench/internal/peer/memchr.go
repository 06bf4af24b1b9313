//go:build peers

package peer

/*
// build-peers.sh builds this library.
#cgo LDFLAGS: ${SRCDIR}/../../rust/target/release/libpeers.a -lpthread -ldl -lm
#cgo noescape rust_memchr_count
#cgo nocallback rust_memchr_count
#cgo noescape rust_memchr_list
#cgo nocallback rust_memchr_list
#include <stddef.h>
#include <stdint.h>

typedef struct rust_finder rust_finder;

rust_finder *rust_memchr_new(const char *needle, size_t len);
size_t rust_memchr_count(const rust_finder *finder, const char *text, size_t len);
size_t rust_memchr_list(const rust_finder *finder, const char *text, size_t len, size_t page_size, int32_t *starts, size_t room);
void rust_memchr_free(rust_finder *finder);
*/
import "C"

import "unsafe"

// compileMemchr builds a memmem::Finder of Rust's memchr crate.
func compileMemchr(needle []byte) (Counter, error) {
	finder := C.rust_memchr_new((*C.char)(address(needle)), C.size_t(len(needle)))
	return Counter{
		Count: func(text []byte) int {
			return int(C.rust_memchr_count(finder, (*C.char)(address(text)), C.size_t(len(text))))
		},
		List: func(buffer []int32, text []byte, pageSize int) []int32 {
			for {
				found := int(C.rust_memchr_list(finder, (*C.char)(address(text)), C.size_t(len(text)), C.size_t(pageSize),
					(*C.int32_t)(unsafe.SliceData(buffer)), C.size_t(cap(buffer))))
				if found <= cap(buffer) {
					return buffer[:found]
				}
				buffer = make([]int32, found)
			}
		},
		Free: func() { C.rust_memchr_free(finder) },
	}, nil
}
