//go:build !purego

#include "textflag.h"

// Q-gram sampling at a stride too long to load by the vector. As on amd64 it works in
// general registers, since each sample has its own load from the text and from the set.
// gram.Set defines the hash and the layout.

#define SET        R0
#define STRIDE     R1
#define CASE_BITS  R2
#define TEXTP      R3
#define HERE       R4
#define END        R5
#define MULTIPLIER R6
#define HASH       R7
#define ENTRY      R8 // the word of the set that the hash selects
#define TMP        R9

#define KEEP(word)
#define FOLD(word) ORR CASE_BITS, word

// TEST_BIT puts in bit 0 of TMP the bit of ENTRY that six bits of the hash select.
#define TEST_BIT(lowest) \
	LSR $lowest, HASH, TMP; \
	LSR TMP, ENTRY, TMP

#define SCAN(CASE, loop, next, second) \
	PCALIGN $16; \
loop: \
	LDP (HERE), (HASH, TMP); \
	CASE(HASH); \
	CASE(TMP); \
	ROR $(64-28), TMP; \
	ADD TMP, HASH; \
	MUL MULTIPLIER, HASH; \
	LSR $54, HASH, TMP; \
	MOVD (SET)(TMP<<3), ENTRY; \
	TEST_BIT(42); \
	TBNZ $0, TMP, second; \
next: \
	ADD STRIDE, HERE; \
	CMP END, HERE; \
	BLO loop; \
	JMP done; \
second: \
	TEST_BIT(48); \
	TBZ $0, TMP, next; \
	JMP done

TEXT ·gramStrideNEON(SB), NOSPLIT, $0-56
	MOVD set+0(FP), SET
	MOVD stride+8(FP), STRIDE
	MOVD text+24(FP), TEXTP
	MOVD from+32(FP), HERE
	MOVD to+40(FP), END
	ADD TEXTP, HERE
	ADD TEXTP, END
	MOVD $0x9e3779b97f4a7c15, MULTIPLIER
	MOVD $0x2020202020202020, CASE_BITS
	MOVD fold+16(FP), TMP
	CBNZ TMP, folded
	SCAN(KEEP, exact, exactNext, exactSecond)
	SCAN(FOLD, folded, foldedNext, foldedSecond)
done:
	SUB TEXTP, HERE
	MOVD HERE, ret+48(FP)
	RET
