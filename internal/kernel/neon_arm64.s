//go:build !purego

#include "textflag.h"

// The NEON kernels: packed compare, Shift-And across lanes, Teddy, and class streams.
//
// A test is a macro that judges the block of 64 positions at POS. It leaves its
// result in V0 to V3, a byte for each position: all ones for a candidate, zero
// otherwise. A scan is a macro that loops around a test. Each test has a local
// function that holds its scans and takes its arguments in the registers below.

#define POS    R0
#define TO     R1
#define MASKS  R2
#define FORM   R3  // which test, from 1
#define SCAN   R4  // which scan
#define RESULT R5
#define TEXTP  R6
#define ADDR   R7
#define TMP    R19
#define LIMIT  R20

// V4 to V11 are scratch, and V16 to V29 hold what a test looks for.
#define TALLY   V15
#define NIBBLE  V30 // 0x0f in each byte
#define WEIGHTS V31 // each byte's bit in a mask

#define SCAN_BATCH 0
#define SCAN_COUNT 1
#define SCAN_NEXT  2
#define SCAN_PREV  3

// Operations on a block.

#define LOAD(base, index, a, b, c, d) \
	ADD index, base, ADDR; \
	VLD1 (ADDR), [a.B16, b.B16, c.B16, d.B16]

// EACH combines each of four vectors with x, in place.
#define EACH(OP, x, a, b, c, d) \
	OP x, a.B16, a.B16; \
	OP x, b.B16, b.B16; \
	OP x, c.B16, c.B16; \
	OP x, d.B16, d.B16

// NARROW keeps in V0 to V3 only the bits that are also in the four vectors.
#define NARROW(a, b, c, d) \
	VAND a.B16, V0.B16, V0.B16; \
	VAND b.B16, V1.B16, V1.B16; \
	VAND c.B16, V2.B16, V2.B16; \
	VAND d.B16, V3.B16, V3.B16

// LOOKUP replaces nibbles by their entries in a table.
#define LOOKUP(table, a, b, c, d) \
	VTBL a.B16, [table.B16], a.B16; \
	VTBL b.B16, [table.B16], b.B16; \
	VTBL c.B16, [table.B16], c.B16; \
	VTBL d.B16, [table.B16], d.B16

// LOOKUP_LOW replaces bytes by the entries for their low nibbles.
#define LOOKUP_LOW(table, a, b, c, d) \
	EACH(VAND, NIBBLE.B16, a, b, c, d); \
	LOOKUP(table, a, b, c, d)

// LOOKUP_BOTH replaces bytes by the bits that the entries for their two nibbles
// have in common.
#define LOOKUP_BOTH(lows, highs, a, b, c, d) \
	VUSHR $4, a.B16, V8.B16; \
	VUSHR $4, b.B16, V9.B16; \
	VUSHR $4, c.B16, V10.B16; \
	VUSHR $4, d.B16, V11.B16; \
	LOOKUP_LOW(lows, a, b, c, d); \
	LOOKUP(highs, V8, V9, V10, V11); \
	VAND V8.B16, a.B16, a.B16; \
	VAND V9.B16, b.B16, b.B16; \
	VAND V10.B16, c.B16, c.B16; \
	VAND V11.B16, d.B16, d.B16

// MERGE folds the result into V4, and leaves it as it is.
#define MERGE(OP) \
	OP V1.B16, V0.B16, V4.B16; \
	OP V3.B16, V2.B16, V5.B16; \
	OP V5.B16, V4.B16, V4.B16

// IF_ANY jumps if there is a candidate. No sum of two bytes of a result wraps to
// zero, so ADDP serves for UMAXP, which the assembler lacks.
#define IF_ANY(target) \
	MERGE(VORR); \
	VADDP V4.B16, V4.B16, V4.B16; \
	FMOVD F4, TMP; \
	CBNZ TMP, target

