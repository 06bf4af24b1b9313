package hayrake_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
)

func TestSetPlanFollowsTheOptions(t *testing.T) {
	patterns := []string{"hay", "rake"}
	for _, tier := range dispatch.Tiers() {
		for _, algorithm := range dispatch.SetAlgorithms() {
			plan := hayrake.MustCompileSet(patterns, hayrake.WithTier(tier), hayrake.WithAlgorithm(algorithm)).Plan()
			if plan.Algorithm != algorithm || plan.Tier != tier && plan.Tier != dispatch.Generic || plan.Reason == "" {
				t.Errorf("asked for %s on %s, got %v", algorithm, tier, plan)
			}
		}
	}
}

func TestCompileSetFailsWithTheCause(t *testing.T) {
	good := []string{"hay", "rake"}
	for _, test := range []struct {
		patterns []string
		opts     []hayrake.Option
		cause    string
	}{
		{good, []hayrake.Option{hayrake.LeftmostLongest(), hayrake.Overlapping()}, "LeftmostLongest"},
		{nil, []hayrake.Option{hayrake.Overlapping(), hayrake.LeftmostLongest()}, "Overlapping"},
		{good, []hayrake.Option{hayrake.WithAlgorithm("no-such-algorithm")}, "no-such-algorithm"},
		{nil, []hayrake.Option{hayrake.WithAlgorithm("no-such-algorithm")}, "no-such-algorithm"},
		{good, []hayrake.Option{hayrake.WithAlgorithm("kmp")}, "kmp"},
		{good, []hayrake.Option{hayrake.WithTier("no-such-tier")}, "no-such-tier"},
		{append(randomWords(37, 4), "", "hay"), nil, "37"},
	} {
		if set, err := hayrake.CompileSet(test.patterns, test.opts...); set != nil || err == nil || !strings.Contains(err.Error(), test.cause) {
			t.Errorf("set %p, error %v; want only an error that names %s", set, err, test.cause)
		}
	}
}

func TestMustCompileSetPanicsWithTheCause(t *testing.T) {
	defer func() {
		if message := fmt.Sprint(recover()); !strings.Contains(message, "empty") {
			t.Errorf("recovered %s, want the cause", message)
		}
	}()
	hayrake.MustCompileSet([]string{"hay", ""})
}

func TestLeftmostLongestLeavesAFinderAlone(t *testing.T) {
	if got := hayrake.MustCompile("aba", hayrake.LeftmostLongest()).CountString("abababa"); got != 2 {
		t.Errorf("Count = %d, want 2", got)
	}
}
