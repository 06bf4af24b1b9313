package tier

import (
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/cpuid/v2"

	"github.com/hayrake/hayrake/internal/kernel"
)

func TestDecide(t *testing.T) {
	x86 := []kernel.Level{kernel.Generic, kernel.SSE4, kernel.AVX2, kernel.AVX512}
	machines := map[string]machine{
		"zen":            {"amd64", x86, false},
		"skylake":        {"amd64", x86, true},
		"masked skylake": {"amd64", x86[:2], true},
		"haswell":        {"amd64", x86[:3], false},
		"purego":         {"amd64", x86[:1], false},
		"graviton":       {"arm64", []kernel.Level{kernel.Generic, kernel.NEON}, false},
		"mainframe":      {"s390x", x86[:1], false},
	}
	const highest, slows, asked = "the highest tier", "slows down", "asks for it"
	const capped, noTier, elsewhere = "is capped", "names no tier", "another architecture"
	for _, test := range []struct {
		machine, setting string
		level            kernel.Level
		usable           int
		says             []string
	}{
		{"zen", "", kernel.AVX512, 4, []string{highest}},
		{"zen", " \t", kernel.AVX512, 4, []string{highest}},
		{"zen", "avx512", kernel.AVX512, 4, []string{asked}},
		{"zen", " AVX2\n", kernel.AVX2, 3, []string{asked}},
		{"zen", "Sse4", kernel.SSE4, 2, []string{asked}},
		{"zen", "generic", kernel.Generic, 1, []string{asked}},
		{"zen", "SSE 4", kernel.AVX512, 4, []string{highest, noTier}},
		{"zen", "\xff\x1b", kernel.AVX512, 4, []string{highest, noTier}},
		{"zen", "neon", kernel.AVX512, 4, []string{highest, elsewhere}},
		{"skylake", "", kernel.AVX2, 4, []string{slows}},
		{"skylake", "avx512", kernel.AVX512, 4, []string{asked}},
		{"skylake", "avx2", kernel.AVX2, 3, []string{asked}},
		{"skylake", "avx-512", kernel.AVX2, 4, []string{slows, noTier}},
		{"skylake", "neon", kernel.AVX2, 4, []string{slows, elsewhere}},
		{"masked skylake", "", kernel.SSE4, 2, []string{highest}},
		{"masked skylake", "avx512", kernel.SSE4, 2, []string{highest, capped}},
		{"haswell", "avx512", kernel.AVX2, 3, []string{highest, capped}},
		{"purego", "sse4", kernel.Generic, 1, []string{highest, capped}},
		{"graviton", "", kernel.NEON, 2, []string{highest}},
		{"graviton", "NEON", kernel.NEON, 2, []string{asked}},
		{"graviton", "generic", kernel.Generic, 1, []string{asked}},
		{"graviton", "avx2", kernel.NEON, 2, []string{highest, elsewhere}},
		{"mainframe", "neon", kernel.Generic, 1, []string{highest, elsewhere}},
	} {
		m := machines[test.machine]
		d := decide(m, test.setting)
		if want := m.supported[:test.usable]; d.level != test.level || !slices.Equal(d.usable, want) {
			t.Errorf("%s, %q: %v of %v, want %v of %v", test.machine, test.setting, d.level, d.usable, test.level, want)
		}
		for _, phrase := range []string{highest, slows, asked, capped, noTier, elsewhere} {
			if strings.Contains(d.reason(), phrase) != slices.Contains(test.says, phrase) {
				t.Errorf("%s, %q: reason %q, want it to say just %q", test.machine, test.setting, d.reason(), test.says)
				break
			}
		}
	}
}

func TestThrottles(t *testing.T) {
	for _, test := range []struct {
		name          string
		vendor        cpuid.Vendor
		family, model int
		want          bool
	}{
		{"Skylake-SP, Cascade Lake, Cooper Lake", cpuid.Intel, 6, 85, true},
		{"Cannon Lake", cpuid.Intel, 6, 102, true},
		{"Ice Lake-SP", cpuid.Intel, 6, 106, false},
		{"Sapphire Rapids", cpuid.Intel, 6, 143, false},
		{"Zen 4", cpuid.AMD, 25, 17, false},
		{"another vendor's model 85", cpuid.AMD, 6, 85, false},
		{"another family's model 85", cpuid.Intel, 19, 85, false},
	} {
		if got := throttles(test.vendor, test.family, test.model); got != test.want {
			t.Errorf("%s: got %t", test.name, got)
		}
	}
}