// TO_MASK turns the result into a bit for each position.
#define TO_MASK(mask) \
	EACH(VAND, WEIGHTS.B16, V0, V1, V2, V3); \
	VADDP V1.B16, V0.B16, V0.B16; \
	VADDP V3.B16, V2.B16, V2.B16; \
	VADDP V2.B16, V0.B16, V0.B16; \
	VADDP V0.B16, V0.B16, V0.B16; \
	FMOVD F0, mask

// The scans.

// BATCH stores the mask of each block, and gives a bit for each that is nonzero,
// the last block's lowest. The blocks must be whole.
#define BATCH(TEST) \
	MOVD ZR, RESULT; \
	PCALIGN $16; \
batchLoop: \
	TEST; \
	TO_MASK(TMP); \
	MOVD.P TMP, 8(MASKS); \
	CMP $1, TMP; \
	ADC RESULT, RESULT, RESULT; \
	ADD $64, POS; \
	CMP TO, POS; \
	BLT batchLoop; \
	RET

// COUNT gives the number of candidates. The blocks must be whole. A block adds up
// to 4 to a byte of the tally, which is therefore emptied every 63 blocks.
#define COUNT(TEST) \
	MOVD ZR, RESULT; \
countRound: \
	VMOVI $0, TALLY.B16; \
	ADD $(63*64), POS, LIMIT; \
	CMP TO, LIMIT; \
	CSEL LT, LIMIT, TO, LIMIT; \
	PCALIGN $16; \
countLoop: \
	TEST; \
	MERGE(VADD); \
	VSUB V4.B16, TALLY.B16, TALLY.B16; \
	ADD $64, POS; \
	CMP LIMIT, POS; \
	BLT countLoop; \
	VUADDLV TALLY.B16, V4; \
	FMOVD F4, TMP; \
	ADD TMP, RESULT; \
	CMP TO, POS; \
	BLT countRound; \
	RET

// SEEK steps from the block at POS to the one at LIMIT, which may overlap the one
// before it. It stops at the first with a candidate, and gives its mask.
#define SEEK(TEST, STEP, BWITHIN, loop, found) \
	PCALIGN $16; \
loop: \
	TEST; \
	IF_ANY(found); \
	STEP $64, POS; \
	CMP LIMIT, POS; \
	BWITHIN loop; \
	STEP $64, LIMIT, TMP; \
	CMP TMP, POS; \
	MOVD LIMIT, POS; \
	BNE loop; \
found: \
	TO_MASK(RESULT); \
	RET

#define FORWARDS(TEST) \
	SUB $64, TO, LIMIT; \
	SEEK(TEST, ADD, BLE, nextLoop, nextFound)

#define BACKWARDS(TEST) \
	MOVD POS, LIMIT; \
	SUB $64, TO, POS; \
	SEEK(TEST, SUB, BGE, prevLoop, prevFound)

#define LOAD_WEIGHTS \
	MOVD $0x8040201008040201, TMP; \
	VDUP TMP, WEIGHTS.D2

// SWITCH goes to the FORMth instruction after it.
#define SWITCH \
	ADR jump, TMP; \
	ADD FORM<<2, TMP; \
jump: \
	JMP (TMP)

// Packed compare. Probe i has the text's address plus its offset in R(8+i), its
// value in V(16+i), and the bits that it ignores in V(24+i).

#define EQUAL(base, value, a, b, c, d) \
	LOAD(base, POS, a, b, c, d); \
	EACH(VCMEQ, value.B16, a, b, c, d)

#define ALIKE(base, value, ignore, a, b, c, d) \
	LOAD(base, POS, a, b, c, d); \
	EACH(VORR, ignore.B16, a, b, c, d); \
	EACH(VCMEQ, value.B16, a, b, c, d)

#define AND_EQUAL(base, value) \
	EQUAL(base, value, V4, V5, V6, V7); \
	NARROW(V4, V5, V6, V7)

#define AND_ALIKE(base, value, ignore) \
	ALIKE(base, value, ignore, V4, V5, V6, V7); \
	NARROW(V4, V5, V6, V7)

