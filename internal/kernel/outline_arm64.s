//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "neon_arm64.h"

// The search for an Outline: four masked probes and its pairs at 16 starts at a time, with
// each candidate compared in place.

#define TEXTP     R0
#define END       R1  // the address after the last start
#define OUTLINE   R2
#define BUDGET    R3  // how many more false candidates may be compared
#define HERE      R4  // the address of the first of the 16 starts under test
#define NUM_PAIRS R5
#define MASK      R10 // a nibble for each start, nonzero for a candidate
#define START     R11 // the address of a candidate
#define LOW       R12 // the first word at START
#define HIGH      R13 // the second
#define TMP       R14
#define TMP2      R15

// R6 to R9 hold the probes' offsets, V16 to V19 their values, V20 to V23 their masks, and
// V24 to V27 the bytes of the pairs.

// LOAD_PROBE sets the registers of the probe with the given index.
#define LOAD_PROBE(index, offset, value, care) \
	MOVBU (Outline_Probes+index)(OUTLINE), offset; \
	AND $(const_OutlineLen-1), offset; \
	ADD offset, OUTLINE, TMP; \
	ADD $Outline_Value, TMP, TMP2; \
	VLD1R (TMP2), [value.B16]; \
	ADD $Outline_Care, TMP, TMP2; \
	VLD1R (TMP2), [care.B16]

// PROBE sets the lanes of v whose starts pass a probe.
#define PROBE(offset, value, care, v) \
	ADD offset, HERE, TMP; \
	VLD1 (TMP), [v.B16]; \
	VAND care.B16, v.B16, v.B16; \
	VCMEQ value.B16, v.B16, v.B16

// PAIR adds to V0 the starts that hold a pair. V4 and V5 are the text at HERE and one byte on.
#define PAIR(first, second) \
	VCMEQ first.B16, V4.B16, V1.B16; \
	VCMEQ second.B16, V5.B16, V2.B16; \
	VAND V2.B16, V1.B16, V1.B16; \
	VORR V1.B16, V0.B16, V0.B16

// DIFFERENCE leaves in word the bits that disagree with the outline's word at an offset.
#define DIFFERENCE(offset, word) \
	MOVD (Outline_Care+offset)(OUTLINE), TMP; \
	MOVD (Outline_Value+offset)(OUTLINE), TMP2; \
	AND TMP, word; \
	EOR TMP2, word

// HIT_IF_PAIR goes to hit if the candidate holds the pair with the given index, and to miss
// if the outline has no such pair.
#define HIT_IF_PAIR(index) \
	CMP $index, NUM_PAIRS; \
	BLS miss; \
	MOVHU (START), TMP; \
	MOVHU (Outline_Pairs+2*index)(OUTLINE), TMP2; \
	CMP TMP, TMP2; \
	BEQ hit

TEXT ·outlineNEON(SB), NOSPLIT, $0-40
	MOVD text+0(FP), TEXTP
	MOVD n+8(FP), END
	MOVD o+16(FP), OUTLINE
	MOVD budget+24(FP), BUDGET
	ADD  TEXTP, END
	MOVD TEXTP, HERE
	LOAD_PROBE(0, R6, V16, V20)
	LOAD_PROBE(1, R7, V17, V21)
	LOAD_PROBE(2, R8, V18, V22)
	LOAD_PROBE(3, R9, V19, V23)
	MOVBU Outline_NumPairs(OUTLINE), NUM_PAIRS
	ADD   $Outline_Pairs, OUTLINE, TMP
	VLD4R (TMP), [V24.B16, V25.B16, V26.B16, V27.B16]

	PCALIGN $16

loop:
	PROBE(R6, V16, V20, V0)
	PROBE(R7, V17, V21, V1)
	PROBE(R8, V18, V22, V2)
	PROBE(R9, V19, V23, V3)
	VAND  V1.B16, V0.B16, V0.B16
	VAND  V3.B16, V2.B16, V2.B16
	VAND  V2.B16, V0.B16, V0.B16
	CBZ   NUM_PAIRS, tested
	FMOVQ (HERE), F4
	FMOVQ 1(HERE), F5
	PAIR(V24, V25)
	TBZ   $1, NUM_PAIRS, tested
	PAIR(V26, V27)

tested:
	SHRN4_H8(0, 0)
	FMOVD F0, MASK
	CBNZ  MASK, candidates

resume:
	ADD  $16, HERE
	CMP  END, HERE
	BLO  loop
	MOVD $-1, TMP
	MOVD TMP, ret+32(FP)
	RET

candidates:
	AND $0x1111111111111111, MASK

verify:
	RBIT MASK, TMP
	CLZ  TMP, TMP
	ADD  TMP>>2, HERE, START
	LDP  (START), (LOW, HIGH)
	DIFFERENCE(0, LOW)
	DIFFERENCE(8, HIGH)
	ORR  HIGH, LOW
	CBZ  LOW, hit
	HIT_IF_PAIR(0)
	HIT_IF_PAIR(1)

miss:
	SUBS $1, BUDGET
	BLT  giveUp
	SUB  $1, MASK, TMP
	ANDS TMP, MASK
	BNE  verify
	JMP  resume

hit:
	SUB  TEXTP, START
	MOVD START, ret+32(FP)
	RET

giveUp:
	SUB  START, TEXTP, TMP
	SUB  $2, TMP
	MOVD TMP, ret+32(FP)
	RET
