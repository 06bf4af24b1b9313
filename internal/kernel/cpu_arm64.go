//go:build !purego

package kernel

import (
	"os"
	"strings"

	"golang.org/x/sys/cpu"
)

var (
	// Go needs ASIMD on arm64, but package cpu denies it where the system hides the
	// CPU's features. So a denial counts only if GODEBUG asked for it.
	hasNEON = cpu.ARM64.HasASIMD || !switchedOff("asimd") && !switchedOff("all")

	// HasVBMI says whether AVX512 uses its byte permutes.
	HasVBMI = false

	supported = [levels]bool{Generic: true, NEON: hasNEON}
)

func switchedOff(feature string) bool {
	return strings.Contains(os.Getenv("GODEBUG"), "cpu."+feature+"=off")
}
