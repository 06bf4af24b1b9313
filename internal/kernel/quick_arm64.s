//go:build !purego

#include "textflag.h"
#include "neon_arm64.h"

// The search that needs no preparation: packed compare on four bytes at fixed places in
// the needle, with each candidate verified in place.

// BUDGET is how many words of false candidates are compared before the search gives up.
// It is only a bound, the same as on amd64.
#define BUDGET 96

#define TEXTP   R0
#define LAST    R1  // the last position at which the needle fits
#define NEEDLE  R2
#define M       R3  // the needle's length
#define IGNORE  R4  // the bits to ignore, in each byte
#define HERE    R5  // the address of the first of the 16 positions under test
#define END     R6  // the last value of HERE
#define QUARTER R7  // the offset of the second probe
#define MIDDLE  R8  // the offset of the third
#define FINAL   R9  // the offset of the fourth, which is the needle's last byte
#define MASK    R10 // a nibble for each position, nonzero for a candidate
#define START   R11 // the address of a candidate
#define LEFT    R12 // what remains of the budget
#define OFFSET  R13
#define TMP     R14
#define TMP2    R15

// V0 to V3 hold text, and V16 to V19 the needle's bytes that it is compared with.
#define IGNORED V20 // IGNORE in each half

// The two kernels differ in how they prepare a vector, and the difference of two words,
// for comparison.
#define KEEP(x)
#define SET_IGNORED(v)      VORR IGNORED.B16, v.B16, v.B16
#define CLEAR_IGNORED(word) BIC IGNORE, word

// WANT fills v with the needle's byte at an offset.
#define WANT(VECTOR, offset, v) \
	ADD offset, NEEDLE, TMP; \
	VLD1R (TMP), [v.B16]; \
	VECTOR(v)

// PROBE compares the byte at an offset from each position with the needle's.
#define PROBE(VECTOR, offset, want, v) \
	ADD offset, HERE, TMP; \
	VLD1 (TMP), [v.B16]; \
	VECTOR(v); \
	VCMEQ want.B16, v.B16, v.B16

// NIBBLES turns V0, whose bytes are all ones or zero, into a mask.
#define NIBBLES(mask) \
	SHRN4_H8(0, 0); \
	FMOVD F0, mask

// PAIR gives the mask of the lanes of text that equal a, and whose neighbour equals b. The
// neighbour is the given number of lanes further on, counting round the end.
#define PAIR(text, a, b, lanes, mask) \
	VCMEQ a.B16, text.B16, V0.B16; \
	VCMEQ b.B16, text.B16, V1.B16; \
	VEXT $lanes, V1.B16, V1.B16, V1.B16; \
	VAND V1.B16, V0.B16, V0.B16; \
	NIBBLES(mask)

// FEW_POSITIONS gives the mask of under 16 positions. It finds the needle's first two bytes
// in the text's first vector, and its last two in the last. Lane 15 of the last stands for
// position LAST, and the shift that puts it there drops both lanes that counted round.
#define FEW_POSITIONS(VECTOR) \
	WANT(VECTOR, $1, V17); \
	SUB $2, M, OFFSET; \
	WANT(VECTOR, OFFSET, V18); \
	ADD LAST, TEXTP, TMP; \
	ADD M, TMP; \
	FMOVQ (TEXTP), F2; \
	FMOVQ -16(TMP), F3; \
	VECTOR(V2); \
	VECTOR(V3); \
	PAIR(V2, V16, V17, 1, MASK); \
	PAIR(V3, V19, V18, 15, TMP); \
	EOR $15, LAST, TMP2; \
	LSL $2, TMP2; \
	LSR TMP2, TMP; \
	AND TMP, MASK

// SIXTEEN_POSITIONS gives the mask of the positions from HERE.
#define SIXTEEN_POSITIONS(VECTOR) \
	VLD1 (HERE), [V0.B16]; \
	VECTOR(V0); \
	VCMEQ V16.B16, V0.B16, V0.B16; \
	PROBE(VECTOR, QUARTER, V17, V1); \
	PROBE(VECTOR, MIDDLE, V18, V2); \
	PROBE(VECTOR, FINAL, V19, V3); \
	VAND V1.B16, V0.B16, V0.B16; \
	VAND V3.B16, V2.B16, V2.B16; \
	VAND V2.B16, V0.B16, V0.B16; \
	NIBBLES(MASK)

// SKIP_BLOCKS moves HERE over the leading blocks of 64 positions that lack the needle's first
// byte, and no further than END. Without it strings.Index would be faster where that byte is rare.
#define SKIP_BLOCKS(VECTOR) \
	SUB $64, END, TMP2; \
	CMP TMP2, HERE; \
	BGT loop; \
