package machine

import (
	"runtime"
	"runtime/debug"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/dispatch"
)

func TestHardware(t *testing.T) {
	got := Hardware()
	if got.OS != runtime.GOOS || got.Arch != runtime.GOARCH || got.Tier != string(dispatch.CPU().Tier) {
		t.Errorf("another platform or tier than this one: %+v", got)
	}
	// The result file has 0 for a cache of unknown size, where cpuid has -1.
	if got.CPU == "" || got.Threads < 1 || min(got.L1, got.L2, got.L3) < 0 {
		t.Errorf("a missing or negative value: %+v", got)
	}
}

func TestBuildTakesTheCommitAndTags(t *testing.T) {
	got := describeBuild([]debug.BuildSetting{
		{Key: "vcs.revision", Value: "abc"},
		{Key: "vcs.modified", Value: "true"},
		{Key: "-tags", Value: "peers"},
		{Key: "CGO_CFLAGS", Value: "-I/home/someone"},
	})
	if want := (result.Build{Go: runtime.Version(), Commit: "abc", Modified: true, Tags: "peers"}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
