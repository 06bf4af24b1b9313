package tier

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hayrake/hayrake/internal/kernel"
)

// A machine is all that the decision knows of the CPU, the system and the build.
type machine struct {
	arch      string
	supported []kernel.Level // lowest first, from Generic
	throttles bool
}

// An outcome is what became of the variable's setting.
type outcome uint8

const (
	unset outcome = iota
	obeyed
	unavailable
	misspelt
	foreign
)

// A decision keeps facts and no prose, so that start-up formats nothing.
type decision struct {
	usable  []kernel.Level
	level   kernel.Level
	setting string
	outcome outcome
}

// architectures gives the one on which each level can run. Generic has none.
var architectures = [...]string{kernel.SSE4: "amd64", kernel.AVX2: "amd64", kernel.AVX512: "amd64", kernel.NEON: "arm64"}

// decide has an answer for every setting: a library must not fail over its host's
// environment.
func decide(m machine, setting string) decision {
	d := decision{usable: m.supported, setting: strings.TrimSpace(setting)}
	switch limit, known := kernel.Parse(strings.ToLower(d.setting)); {
	case d.setting == "":
	case !known:
		d.outcome = misspelt
	case limit != kernel.Generic && architectures[limit] != m.arch:
		d.outcome = foreign
	case !slices.Contains(m.supported, limit):
		d.outcome = unavailable
	default:
		d.outcome, d.usable = obeyed, m.supported[:slices.Index(m.supported, limit)+1]
	}
	d.level = d.highest()
	if d.level == kernel.AVX512 && m.throttles && d.outcome != obeyed {
		d.level = kernel.AVX2
	}
	return d
}

func (d decision) highest() kernel.Level { return d.usable[len(d.usable)-1] }

func (d decision) reason() string {
	why := "the highest tier that this CPU, system and build can run"
	if d.level != d.highest() {
		why = fmt.Sprintf("this model slows down under 512-bit work, so avx512 runs only if WithTier or %s names it", Variable)
	}
	switch d.outcome {
	case obeyed:
		return fmt.Sprintf("%s=%s asks for it", Variable, d.setting)
	case unavailable:
		return fmt.Sprintf("%s; %s=%s asks for more, and is capped", why, Variable, d.setting)
	case misspelt:
		return fmt.Sprintf("%s; %s=%q names no tier, and is ignored (usable here: %v)", why, Variable, d.setting, d.usable)
	case foreign:
		return fmt.Sprintf("%s; %s=%s is for another architecture, and is ignored", why, Variable, d.setting)
	}
	return why
}