#define BYTES1 EQUAL(R8, V16, V0, V1, V2, V3)
#define BYTES2 BYTES1; AND_EQUAL(R9, V17)
#define BYTES3 BYTES2; AND_EQUAL(R10, V18)
#define BYTES4 BYTES3; AND_EQUAL(R11, V19)
#define BYTES5 BYTES4; AND_EQUAL(R12, V20)
#define BYTES6 BYTES5; AND_EQUAL(R13, V21)
#define BYTES7 BYTES6; AND_EQUAL(R14, V22)
#define BYTES8 BYTES7; AND_EQUAL(R15, V23)

#define MASKED1 ALIKE(R8, V16, V24, V0, V1, V2, V3)
#define MASKED2 MASKED1; AND_ALIKE(R9, V17, V25)
#define MASKED3 MASKED2; AND_ALIKE(R10, V18, V26)
#define MASKED4 MASKED3; AND_ALIKE(R11, V19, V27)
#define MASKED5 MASKED4; AND_ALIKE(R12, V20, V28)
#define MASKED6 MASKED5; AND_ALIKE(R13, V21, V29)

#define PACKED(name, TEST) \
TEXT name(SB), NOSPLIT|NOFRAME, $0; \
	CMP $SCAN_NEXT, SCAN; \
	BEQ next; \
	BGT prev; \
	CBNZ SCAN, count; \
	BATCH(TEST); \
count: \
	COUNT(TEST); \
next: \
	FORWARDS(TEST); \
prev: \
	BACKWARDS(TEST)

PACKED(bytes1<>, BYTES1)
PACKED(bytes2<>, BYTES2)
PACKED(bytes3<>, BYTES3)
PACKED(bytes4<>, BYTES4)
PACKED(bytes5<>, BYTES5)
PACKED(bytes6<>, BYTES6)
PACKED(bytes7<>, BYTES7)
PACKED(bytes8<>, BYTES8)
PACKED(masked1<>, MASKED1)
PACKED(masked2<>, MASKED2)
PACKED(masked3<>, MASKED3)
PACKED(masked4<>, MASKED4)
PACKED(masked5<>, MASKED5)
PACKED(masked6<>, MASKED6)

#define LOAD_BASES(i, a, b) \
	LDP (8*i)(R21), (a, b); \
	ADD TEXTP, a; \
	ADD TEXTP, b

// packed takes the offsets in R21 and the values in R22.
TEXT packed<>(SB), NOSPLIT|NOFRAME, $0
	LOAD_BASES(0, R8, R9)
	LOAD_BASES(2, R10, R11)
	LOAD_BASES(4, R12, R13)
	LOAD_BASES(6, R14, R15)
	VLD4R.P 4(R22), [V16.B16, V17.B16, V18.B16, V19.B16]
	VLD4R.P 4(R22), [V20.B16, V21.B16, V22.B16, V23.B16]
	VLD4R.P 4(R22), [V24.B16, V25.B16, V26.B16, V27.B16]
	VLD2R (R22), [V28.B16, V29.B16]
	LOAD_WEIGHTS
	SWITCH
	JMP bytes1<>(SB)
	JMP bytes2<>(SB)
	JMP bytes3<>(SB)
	JMP bytes4<>(SB)
	JMP bytes5<>(SB)
	JMP bytes6<>(SB)
	JMP bytes7<>(SB)
	JMP bytes8<>(SB)
	JMP masked1<>(SB)
	JMP masked2<>(SB)
	JMP masked3<>(SB)
	JMP masked4<>(SB)
	JMP masked5<>(SB)
	JMP masked6<>(SB)

TEXT ·packedNext(SB), NOSPLIT, $0-72
	MOVD offsets+0(FP), R21
	MOVD values+8(FP), R22
	MOVD k+16(FP), FORM
	MOVD text+24(FP), TEXTP
	MOVD from+32(FP), POS
	MOVD to+40(FP), TO
	MOVD $SCAN_NEXT, SCAN
	CALL packed<>(SB)
	MOVD POS, pos+56(FP)
	MOVD RESULT, mask+64(FP)
	RET

