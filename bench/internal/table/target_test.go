package table

import (
	"strings"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/bench/internal/result/resulttest"
)

func TestEachBoundOfATargetIsJudged(t *testing.T) {
	s := resulttest.Run("").Suites[0]
	s.Versions = map[string]string{"bytes": "1.2"}
	s.Targets = []result.Target{{Subject: "Finder", Rival: "bytes", AtLeast: 0.9, MeanAtLeast: 3}}
	var out strings.Builder
	if err := New(&out, s.Layout).Summary(s.Cells); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		"target missed: Finder at least 0.9x bytes 1.2; reached 0.50x on prose, haystack 2KiB, needle 4\n",
		"target met: Finder at a geometric mean of 3x bytes 1.2; reached 4.00x on 3 cells\n",
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in:\n%s", want, out.String())
		}
	}
}

func TestMemoryTargetIsJudged(t *testing.T) {
	s := resulttest.Run("").Suites[0]
	s.Targets = []result.Target{{Subject: "Finder", Rival: "bytes", MemoryAtMost: 4}}
	s.Cells[0].Figures[0].Memory, s.Cells[0].Figures[1].Memory = 2e6, 1e6
	s.Cells[1].Figures[0].Memory, s.Cells[1].Figures[1].Memory = 9e6, 2e6
	var out strings.Builder
	err := New(&out, s.Layout).Summary(s.Cells)
	if want := "target missed: Finder at most 4x the memory of bytes; reached 4.50x on 9.00 MB against 2.00 MB\n"; err != nil || !strings.Contains(out.String(), want) {
		t.Errorf("error %v, and no %q in:\n%s", err, want, out.String())
	}
}
