//go:build peers

package peer

/*
#cgo CFLAGS: -O2
#cgo LDFLAGS: -ledlib
#cgo noescape edlib_count_each
#cgo nocallback edlib_count_each
#include <edlib.h>
#include <stdint.h>

// EDLIB_MODE_HW is the infix mode, and EDLIB_TASK_DISTANCE finds ends but no starts.
static EdlibAlignResult edlib_search(const char *needle, int m, int k, const char *text, int n) {
	return edlibAlign(needle, m, text, n, edlibNewAlignConfig(k, EDLIB_MODE_HW, EDLIB_TASK_DISTANCE, NULL, 0));
}

// A failed search counts as -1, which fails the check of the count.
static void edlib_count_each(const char *needle, int m, int k, const char *text, int size,
		const int32_t *starts, int32_t *counts, size_t haystacks) {
	for (size_t i = 0; i < haystacks; i++) {
		EdlibAlignResult found = edlib_search(needle, m, k, text + starts[i], size);
		counts[i] = found.status == EDLIB_STATUS_OK ? found.numLocations : -1;
		edlibFreeAlignResult(found);
	}
}
*/
import "C"

import (
	"errors"
	"os"
	"regexp"
	"unsafe"

	"github.com/hayrake/hayrake/bench/internal/oracle"
)

// compileEdlib has nothing to prepare: edlib builds its tables anew in every call.
func compileEdlib(q FuzzyQuery) (FuzzyCounter, error) {
	switch {
	case !q.ASCII:
		return FuzzyCounter{}, errCountsBytes
	case q.SubstitutionsOnly:
		return FuzzyCounter{}, errors.New("it cannot allow substitutions only")
	}
	needle, m, k := (*C.char)(address(q.Needle)), C.int(len(q.Needle)), C.int(q.MaxErrors)
	return FuzzyCounter{
		BestOnly: true,
		CountEach: func(text []byte, size int, starts, counts []int32) {
			C.edlib_count_each(needle, m, k, (*C.char)(address(text)), C.int(size),
				(*C.int32_t)(&starts[0]), (*C.int32_t)(&counts[0]), C.size_t(len(starts)))
		},
		Ends: func(text []byte) []oracle.End {
			found := C.edlib_search(needle, m, k, (*C.char)(address(text)), C.int(len(text)))
			defer C.edlibFreeAlignResult(found)
			var ends []oracle.End
			for _, lastByte := range unsafe.Slice(found.endLocations, found.numLocations) {
				ends = append(ends, oracle.End{Offset: int(lastByte) + 1, Errors: int(found.editDistance)})
			}
			return ends
		},
	}, nil
}

var errCountsBytes = errors.New("its errors count bytes, and the text is not ASCII")

// edlibVersion reads the version from the name of the shared library that this process has loaded, because neither
// edlib's functions nor its header tell it.
func edlibVersion() string {
	mappings, err := os.ReadFile("/proc/self/maps")
	found := regexp.MustCompile(`/libedlib\.so\.([\d.]+)`).FindSubmatch(mappings)
	if err != nil || found == nil {
		return unknownVersion
	}
	return string(found[1])
}