TEXT ·packedPrev(SB), NOSPLIT, $0-72
	MOVD offsets+0(FP), R21
	MOVD values+8(FP), R22
	MOVD k+16(FP), FORM
	MOVD text+24(FP), TEXTP
	MOVD from+32(FP), POS
	MOVD to+40(FP), TO
	MOVD $SCAN_PREV, SCAN
	CALL packed<>(SB)
	MOVD POS, pos+56(FP)
	MOVD RESULT, mask+64(FP)
	RET

TEXT ·packedCount(SB), NOSPLIT, $0-64
	MOVD offsets+0(FP), R21
	MOVD values+8(FP), R22
	MOVD k+16(FP), FORM
	MOVD text+24(FP), TEXTP
	MOVD from+32(FP), POS
	MOVD to+40(FP), TO
	MOVD $SCAN_COUNT, SCAN
	CALL packed<>(SB)
	MOVD RESULT, ret+56(FP)
	RET

TEXT ·packedBatch(SB), NOSPLIT, $0-72
	MOVD offsets+0(FP), R21
	MOVD values+8(FP), R22
	MOVD k+16(FP), FORM
	MOVD text+24(FP), TEXTP
	MOVD from+32(FP), POS
	MOVD to+40(FP), TO
	MOVD masks+48(FP), MASKS
	MOVD $SCAN_BATCH, SCAN
	CALL packed<>(SB)
	MOVD RESULT, ret+64(FP)
	RET

// Shift-And across lanes. Each byte of V0 to V3 holds the automaton's state after
// one byte of the text, the last position in the top bit. Steps of 1, 2 and 4 bytes
// gather into that bit whether the bytes before matched the positions before.

#define TOP_BIT V18

// GATHER is the step of n bytes. It keeps in carry what the next block needs.
#define GATHER(n, carry) \
	VEXT $(16-n), V0.B16, carry.B16, V4.B16; \
	VEXT $(16-n), V1.B16, V0.B16, V5.B16; \
	VEXT $(16-n), V2.B16, V1.B16, V6.B16; \
	VEXT $(16-n), V3.B16, V2.B16, V7.B16; \
	VMOV V3.B16, carry.B16; \
	EACH(VSHL, $n, V4, V5, V6, V7); \
	NARROW(V4, V5, V6, V7)

#define STATES1 LOOKUP_BOTH(V16, V17, V0, V1, V2, V3)
#define STATES2 STATES1; GATHER(1, V19)
#define STATES4 STATES2; GATHER(2, V20)
#define STATES8 STATES4; GATHER(4, V21)

#define ENDS(STATES) \
	LOAD(TEXTP, POS, V0, V1, V2, V3); \
	STATES; \
	EACH(VCMTST, TOP_BIT.B16, V0, V1, V2, V3)

// The first run of STATES fills the carries from the top of V3.
#define LANES(name, STATES) \
TEXT name(SB), NOSPLIT|NOFRAME, $0; \
	STATES; \
	CBNZ SCAN, count; \
	BATCH(ENDS(STATES)); \
count: \
	COUNT(ENDS(STATES))

LANES(lanes1<>, STATES1)
LANES(lanes2<>, STATES2)
LANES(lanes4<>, STATES4)
LANES(lanes8<>, STATES8)

// lanes takes the tables in R21, and the number of positions as the form.
TEXT lanes<>(SB), NOSPLIT|NOFRAME, $0
	VLD1 (R21), [V16.B16, V17.B16]
	VMOVI $0x0f, NIBBLE.B16
	VMOVI $0x80, TOP_BIT.B16
	LOAD_WEIGHTS

	// Put the bytes before the first end at the top of V3, and point TEXTP at ends.
	// What lies below them is of no account: the tables' spare bits admit any byte.
	SUB $1, FORM, R8
	MOVD (TEXTP)(POS), R9
	NEG R8<<3, TMP
	LSL TMP, R9
	VDUP R9, V3.D2
	ADD R8, TEXTP
	SWITCH
	JMP lanes1<>(SB)
	JMP lanes2<>(SB)
	JMP lanes4<>(SB)
	JMP lanes4<>(SB)
	JMP lanes8<>(SB)
	JMP lanes8<>(SB)
	JMP lanes8<>(SB)
	JMP lanes8<>(SB)

