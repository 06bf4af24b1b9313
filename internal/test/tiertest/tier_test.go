package tiertest

import (
	"os"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/tier"
)

const wantVariable = "HAYRAKE_WANT_TIER"

// level is what the kernels are called with.
var level = tier.Default

func TestTheTierMeantIsTheOneThatRuns(t *testing.T) {
	cpu := dispatch.CPU()
	for user, got := range map[string]dispatch.Tier{
		"the kernel tests": dispatch.Tier(level.String()),
		"a Finder":         hayrake.MustCompile("needle").Plan().Tier,
		"a Set":            hayrake.MustCompileSet([]string{"hay", "rake"}).Plan().Tier,
	} {
		if got != cpu.Tier {
			t.Errorf("the tier of %s is %s, but the default is %s", user, got, cpu.Tier)
		}
	}
	got := string(cpu.Tier)
	if level == kernel.AVX512 && kernel.HasVBMI {
		got += "+vbmi"
	}
	switch want := os.Getenv(wantVariable); want {
	case got:
	case "":
		t.Skipf("running on %s; %s is not set", got, wantVariable)
	default:
		t.Errorf("running on %s, want %s: %+v", got, want, cpu)
	}
}
