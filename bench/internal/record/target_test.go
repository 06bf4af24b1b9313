package record

import (
	"slices"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/bench/internal/result/resulttest"
)

func TestTargetIsSavedWholeOrNotAtAll(t *testing.T) {
	whole := result.Target{Subject: "a", Rival: "b", Text: "c", From: 1, To: 2, AtLeast: 3, MeanAtLeast: 4, MemoryAtMost: 5}
	run := resulttest.Run("")
	run.Suites[0].Targets = []result.Target{{Subject: "a", Rival: "b", FromPatterns: 1, ToPatterns: 2, AtLeast: 3}, whole}
	data, err := Encode(run)
	if err != nil {
		t.Fatal(err)
	}
	read, err := Decode(data)
	if err != nil {
		t.Fatal(err)
	}
	if got := read.Suites[0].Targets; !slices.Equal(got, []result.Target{whole}) {
		t.Errorf("targets %+v", got)
	}
}