skip: \
	VLD1 (HERE), [V0.B16, V1.B16, V2.B16, V3.B16]; \
	VECTOR(V0); \
	VECTOR(V1); \
	VECTOR(V2); \
	VECTOR(V3); \
	VCMEQ V16.B16, V0.B16, V0.B16; \
	VCMEQ V16.B16, V1.B16, V1.B16; \
	VCMEQ V16.B16, V2.B16, V2.B16; \
	VCMEQ V16.B16, V3.B16, V3.B16; \
	VORR V1.B16, V0.B16, V0.B16; \
	VORR V3.B16, V2.B16, V2.B16; \
	VORR V2.B16, V0.B16, V0.B16; \
	NIBBLES(MASK); \
	CBNZ MASK, loop; \
	ADD $64, HERE; \
	CMP TMP2, HERE; \
	BLE skip

// COMPARE goes to miss if the candidate differs from the needle in the word at an offset.
#define COMPARE(DIFFERENCE, LOAD, offset) \
	LOAD (START)(offset), TMP; \
	LOAD (NEEDLE)(offset), TMP2; \
	EOR TMP2, TMP; \
	DIFFERENCE(TMP); \
	CBNZ TMP, miss

// QUICK takes the text's length in LAST.
//
// The second probe's offset is odd, so that with the first it sees both bytes of two-byte
// scripts. The last vector of positions overlaps the one before, unless that one ended the
// text. The probes cover a needle of up to four bytes. A longer one is compared a word at a
// time from its end, and the word at offset zero overlaps the one before.
#define QUICK(VECTOR, DIFFERENCE, result) \
	SUB M, LAST; \
	SUB $1, M, FINAL; \
	MOVD TEXTP, HERE; \
	MOVD $BUDGET, LEFT; \
	VLD1R (NEEDLE), [V16.B16]; \
	VECTOR(V16); \
	WANT(VECTOR, FINAL, V19); \
	SUBS $15, LAST, END; \
	BGE many; \
	MOVD TEXTP, END; \
	FEW_POSITIONS(VECTOR); \
	CBNZ MASK, candidates; \
	MOVD $-1, TMP; \
	MOVD TMP, result; \
	RET; \
many: \
	ADD TEXTP, END; \
	LSR $2, M, QUARTER; \
	ORR $1, QUARTER; \
	LSR $1, M, MIDDLE; \
	WANT(VECTOR, QUARTER, V17); \
	WANT(VECTOR, MIDDLE, V18); \
	SKIP_BLOCKS(VECTOR); \
	PCALIGN $16; \
loop: \
	SIXTEEN_POSITIONS(VECTOR); \
	CBNZ MASK, candidates; \
resume: \
	ADD $16, HERE; \
	CMP END, HERE; \
	BLS loop; \
	SUB $16, HERE; \
	CMP END, HERE; \
	MOVD END, HERE; \
	BNE loop; \
	MOVD $-1, TMP; \
	MOVD TMP, result; \
	RET; \
candidates: \
	AND $0x1111111111111111, MASK; \
verify: \
	RBIT MASK, TMP; \
	CLZ TMP, TMP; \
	ADD TMP>>2, HERE, START; \
	SUBS $4, M, OFFSET; \
	BLE match; \
	SUBS $8, M, TMP; \
	BGT long; \
	COMPARE(DIFFERENCE, MOVWU, OFFSET); \
	COMPARE(DIFFERENCE, MOVWU, ZR); \
	JMP match; \
long: \
	MOVD TMP, OFFSET; \
words: \
	COMPARE(DIFFERENCE, MOVD, OFFSET); \
	SUB $1, LEFT; \
	SUBS $8, OFFSET; \
	BGT words; \
	COMPARE(DIFFERENCE, MOVD, ZR); \
match: \
	SUB TEXTP, START; \
	MOVD START, result; \
	RET; \
miss: \
	SUBS $1, LEFT; \
	BLT giveUp; \
	SUB $1, MASK, TMP; \
	ANDS TMP, MASK; \
	BNE verify; \
	JMP resume; \
giveUp: \
	SUB START, TEXTP, TMP; \
	SUB $2, TMP; \
	MOVD TMP, result; \
	RET

TEXT ·quickNEON(SB), NOSPLIT, $0-40
	MOVD text+0(FP), TEXTP
	MOVD n+8(FP), LAST
	MOVD needle+16(FP), NEEDLE
	MOVD m+24(FP), M
	QUICK(KEEP, KEEP, ret+32(FP))

TEXT ·quickMaskedNEON(SB), NOSPLIT, $0-48
	MOVD text+0(FP), TEXTP
	MOVD n+8(FP), LAST
	MOVD needle+16(FP), NEEDLE
	MOVD m+24(FP), M
	MOVD ignore+32(FP), IGNORE
	VDUP IGNORE, IGNORED.D2
	QUICK(SET_IGNORED, CLEAR_IGNORED, ret+40(FP))
