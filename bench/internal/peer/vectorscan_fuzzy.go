//go:build peers

package peer

/*
#cgo noescape vectorscan_count_each
#cgo nocallback vectorscan_count_each
#include <hs/hs.h>
#include <stdbool.h>
#include <stdint.h>

static hs_database_t *vectorscan_compile_fuzzy(const char *expression, unsigned k, bool substitutions_only,
		hs_compile_error_t **failure) {
	hs_expr_ext_t limit = {.flags = HS_EXT_FLAG_EDIT_DISTANCE, .edit_distance = k};
	if (substitutions_only) {
		limit = (hs_expr_ext_t){.flags = HS_EXT_FLAG_HAMMING_DISTANCE, .hamming_distance = k};
	}
	const hs_expr_ext_t *limits = &limit;
	unsigned flags = HS_FLAG_DOTALL, id = 0;
	hs_database_t *db = NULL;
	hs_compile_ext_multi(&expression, &flags, &id, &limits, 1, HS_MODE_BLOCK, NULL, &db, failure);
	return db;
}

static int on_end(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *count) {
	++*(int32_t *)count;
	return 0;
}

// A failed scan counts as its error code, which is negative and so fails the check of the count.
static void vectorscan_count_each(const hs_database_t *db, hs_scratch_t *scratch, const char *text, unsigned size,
		const int32_t *starts, int32_t *counts, size_t haystacks) {
	for (size_t i = 0; i < haystacks; i++) {
		int32_t count = 0;
		hs_error_t err = hs_scan(db, text + starts[i], size, 0, scratch, on_end, &count);
		counts[i] = err == HS_SUCCESS ? count : err;
	}
}
*/
import "C"

// compileVectorscanFuzzy compiles in block mode, tuned for this CPU. Vectorscan allows no errors in its UTF-8 mode.
func compileVectorscanFuzzy(q FuzzyQuery) (FuzzyCounter, error) {
	if !q.ASCII {
		return FuzzyCounter{}, errCountsBytes
	}
	var failure *C.hs_compile_error_t
	//nolint:gocritic // It objects to the pointer check that cgo generates.
	db := C.vectorscan_compile_fuzzy(cString(spellBytes(q.Needle)), C.unsigned(q.MaxErrors), C.bool(q.SubstitutionsOnly), &failure)
	if db == nil {
		return FuzzyCounter{}, vectorscanError(failure)
	}
	scratch, free, err := vectorscanScratch(db)
	if err != nil {
		return FuzzyCounter{}, err
	}
	return FuzzyCounter{
		CountEach: func(text []byte, size int, starts, counts []int32) {
			C.vectorscan_count_each(db, scratch, (*C.char)(address(text)), C.unsigned(size),
				(*C.int32_t)(&starts[0]), (*C.int32_t)(&counts[0]), C.size_t(len(starts)))
		},
		Free: free,
	}, nil
}
