package tier

import (
	"github.com/klauspost/cpuid/v2"
	"golang.org/x/sys/cpu"
)

// Models of Intel's family 6.
const (
	skylakeServer = 0x55 // Cascade Lake and Cooper Lake are its later steppings
	cannonLake    = 0x66
)

// throttles reports whether a model lowers its clock under 512-bit work. The rest
// of the program pays for that long after a search has ended.
func throttles(vendor cpuid.Vendor, family, model int) bool {
	return vendor == cpuid.Intel && family == 6 && (model == skylakeServer || model == cannonLake)
}

// Model returns the name that the CPU gives itself, if any.
func Model() string { return cpuid.CPU.BrandName }

// Features lists the features that some tier uses and that may run here.
func Features() []string {
	var names []string
	for _, f := range []struct {
		name    string
		present bool
	}{
		{"ssse3", cpu.X86.HasSSSE3},
		{"sse41", cpu.X86.HasSSE41},
		{"sse42", cpu.X86.HasSSE42},
		{"popcnt", cpu.X86.HasPOPCNT},
		{"avx", cpu.X86.HasAVX},
		{"avx2", cpu.X86.HasAVX2},
		{"bmi1", cpu.X86.HasBMI1},
		{"bmi2", cpu.X86.HasBMI2},
		{"avx512f", cpu.X86.HasAVX512F},
		{"avx512bw", cpu.X86.HasAVX512BW},
		{"avx512dq", cpu.X86.HasAVX512DQ},
		{"avx512vl", cpu.X86.HasAVX512VL},
		{"avx512vbmi", cpu.X86.HasAVX512VBMI},
		{"asimd", cpu.ARM64.HasASIMD},
	} {
		if f.present {
			names = append(names, f.name)
		}
	}
	return names
}
