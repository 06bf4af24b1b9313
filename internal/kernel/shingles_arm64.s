//go:build !purego

#include "textflag.h"
#include "neon_arm64.h"

// The prefilter for sets whose short patterns allow no stride. The first pass hashes the
// gram at every position, a vector at a time, and copies the table's entry for each to the
// stack. The second asks that a pattern's later grams stand where they should. Shingles
// defines the hash, and the meaning of an entry's bits.

#define TABLE   R0
#define HERE    R1 // the address of the block, in the text and then among the entries
#define END     R2
#define MASKS   R3
#define INDEXES R4 // the address of one block's indexes into the table: 256 bytes
#define ENTRIES R5 // the address of a batch's entries, and of four more: 4,100 bytes
#define OUT     R6 // the address of the next entry
#define JOINED  R7 // eight entries
#define NONZERO R8 // a bit for each mask that is nonzero, the last block's lowest
#define TMP     R9
#define TMP2    R10

// V0 to V15 are scratch. The two that are given as numbers are for encoded instructions.
#define IGNORE     V16
#define MULTIPLIER 17
#define SHIFT      18  // negative, for a shift to the right
#define BIT4       V19 // 0x10 in each byte
#define BIT0       V20 // 0x01 in each byte
#define LOW3       V21 // 0x07 in each byte
#define WEIGHTS    V22 // each byte's bit in a mask

// HASH turns the four grams in vector v, whose number is n, into indexes.
#define HASH(v, n) \
	VORR IGNORE.B16, v.B16, v.B16; \
	MUL_S4(MULTIPLIER, n, n); \
	USHL_S4(SHIFT, n, n)

// HASH16 stores the indexes of the 16 positions from an offset. A vector holds every fourth
// gram, so the index of position offset+4*i+j is the (offset+4*j+i)'th.
#define HASH16(offset) \
	FMOVQ (offset)(HERE), F0; \
	FMOVQ (offset+1)(HERE), F1; \
	FMOVQ (offset+2)(HERE), F2; \
	FMOVQ (offset+3)(HERE), F3; \
	HASH(V0, 0); \
	HASH(V1, 1); \
	HASH(V2, 2); \
	HASH(V3, 3); \
	FSTPQ (F0, F1), (4*offset)(INDEXES); \
	FSTPQ (F2, F3), (4*offset+32)(INDEXES)

// LOOKUP2 joins bytes j and j+4 of JOINED, from two adjacent indexes.
#define LOOKUP2(first, j, before) \
	LDPW (4*(first+4*j))(INDEXES), (TMP, TMP2); \
	MOVBU (TABLE)(TMP), TMP; \
	MOVBU (TABLE)(TMP2), TMP2; \
	ORR TMP<<(8*j), before, JOINED; \
	ORR TMP2<<(8*j+32), JOINED

// LOOKUP8 stores the entries of eight positions, given where the first one's index is.
#define LOOKUP8(first) \
	LOOKUP2(first, 0, ZR); \
	LOOKUP2(first, 1, JOINED); \
	LOOKUP2(first, 2, JOINED); \
	LOOKUP2(first, 3, JOINED); \
	MOVD.P JOINED, 8(OUT)

#define LOOKUP16(offset) \
	LOOKUP8(offset); \
	LOOKUP8(offset+2)

// LOOKUP_LANE stores the entry for the index in one lane of V0.
#define LOOKUP_LANE(i) \
	VMOV V0.S[i], TMP; \
	MOVBU (TABLE)(TMP), TMP; \
	MOVB TMP, i(OUT)

// TEST gives each of the 16 positions from an offset its weight if it is a candidate, and
// zero otherwise. It brings the bits of the grams 1, 2 and 4 bytes on down over those of
// the first. The shift by 4 clears the high nibble.
#define TEST(offset, v) \
	FMOVQ (offset)(HERE), F4; \
	FMOVQ (offset+1)(HERE), F5; \
	FMOVQ (offset+2)(HERE), F6; \
	FMOVQ (offset+4)(HERE), F7; \
	VBIT BIT4.B16, V5.B16, V6.B16; \
	VUSHR $3, V6.B16, V6.B16; \
	VORR BIT0.B16, V6.B16, V6.B16; \
	VUSHR $4, V7.B16, V7.B16; \
	VORR LOW3.B16, V7.B16, V7.B16; \
	VAND V7.B16, V6.B16, V6.B16; \
	VCMTST V6.B16, V4.B16, v.B16; \
	VAND WEIGHTS.B16, v.B16, v.B16

// The frame holds the indexes, the entries, and room to align them to 16 bytes.
TEXT ·shinglesNEON(SB), 0, $4384-56
	MOVD table+0(FP), TABLE
	MOVD hash+8(FP), TMP
	VLD3R (TMP), [V16.S4, V17.S4, V18.S4]
	VMOVI $0, V0.B16
	VSUB V18.S4, V0.S4, V18.S4
	MOVD text+16(FP), TMP
	MOVD from+24(FP), HERE
	MOVD to+32(FP), END
	ADD TMP, HERE
	ADD TMP, END
	MOVD $room-4368(SP), INDEXES
	AND $~15, INDEXES
	ADD $256, INDEXES, ENTRIES
	MOVD ENTRIES, OUT

	PCALIGN $16
lookUp:
	HASH16(0)
	HASH16(16)
	HASH16(32)
	HASH16(48)
	LOOKUP16(0)
	LOOKUP16(16)
	LOOKUP16(32)
	LOOKUP16(48)
	ADD $64, HERE
	CMP END, HERE
	BLO lookUp

	// The last start looks four grams ahead.
	MOVWU (HERE), TMP
	VMOV TMP, V0.S[0]
	MOVWU 1(HERE), TMP
	VMOV TMP, V0.S[1]
	MOVWU 2(HERE), TMP
	VMOV TMP, V0.S[2]
	MOVWU 3(HERE), TMP
	VMOV TMP, V0.S[3]
	HASH(V0, 0)
	LOOKUP_LANE(0)
	LOOKUP_LANE(1)
	LOOKUP_LANE(2)
	LOOKUP_LANE(3)

	VMOVI $0x10, BIT4.B16
	VMOVI $0x01, BIT0.B16
	VMOVI $0x07, LOW3.B16
	MOVD $0x8040201008040201, TMP
	VDUP TMP, WEIGHTS.D2
	MOVD masks+40(FP), MASKS
	MOVD ENTRIES, HERE
	MOVD $0, NONZERO

	PCALIGN $16
test:
	TEST(0, V0)
	TEST(16, V1)
	TEST(32, V2)
	TEST(48, V3)
	VADDP V1.B16, V0.B16, V0.B16
	VADDP V3.B16, V2.B16, V2.B16
	VADDP V2.B16, V0.B16, V0.B16
	VADDP V0.B16, V0.B16, V0.B16
	FMOVD F0, TMP
	MOVD.P TMP, 8(MASKS)
	CMP $1, TMP
	ADC NONZERO, NONZERO, NONZERO
	ADD $64, HERE
	CMP OUT, HERE
	BLO test
	MOVD NONZERO, ret+48(FP)
	RET