TEXT ·lanesCount(SB), NOSPLIT, $0-56
	MOVD tables+0(FP), R21
	MOVD w+8(FP), FORM
	MOVD text+16(FP), TEXTP
	MOVD from+24(FP), POS
	MOVD to+32(FP), TO
	MOVD $SCAN_COUNT, SCAN
	CALL lanes<>(SB)
	MOVD RESULT, ret+48(FP)
	RET

TEXT ·lanesBatch(SB), NOSPLIT, $0-64
	MOVD tables+0(FP), R21
	MOVD w+8(FP), FORM
	MOVD text+16(FP), TEXTP
	MOVD from+24(FP), POS
	MOVD to+32(FP), TO
	MOVD masks+40(FP), MASKS
	MOVD $SCAN_BATCH, SCAN
	CALL lanes<>(SB)
	MOVD RESULT, ret+56(FP)
	RET

// Teddy. Table i is in V(16+i), and V0 to V3 hold the buckets that have admitted
// each byte so far.

#define AND_LOW(i, table) \
	LOAD(R8, $i, V4, V5, V6, V7); \
	LOOKUP_LOW(table, V4, V5, V6, V7); \
	NARROW(V4, V5, V6, V7)

#define AND_BOTH(i, lows, highs) \
	LOAD(R8, $i, V4, V5, V6, V7); \
	LOOKUP_BOTH(lows, highs, V4, V5, V6, V7); \
	NARROW(V4, V5, V6, V7)

#define LOW1 LOOKUP_LOW(V16, V0, V1, V2, V3)
#define LOW2 LOW1; AND_LOW(1, V17)
#define LOW3 LOW2; AND_LOW(2, V18)
#define LOW4 LOW3; AND_LOW(3, V19)
#define LOW5 LOW4; AND_LOW(4, V20)
#define LOW6 LOW5; AND_LOW(5, V21)
#define LOW7 LOW6; AND_LOW(6, V22)
#define LOW8 LOW7; AND_LOW(7, V23)

#define BOTH1 LOOKUP_BOTH(V16, V17, V0, V1, V2, V3)
#define BOTH2 BOTH1; AND_BOTH(1, V18, V19)
#define BOTH3 BOTH2; AND_BOTH(2, V20, V21)
#define BOTH4 BOTH3; AND_BOTH(3, V22, V23)

#define ANY_BUCKET(BUCKETS) \
	ADD POS, TEXTP, R8; \
	VLD1 (R8), [V0.B16, V1.B16, V2.B16, V3.B16]; \
	BUCKETS; \
	VCMTST V0.B16, V0.B16, V0.B16; \
	VCMTST V1.B16, V1.B16, V1.B16; \
	VCMTST V2.B16, V2.B16, V2.B16; \
	VCMTST V3.B16, V3.B16, V3.B16

#define TEDDY(name, BUCKETS) \
TEXT name(SB), NOSPLIT|NOFRAME, $0; \
	BATCH(ANY_BUCKET(BUCKETS))

TEDDY(low1<>, LOW1)
TEDDY(low2<>, LOW2)
TEDDY(low3<>, LOW3)
TEDDY(low4<>, LOW4)
TEDDY(low5<>, LOW5)
TEDDY(low6<>, LOW6)
TEDDY(low7<>, LOW7)
TEDDY(low8<>, LOW8)
TEDDY(both1<>, BOTH1)
TEDDY(both2<>, BOTH2)
TEDDY(both3<>, BOTH3)
TEDDY(both4<>, BOTH4)

// teddyForms takes the tables in R21.
TEXT teddyForms<>(SB), NOSPLIT|NOFRAME, $0
	VLD1.P 64(R21), [V16.B16, V17.B16, V18.B16, V19.B16]
	VLD1 (R21), [V20.B16, V21.B16, V22.B16, V23.B16]
	VMOVI $0x0f, NIBBLE.B16
	LOAD_WEIGHTS
	SWITCH
	JMP low1<>(SB)
	JMP low2<>(SB)
	JMP low3<>(SB)
	JMP low4<>(SB)
	JMP low5<>(SB)
	JMP low6<>(SB)
	JMP low7<>(SB)
	JMP low8<>(SB)
	JMP both1<>(SB)
	JMP both2<>(SB)
	JMP both3<>(SB)
	JMP both4<>(SB)

