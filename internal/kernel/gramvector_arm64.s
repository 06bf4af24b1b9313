//go:build !purego

#include "textflag.h"
#include "neon_arm64.h"

// Q-gram sampling with the hash and the lookup both in vector registers. GramVector
// defines the hash and the tables. A turn of the loop takes 32 samples.

#define TEXTP R0
#define HERE  R1 // the address of the turn
#define END   R2
#define NEXT  R3 // the address of the next sample
#define TMP   R4

// V0 to V13 are scratch. V16 to V19 hold the first bank's tables, and V20 to V23 the second's.
#define WEIGHTS  24 // the number of the register that holds them
#define NIBBLE   V25 // 0x0f in each byte
#define CASE_BIT V26 // 0x20 in each byte

#define KEEP(v)
#define FOLD(v) VORR CASE_BIT.B16, v.B16, v.B16

// TOTAL adds up the lanes of each of V4 to V7, into one lane of sums.
#define TOTAL(sums) \
	VADDP V5.S4, V4.S4, V4.S4; \
	VADDP V7.S4, V6.S4, V6.S4; \
	VADDP V6.S4, V4.S4, sums.S4

// SUMS8 gives the weighted sums of the next four samples of 8 bytes.
#define SUMS8(CASE, sums) \
	VLD1.P 32(NEXT), [V0.B16, V1.B16]; \
	CASE(V0); \
	CASE(V1); \
	SMULL_H4(WEIGHTS, 0, 4); \
	SMULL2_H8(WEIGHTS, 0, 5); \
	SMULL_H4(WEIGHTS, 1, 6); \
	SMULL2_H8(WEIGHTS, 1, 7); \
	TOTAL(sums)

#define PRODUCTS16(sample, products) \
	SMULL_H4(WEIGHTS, sample, products); \
	SMLAL2_H8(WEIGHTS, sample, products)

// SUMS16 is SUMS8 for samples of 16 bytes.
#define SUMS16(CASE, sums) \
	VLD1.P 64(NEXT), [V0.B16, V1.B16, V2.B16, V3.B16]; \
	CASE(V0); \
	CASE(V1); \
	CASE(V2); \
	CASE(V3); \
	PRODUCTS16(0, 4); \
	PRODUCTS16(1, 5); \
	PRODUCTS16(2, 6); \
	PRODUCTS16(3, 7); \
	TOTAL(sums)

// HASH puts the four nibbles of the next 16 samples' hashes in V0 to V3, the lowest first.
// A hash is bytes 1 and 2 of a sum.
#define HASH(SUMS, CASE) \
	SUMS(CASE, V8); \
	SUMS(CASE, V9); \
	SUMS(CASE, V10); \
	SUMS(CASE, V11); \
	VUZP2 V9.B16, V8.B16, V0.B16; \
	VUZP2 V11.B16, V10.B16, V1.B16; \
	VUZP1 V9.B16, V8.B16, V2.B16; \
	VUZP1 V11.B16, V10.B16, V3.B16; \
	VUZP1 V1.B16, V0.B16, V0.B16; \
	VUZP2 V3.B16, V2.B16, V2.B16; \
	VUSHR $4, V0.B16, V1.B16; \
	VUSHR $4, V2.B16, V3.B16; \
	VAND NIBBLE.B16, V0.B16, V0.B16; \
	VAND NIBBLE.B16, V2.B16, V2.B16

// BANK gives, for each sample, a bit for each gram of a bank that has its hash.
#define BANK(a, b, c, d, hits) \
	VTBL V0.B16, [a.B16], V4.B16; \
	VTBL V1.B16, [b.B16], V5.B16; \
	VTBL V2.B16, [c.B16], V6.B16; \
	VTBL V3.B16, [d.B16], V7.B16; \
	VAND V5.B16, V4.B16, V4.B16; \
	VAND V7.B16, V6.B16, V6.B16; \
	VAND V6.B16, V4.B16, hits.B16

// HITS8 is nonzero in the lanes of those of the next 16 samples that may be needle grams.
#define HITS8(CASE, hits) \
	HASH(SUMS8, CASE); \
	BANK(V16, V17, V18, V19, hits)

// HITS16 is HITS8 for samples of 16 bytes.
#define HITS16(CASE, hits) \
	HASH(SUMS16, CASE); \
	BANK(V16, V17, V18, V19, hits); \
	BANK(V20, V21, V22, V23, V4); \
	VORR V4.B16, hits.B16, hits.B16

#define SCAN(HITS, CASE, loop) \
	PCALIGN $16; \
loop: \
	HITS(CASE, V12); \
	HITS(CASE, V13); \
	VORR V13.B16, V12.B16, V0.B16; \
	UMAXP_B16(0, 0, 0); \
	FMOVD F0, TMP; \
	CBNZ TMP, done; \
	MOVD NEXT, HERE; \
	CMP END, HERE; \
	BLO loop; \
	JMP done

TEXT ·gramVectorNEON(SB), NOSPLIT, $0-56
	MOVD tables+0(FP), TMP
	VLD1.P 32(TMP), [V24.B16, V25.B16] // the weights, and a shuffle that only amd64 uses
	VLD1.P 64(TMP), [V16.B16, V17.B16, V18.B16, V19.B16]
	VLD1 (TMP), [V20.B16, V21.B16, V22.B16, V23.B16]
	VMOVI $0x0f, NIBBLE.B16
	VMOVI $0x20, CASE_BIT.B16
	MOVD text+24(FP), TEXTP
	MOVD from+32(FP), HERE
	MOVD to+40(FP), END
	ADD TEXTP, HERE
	ADD TEXTP, END
	MOVD HERE, NEXT
	MOVD banks+8(FP), R5
	MOVD fold+16(FP), R6
	CMP $1, R5
	BNE twoBanks
	CBNZ R6, folded8
	SCAN(HITS8, KEEP, exact8)
	SCAN(HITS8, FOLD, folded8)
twoBanks:
	CBNZ R6, folded16
	SCAN(HITS16, KEEP, exact16)
	SCAN(HITS16, FOLD, folded16)
done:
	SUB TEXTP, HERE
	MOVD HERE, ret+48(FP)
	RET
