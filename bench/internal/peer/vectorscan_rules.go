//go:build peers

package peer

/*
#cgo noescape vectorscan_occurring
#cgo nocallback vectorscan_occurring
#include <hs/hs.h>
#include <stdlib.h>
#include <string.h>

// Each expression in joined ends with a NUL.
static hs_database_t *vectorscan_compile_rules(const char *joined, unsigned count, hs_compile_error_t **failure) {
	const char **expressions = calloc(count, sizeof *expressions);
	unsigned *flags = calloc(count, sizeof *flags), *ids = calloc(count, sizeof *ids);
	if (!expressions || !flags || !ids) {
		abort();
	}
	for (unsigned i = 0; i < count; i++) {
		expressions[i] = joined;
		flags[i] = HS_FLAG_SINGLEMATCH;
		ids[i] = i;
		joined += strlen(joined) + 1;
	}
	hs_database_t *db = NULL;
	hs_compile_multi(expressions, flags, ids, count, HS_MODE_BLOCK, NULL, &db, failure);
	free(expressions);
	free(flags);
	free(ids);
	return db;
}

struct occurring {
	unsigned *ids;
	int count;
};

static int on_rule_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *context) {
	struct occurring *found = context;
	found->ids[found->count++] = id;
	return 0;
}

// It returns how many ids it wrote, which in single-match mode is at most one for each expression. A failed scan
// returns its error code, which is negative.
static int vectorscan_occurring(const hs_database_t *db, hs_scratch_t *scratch, const char *text, unsigned n, unsigned *ids) {
	struct occurring found = {.ids = ids};
	hs_error_t err = hs_scan(db, text, n, 0, scratch, on_rule_match, &found);
	return err == HS_SUCCESS ? found.count : err;
}
*/
import "C"

import "strings"

// compileVectorscanRules compiles one database in block mode, tuned for this CPU. It reads bytes, not runes, because
// Vectorscan's UTF-8 mode is undefined on invalid text.
func compileVectorscanRules(rules []string) (RuleSet, error) {
	var (
		joined  strings.Builder
		failure *C.hs_compile_error_t
	)
	for _, rule := range rules {
		joined.WriteString(strings.ReplaceAll(rule, "\x00", `\x00`) + "\x00")
	}
	//nolint:gocritic // It objects to the pointer check that cgo generates.
	db := C.vectorscan_compile_rules(cString(joined.String()), C.unsigned(len(rules)), &failure)
	if db == nil {
		return RuleSet{}, vectorscanError(failure)
	}
	scratch, free, err := vectorscanScratch(db)
	if err != nil {
		return RuleSet{}, err
	}
	ids := make([]C.unsigned, len(rules))
	return RuleSet{
		AppendOccurring: func(dst []int, text []byte) []int {
			count := C.vectorscan_occurring(db, scratch, (*C.char)(address(text)), C.unsigned(len(text)), &ids[0])
			if count < 0 {
				// No rule has a negative index, so the error code fails the check of the answer.
				return append(dst, int(count))
			}
			for _, id := range ids[:count] {
				dst = append(dst, int(id))
			}
			return dst
		},
		Free: free,
	}, nil
}
