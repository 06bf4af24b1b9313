//go:build peers

package peer

/*
#cgo CFLAGS: -O2
#cgo LDFLAGS: -lhs
#cgo noescape vectorscan_count
#cgo nocallback vectorscan_count
#include <hs/hs.h>
#include <stdbool.h>
#include <stdlib.h>

struct tally {
	const char *text;
	unsigned long long length, next_end, last_end;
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

// A caseless match has a fixed number of runes but not of bytes. They need counting only close to the last match.
static int on_rune_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *context) {
	struct tally *t = context;
	if (to - t->last_end < 4 * t->length) {
		unsigned long long runes = 0;
		for (unsigned long long i = t->last_end; i < to; i++) {
			runes += (t->text[i] & 0xC0) != 0x80;
		}
		if (runes < t->length) {
			return 0;
		}
	}
	t->count++;
	t->last_end = to;
	return 0;
}

// A failed scan returns its error code, which is negative and so fails the check of the count.
static long long vectorscan_count(const hs_database_t *db, hs_scratch_t *scratch, const char *text, unsigned n,
		size_t m, bool in_runes) {
	struct tally t = {.text = text, .length = m};
	hs_error_t err = hs_scan(db, text, n, 0, scratch, in_runes ? on_rune_match : on_match, &t);
	return err == HS_SUCCESS ? t.count : err;
}
*/
import "C"

import (
	"errors"
	"fmt"
	"unicode/utf8"
	"unsafe"
)

func compileVectorscan(needle []byte) (Counter, error) {
	return vectorscanLiteral(needle, 0)
}

func compileVectorscanASCIICaseless(needle []byte) (Counter, error) {
	return vectorscanLiteral(needle, C.HS_FLAG_CASELESS)
}

func compileVectorscanCaseless(needle []byte) (Counter, error) {
	return vectorscanExpression(spellRunes(needle), C.HS_FLAG_CASELESS|C.HS_FLAG_UTF8|C.HS_FLAG_UCP, utf8.RuneCount(needle))
}

func compileVectorscanClasses(pattern []byte) (Counter, error) {
	var (
		info    *C.hs_expr_info_t
		failure *C.hs_compile_error_t
	)
	//nolint:gocritic // It objects to the pointer check that cgo generates.
	if C.hs_expression_info(cString(string(pattern)), C.HS_FLAG_DOTALL, &info, &failure) != C.HS_SUCCESS {
		return Counter{}, vectorscanError(failure)
	}
	defer C.free(unsafe.Pointer(info))
	return vectorscanExpression(string(pattern), C.HS_FLAG_DOTALL, int(info.min_width))
}

// vectorscanLiteral compiles needle in block mode, tuned for this CPU.
func vectorscanLiteral(needle []byte, flags C.unsigned) (Counter, error) {
	if needle[0] == 0 {
		// Vectorscan 5.4.9 takes a literal that starts with NUL for an empty one.
		return vectorscanExpression(spellBytes(needle), flags, len(needle))
	}
	var (
		db      *C.hs_database_t
		failure *C.hs_compile_error_t
	)
	//nolint:gocritic // It objects to the pointer check that cgo generates.
	code := C.hs_compile_lit((*C.char)(address(needle)), flags, C.size_t(len(needle)), C.HS_MODE_BLOCK, nil, &db, &failure)
	if code != C.HS_SUCCESS {
		return Counter{}, vectorscanError(failure)
	}
	return vectorscanCounter(db, len(needle), false)
}

// vectorscanExpression compiles an expression whose matches all have one length: in runes under HS_FLAG_UTF8,
// and otherwise in bytes.
func vectorscanExpression(expression string, flags C.unsigned, length int) (Counter, error) {
	var (
		db      *C.hs_database_t
		failure *C.hs_compile_error_t
	)
	//nolint:gocritic // It objects to the pointer check that cgo generates.
	if C.hs_compile(cString(expression), flags, C.HS_MODE_BLOCK, nil, &db, &failure) != C.HS_SUCCESS {
		return Counter{}, vectorscanError(failure)
	}
	return vectorscanCounter(db, length, flags&C.HS_FLAG_UTF8 != 0)
}

// vectorscanCounter takes over db.
func vectorscanCounter(db *C.hs_database_t, length int, inRunes bool) (Counter, error) {
	scratch, free, err := vectorscanScratch(db)
	if err != nil {
		return Counter{}, err
	}
	return Counter{
		Count: func(text []byte) int {
			return int(C.vectorscan_count(db, scratch, (*C.char)(address(text)), C.unsigned(len(text)),
				C.size_t(length), C.bool(inRunes)))
		},
		Free: free,
	}, nil
}

// vectorscanScratch takes over db and gives it scratch space. Calling free releases both.
func vectorscanScratch(db *C.hs_database_t) (_ *C.hs_scratch_t, free func(), _ error) {
	var scratch *C.hs_scratch_t
	//nolint:gocritic // It objects to the pointer check that cgo generates.
	if code := C.hs_alloc_scratch(db, &scratch); code != C.HS_SUCCESS {
		C.hs_free_database(db)
		return nil, nil, fmt.Errorf("allocating scratch space: error %d", code)
	}
	return scratch, func() {
		C.hs_free_scratch(scratch)
		C.hs_free_database(db)
	}, nil
}

// vectorscanError frees failure and returns its message.
func vectorscanError(failure *C.hs_compile_error_t) error {
	defer C.hs_free_compile_error(failure)
	return errors.New(C.GoString(failure.message))
}

func cString(s string) *C.char {
	return (*C.char)(address([]byte(s + "\x00")))
}
