//go:build peers

package peer

/*
// memchr.go links the library that holds these.
#cgo noescape rust_set_count
#cgo nocallback rust_set_count
#include <stdbool.h>
#include <stddef.h>

typedef struct rust_set rust_set;

rust_set *rust_set_new(const char *joined, const size_t *lengths, size_t count, bool fold_ascii);
size_t rust_set_count(const rust_set *set, const char *text, size_t len);
size_t rust_set_memory(const rust_set *set);
void rust_set_free(rust_set *set);
*/
import "C"

import (
	"bytes"
	"errors"
)

// compileAhoCorasick builds a leftmost-first DFA of Rust's aho-corasick crate.
func compileAhoCorasick(patterns [][]byte, foldASCII bool) (Counter, error) {
	lengths := patternLengths(patterns)
	set := C.rust_set_new((*C.char)(address(bytes.Join(patterns, nil))), &lengths[0], C.size_t(len(lengths)), C.bool(foldASCII))
	if set == nil {
		return Counter{}, errors.New("too many states")
	}
	return Counter{
		Count: func(text []byte) int {
			return int(C.rust_set_count(set, (*C.char)(address(text)), C.size_t(len(text))))
		},
		Free:          func() { C.rust_set_free(set) },
		ForeignMemory: int(C.rust_set_memory(set)),
	}, nil
}

func patternLengths(patterns [][]byte) []C.size_t {
	lengths := make([]C.size_t, len(patterns))
	for i, pattern := range patterns {
		lengths[i] = C.size_t(len(pattern))
	}
	return lengths
}
