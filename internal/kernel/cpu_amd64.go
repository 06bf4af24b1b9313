//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

var (
	hasSSE4 = cpu.X86.HasSSSE3 && cpu.X86.HasSSE41 && cpu.X86.HasSSE42 && cpu.X86.HasPOPCNT
	hasAVX2 = hasSSE4 && cpu.X86.HasAVX && cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2

	hasAVX512 = hasAVX2 && cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512VL

	// HasVBMI says whether AVX512 uses its byte permutes.
	HasVBMI = hasAVX512 && cpu.X86.HasAVX512VBMI

	supported = [levels]bool{Generic: true, SSE4: hasSSE4, AVX2: hasAVX2, AVX512: hasAVX512}
)
