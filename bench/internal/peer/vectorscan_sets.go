//go:build peers

package peer

/*
#cgo noescape vectorscan_count_all
#cgo nocallback vectorscan_count_all
#include <hs/hs.h>
#include <stdlib.h>

static hs_database_t *vectorscan_compile_set(const char *joined, const size_t *lengths, unsigned count, unsigned flag,
		hs_compile_error_t **failure) {
	const char **patterns = calloc(count, sizeof *patterns);
	unsigned *flags = calloc(count, sizeof *flags), *ids = calloc(count, sizeof *ids);
	if (!patterns || !flags || !ids) {
		abort();
	}
	for (unsigned i = 0; i < count; joined += lengths[i++]) {
		patterns[i] = joined;
		flags[i] = flag;
		ids[i] = i;
	}
	hs_database_t *db = NULL;
	hs_compile_lit_multi(patterns, flags, ids, lengths, count, HS_MODE_BLOCK, NULL, &db, failure);
	free(patterns);
	free(flags);
	free(ids);
	return db;
}

static size_t vectorscan_size(const hs_database_t *db) {
	size_t size = 0;
	hs_database_size(db, &size);
	return size;
}

static int on_any_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *count) {
	++*(long long *)count;
	return 0;
}

// A failed scan returns its error code, which is negative and so fails the check of the count.
static long long vectorscan_count_all(const hs_database_t *db, hs_scratch_t *scratch, const char *text, unsigned n) {
	long long count = 0;
	hs_error_t err = hs_scan(db, text, n, 0, scratch, on_any_match, &count);
	return err == HS_SUCCESS ? count : err;
}
*/
import "C"

import "bytes"

// compileVectorscanSet compiles literals in block mode, tuned for this CPU.
func compileVectorscanSet(patterns [][]byte, foldASCII bool) (Counter, error) {
	var (
		flag    C.unsigned
		failure *C.hs_compile_error_t
	)
	if foldASCII {
		flag = C.HS_FLAG_CASELESS
	}
	joined, lengths := append(bytes.Join(patterns, nil), 0), patternLengths(patterns)
	//nolint:gocritic // It objects to the pointer check that cgo generates.
	db := C.vectorscan_compile_set((*C.char)(address(joined)), &lengths[0], C.unsigned(len(lengths)), flag, &failure)
	if db == nil {
		return Counter{}, vectorscanError(failure)
	}
	scratch, free, err := vectorscanScratch(db)
	if err != nil {
		return Counter{}, err
	}
	return Counter{
		Count: func(text []byte) int {
			return int(C.vectorscan_count_all(db, scratch, (*C.char)(address(text)), C.unsigned(len(text))))
		},
		Free:          free,
		ForeignMemory: int(C.vectorscan_size(db)),
	}, nil
}
