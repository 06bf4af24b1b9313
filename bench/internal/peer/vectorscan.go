//go:build peers

package peer

/*
#cgo CFLAGS: -O2
#cgo LDFLAGS: -lhs
#cgo noescape vectorscan_count
#cgo nocallback vectorscan_count
#include <hs/hs.h>

struct tally {
	unsigned long long length, next_end;
	long long count;
};

// Vectorscan reports the end of every occurrence, in order. The needle's length gives the start, which
// spares it the cost of tracking starts itself.
static int on_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *context) {
	struct tally *t = context;
	int apart = to >= t->next_end;
	t->count += apart;
	t->next_end = apart ? to + t->length : t->next_end;
	return 0;
}

// A failed scan returns its error code, which is negative and so fails the check of the count.
static long long vectorscan_count(const hs_database_t *db, hs_scratch_t *scratch, const char *text, unsigned n, size_t m) {
	struct tally t = {.length = m};
	hs_error_t err = hs_scan(db, text, n, 0, scratch, on_match, &t);
	return err == HS_SUCCESS ? t.count : err;
}
*/
import "C"

import (
	"errors"
	"fmt"
)

// compileVectorscan builds a database and its scratch space.
func compileVectorscan(needle []byte) (Counter, error) {
	db, err := vectorscanDatabase(needle)
	if err != nil {
		return Counter{}, err
	}
	m := C.size_t(len(needle))
	var scratch *C.hs_scratch_t
	if code := C.hs_alloc_scratch(db, &scratch); code != C.HS_SUCCESS {
		C.hs_free_database(db)
		return Counter{}, fmt.Errorf("allocating scratch space: error %d", code)
	}
	return Counter{
		Count: func(text []byte) int {
			return int(C.vectorscan_count(db, scratch, (*C.char)(address(text)), C.unsigned(len(text)), m))
		},
		Free: func() {
			C.hs_free_scratch(scratch)
			C.hs_free_database(db)
		},
	}, nil
}

// vectorscanDatabase compiles needle in block mode, tuned for this CPU.
func vectorscanDatabase(needle []byte) (*C.hs_database_t, error) {
	var (
		db      *C.hs_database_t
		failure *C.hs_compile_error_t
		code    C.hs_error_t
	)
	if needle[0] != 0 {
		code = C.hs_compile_lit((*C.char)(address(needle)), 0, C.size_t(len(needle)), C.HS_MODE_BLOCK, nil, &db, &failure)
	} else {
		// Vectorscan 5.4.9 takes a literal that starts with NUL for an empty one, so spell it as an expression.
		code = C.hs_compile((*C.char)(address(expression(needle))), 0, C.HS_MODE_BLOCK, nil, &db, &failure)
	}
	if code != C.HS_SUCCESS {
		defer C.hs_free_compile_error(failure)
		return nil, errors.New(C.GoString(failure.message))
	}
	return db, nil
}

// expression returns a C string that matches needle. It leaves letters bare to stay within Vectorscan's
// limit on the length of a pattern.
func expression(needle []byte) []byte {
	var out []byte
	for _, c := range needle {
		if 'a' <= c|0x20 && c|0x20 <= 'z' {
			out = append(out, c)
		} else {
			out = fmt.Appendf(out, `\x%02x`, c)
		}
	}
	return append(out, 0)
}
