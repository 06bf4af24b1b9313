// Package machine describes where the program runs and what it was built from. It records nothing that
// identifies a host or a user.
package machine

import (
	"cmp"
	"runtime"
	"runtime/debug"

	"github.com/klauspost/cpuid/v2"

	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/dispatch"
)

// Hardware describes this machine.
func Hardware() result.Machine {
	cpu, cache := dispatch.CPU(), cpuid.CPU.Cache
	return result.Machine{
		CPU: cmp.Or(cpu.Model, "unknown CPU"), Features: cpu.Features, Threads: runtime.NumCPU(),
		L1: max(cache.L1D, 0), L2: max(cache.L2, 0), L3: max(cache.L3, 0),
		OS: runtime.GOOS, Arch: runtime.GOARCH, Tier: string(cpu.Tier),
	}
}

// Program describes this binary.
func Program() result.Build {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return describeBuild(nil)
	}
	return describeBuild(info.Settings)
}

// describeBuild takes the commit and the tags from settings. The others can hold a user's paths.
func describeBuild(settings []debug.BuildSetting) result.Build {
	build := result.Build{Go: runtime.Version()}
	for _, s := range settings {
		switch s.Key {
		case "vcs.revision":
			build.Commit = s.Value
		case "vcs.modified":
			build.Modified = s.Value == "true"
		case "-tags":
			build.Tags = s.Value
		}
	}
	return build
}
