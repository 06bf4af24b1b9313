package asmaudit

import (
	"slices"
	"strings"
)

// A tier is what a function may assume of the CPU. Each includes those before it.
type tier uint8

const (
	baseline tier = iota
	sse4
	avx2
	avx512
	vbmi
)

// suffixes end the names of each tier's copies.
var suffixes = [...]string{baseline: "baseline", sse4: "SSE4", avx2: "AVX2", avx512: "AVX512", vbmi: "VBMI"}

func (t tier) String() string { return suffixes[t] }

func tierOf(name string) tier {
	for t := sse4; t <= vbmi; t++ {
		if strings.HasSuffix(name, suffixes[t]) {
			return t
		}
	}
	return baseline
}

// introduced lists the mnemonics that each tier adds. Before adding one, look up its
// feature flag: internal/kernel must check that flag for the tier. LZCNT, GFNI and
// VBMI2 are checked for none, and Bochs gets GFNI and VPCOMPRESS wrong.
var introduced = [...][]string{
	baseline: strings.Fields(`
		ADCQ ADDL ADDQ ANDB ANDL ANDQ BSFQ BSRQ BTQ CMOVQEQ CMOVQCC CMOVQGE CMOVQGT CMOVQHI CMOVQLT CMOVQNE CMPB CMPL CMPQ CMPW
		DECQ IMUL3L IMUL3Q IMULL IMULQ INCQ JCC JCS JEQ JGE JGT JHI JLE JLS JLT JMP JNE
		LEAL LEAQ MOVB MOVBLZX MOVBQSX MOVL MOVQ MOVW MOVWLZX NEGQ NOTQ ORL ORQ PCALIGN PREFETCHT0 PREFETCHT2
		RET ROLQ SBBQ SHLL SHLQ SHRL SHRQ SUBL SUBQ TESTL TESTQ XCHGQ XORL XORQ`),
	sse4: strings.Fields(`
		MOVO MOVOU PADDB PADDL PADDQ PALIGNR PAND PANDN PCMPEQB PMADDWL PMAXUB PINSRB PINSRQ PMOVMSKB PMULLD POPCNTQ POR
		PSHUFB PSHUFD PSLLDQ PSLLQ PSLLW PSRLDQ PSRLL PSRLQ PSRLW PSUBUSB PTEST PUNPCKHQDQ PUNPCKLLQ
		PUNPCKLQDQ PXOR SHUFPS`),
	avx2: strings.Fields(`
		ANDNQ BLSRQ BZHIQ SHLXQ SHRXQ TZCNTL TZCNTQ
		VBROADCASTI128 VINSERTI128 VMOVD VMOVDQU VMOVQ VPADDB VPADDD VPADDQ VPALIGNR VPAND VPANDN VPBLENDD
		VPBROADCASTB VPBROADCASTD VPBROADCASTQ VPCMPEQB VPERM2I128 VPMADDWD VPMAXUB VPMINUB VPINSRB VPINSRQ VPMOVMSKB VPMULLD
		VPOR VPSHUFB VPSLLDQ VPSLLQ VPSLLVQ VPSLLW VPSRLD VPSRLDQ VPSRLQ VPSRLVQ VPSRLW VPSUBUSB
		VPTEST VPUNPCKHQDQ VPUNPCKLDQ VPUNPCKLQDQ VPXOR VSHUFPS VZEROUPPER`),
	avx512: strings.Fields(`
		KANDQ KMOVD KMOVQ KORQ KORTESTQ VALIGNQ VBROADCASTI32X4 VINSERTI32X4 VMOVDQU64 VMOVDQU8 VPERMW
		VPANDD VPANDND VPCMPB VPMOVB2M VPORD VPTERNLOGD VPTESTMB VPTESTNMB VPXORD`),
	vbmi: {"VPERMB"},
}

func (t tier) allows(mnemonic string) bool {
	return slices.ContainsFunc(introduced[:t+1], func(list []string) bool { return slices.Contains(list, mnemonic) })
}