TEXT ·teddy(SB), NOSPLIT, $0-64
	MOVD tables+0(FP), R21
	MOVD form+8(FP), FORM
	MOVD text+16(FP), TEXTP
	MOVD from+24(FP), POS
	MOVD to+32(FP), TO
	MOVD masks+40(FP), MASKS
	CALL teddyForms<>(SB)
	MOVD RESULT, ret+56(FP)
	RET

// Bit streams: reversing a window, and making a class stream.

// REVERSE copies 16 bytes in the opposite order, and joins them to V2.
#define REVERSE(from, to) \
	VLD1 (from), [V0.B16]; \
	VORR V0.B16, V2.B16, V2.B16; \
	VTBL V1.B16, [V0.B16], V0.B16; \
	VST1 [V0.B16], (to)

TEXT ·reverseBytes(SB), NOSPLIT, $0-48
	MOVD target+0(FP), R8
	MOVD source+8(FP), R9
	MOVD n+16(FP), TMP
	MOVD order+24(FP), ADDR
	VLD1 (ADDR), [V1.B16]
	VMOVI $0, V2.B16
	SUB $16, TMP
	ADD TMP, R9, LIMIT
	ADD TMP, R8, ADDR
reverseLoop:
	REVERSE(R9, ADDR)
	ADD $16, R9
	SUB $16, ADDR
	CMP LIMIT, R9
	BLO reverseLoop
	REVERSE(LIMIT, R8)
	VMOV V2.D[0], RESULT
	VMOV V2.D[1], TMP
	ORR TMP, RESULT
	AND $0x8080808080808080, RESULT
	MOVD RESULT, ret+40(FP)
	RET

// CLASS stores the mask of each block, up to TO.
#define CLASS(TEST, loop) \
	PCALIGN $16; \
loop: \
	LOAD(TEXTP, POS, V0, V1, V2, V3); \
	TEST; \
	TO_MASK(TMP); \
	MOVD.P TMP, 8(MASKS); \
	ADD $64, POS; \
	CMP TO, POS; \
	BLT loop; \
	RET

// A byte is in a range if its distance from the start is the lesser of that and the length.
#define IN_RANGE(v, scratch) \
	VUMIN V18.B16, v.B16, scratch.B16; \
	VCMEQ scratch.B16, v.B16, v.B16

#define RANGE_TEST \
	EACH(VORR, V16.B16, V0, V1, V2, V3); \
	EACH(VADD, V17.B16, V0, V1, V2, V3); \
	IN_RANGE(V0, V4); \
	IN_RANGE(V1, V5); \
	IN_RANGE(V2, V6); \
	IN_RANGE(V3, V7)

#define TABLE_TEST \
	LOOKUP_BOTH(V16, V17, V0, V1, V2, V3); \
	EACH(VCMEQ, V18.B16, V0, V1, V2, V3)

TEXT ·classStream(SB), NOSPLIT, $0-40
	MOVD tables+0(FP), R21
	MOVBU byTable+8(FP), FORM
	MOVD target+16(FP), MASKS
	MOVD text+24(FP), TEXTP
	MOVD words+32(FP), TO
	LSL $6, TO
	MOVD ZR, POS
	LOAD_WEIGHTS
	CBNZ FORM, byTable
	VLD4R (R21), [V16.B16, V17.B16, V18.B16, V19.B16]
	VMOVI $0x7f, V19.B16
	VAND V19.B16, V18.B16, V18.B16
	CLASS(RANGE_TEST, rangeLoop)
byTable:
	VLD1 (R21), [V16.B16, V17.B16]
	VMOVI $0, V18.B16
	VMOVI $0x0f, NIBBLE.B16
	CLASS(TABLE_TEST, tableLoop)
