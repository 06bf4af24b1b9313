package hayrake_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
)

func TestPlanFollowsTheOptions(t *testing.T) {
	for _, tier := range dispatch.Tiers() {
		for _, algorithm := range dispatch.Algorithms() {
			plan := hayrake.MustCompile("needle", hayrake.WithTier(tier), hayrake.WithAlgorithm(algorithm)).Plan()
			// An algorithm without kernels may say that it runs on a lower tier.
			if plan.Algorithm != algorithm || plan.Tier != tier && plan.Tier != dispatch.Generic {
				t.Errorf("asked for %s on %s, got %v", algorithm, tier, plan)
			}
		}
		if plan := hayrake.MustCompile("needle", hayrake.WithTier(tier)).Plan(); plan.Tier != tier {
			t.Errorf("asked for %s, got %v", tier, plan)
		}
	}
}

func TestPlanExplainsItself(t *testing.T) {
	for _, m := range []int{0, 1, 2, 16, 100, 5000} {
		plan := hayrake.MustCompile(strings.Repeat("haystack", m)[:m]).Plan()
		for _, part := range []string{plan.Algorithm, string(plan.Tier), plan.Reason} {
			if part == "" || !strings.Contains(plan.String(), part) {
				t.Errorf("needle of %d bytes: %#v prints as %q", m, plan, plan)
			}
		}
	}
}

func TestBadOptionsFailWithTheCause(t *testing.T) {
	options := map[string]hayrake.Option{
		"no-such-algorithm": hayrake.WithAlgorithm("no-such-algorithm"),
		"no-such-tier":      hayrake.WithTier("no-such-tier"),
	}
	for _, tier := range []dispatch.Tier{dispatch.SSE4, dispatch.AVX2} {
		if !slices.Contains(dispatch.Tiers(), tier) {
			options[string(tier)] = hayrake.WithTier(tier)
		}
	}
	for cause, option := range options {
		for _, needle := range []string{"", "n", "needle"} {
			if f, err := hayrake.Compile(needle, option); f != nil || err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("Compile(%q): finder %p, error %v; want only an error that names %s", needle, f, err, cause)
			}
		}
	}
}

func TestMustCompilePanicsWithTheCause(t *testing.T) {
	defer func() {
		if message := fmt.Sprint(recover()); !strings.Contains(message, "no-such-algorithm") {
			t.Errorf("recovered %s, want the algorithm's name", message)
		}
	}()
	hayrake.MustCompile("needle", hayrake.WithAlgorithm("no-such-algorithm"))
}
