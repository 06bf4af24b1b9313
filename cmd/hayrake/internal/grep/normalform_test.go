package grep

import (
	"strings"
	"testing"

	"github.com/hayrake/hayrake/internal/test/steps"
)

func TestPatternsWithOneNormalFormNeedNoCheck(t *testing.T) {
	if check, err := NewFormCheck([]string{"hay", "сено", "中文", "straße", "caf\xe9", ""}); check != nil || err != nil {
		t.Errorf("got %v, %v; want no check", check, err)
	}
}

func TestTextInThePatternsFormIsNeitherCopiedNorMatchedAgain(t *testing.T) {
	check, err := NewFormCheck([]string{"café", "한국"})
	if err != nil {
		t.Fatal(err)
	}
	text := []byte(strings.Repeat("café in 한국\n", 100_000))
	allocated := steps.Allocated(func() {
		// Any use of the nil matcher would panic.
		if miss := check.findMiss(nil, text, new([]byte)); miss != nil {
			t.Errorf("got the miss %+q", *miss)
		}
	})
	if limit := uint64(len(text) / 16); allocated > limit {
		t.Errorf("allocated %d bytes, want at most %d", allocated, limit)
	}
}
