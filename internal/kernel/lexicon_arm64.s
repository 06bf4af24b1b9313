//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "neon_arm64.h"

// Lexicon.Look, for a batch with at least one candidate. Three passes over the finds list
// the starts, look up their terms, and drop those that have none.

#define LEXICON    R0
#define TEXT_START R1
#define FINDS      R2
#define FIND       R3
#define END        R4 // the address past the last find
#define TRIES      R5
#define TMP        R6
#define TMP2       R7

// These serve the first pass.
#define MASKS   R8
#define NONZERO R9
#define MASK    R10
#define BASE    R11 // the block's offset
#define FULL    R12 // the last END at which another block fits

// These serve the second.
#define BUCKETS    R8
#define LASTS      R9
#define TAGS       R10
#define FRONTS     R11
#define SPARE_BITS R12
#define SHIFT      R13
#define MULTIPLIER R14
#define REFUSED    R15 // the bits of a word that the text must not have
#define HERE       R19 // the address of the candidate
#define ALL_BITS   R20 // the two words of the text's front, joined by OR
#define FIRST      R21 // the first number of the bucket that is yet to be tried
#define BUCKET_END R22
#define NUMBER     R23
#define COMMON     R24 // the bytes that a term's half shares with the text

// V0 is scratch. Those that are given as numbers are for encoded instructions.
#define FRONT       V1
#define FRONT_N     1
#define PREFIX_TAGS V2
#define PREFIX_N    2
#define BACK        V3
#define OTHER       V4
#define SCATTER     V16
#define SCATTER_N   16
#define CASE_BIT    V17
#define CAPITAL_A   V18
#define LAST_LETTER V19 // 'Z' - 'A' in each byte
#define AS_SHUFFLE  V20 // the bits of an index that x86's shuffle reads
#define ZEROS       V21

#define LOWEST_BIT(from, to) \
	RBIT from, to; \
	CLZ to, to

#define DROP_LOWEST_BIT(r) \
	SUB $1, r, TMP; \
	AND TMP, r

#define LIST_START \
	LOWEST_BIT(MASK, TMP); \
	ADD BASE, TMP; \
	MOVW.P TMP, Find__size(FIND); \
	DROP_LOWEST_BIT(MASK)

// LOWER puts the letters of v in lower case, if CASE_BIT has that bit.
#define LOWER(v) \
	VSUB CAPITAL_A.B16, v.B16, V0.B16; \
	VUMIN LAST_LETTER.B16, V0.B16, OTHER.B16; \
	VCMEQ OTHER.B16, V0.B16, V0.B16; \
	VAND CASE_BIT.B16, V0.B16, V0.B16; \
	VORR V0.B16, v.B16, v.B16

// NIBBLES gives a nibble of r for each byte of V0.
#define NIBBLES(r) \
	SHRN4_H8(0, 0); \
	FMOVD F0, r

// COMPARE sets COMMON for the text in v, and the half of term NUMBER in the given array. It
// leaves that half's address in TMP2.
#define COMPARE(v, halves) \
	ADD NUMBER<<4, halves, TMP2; \
	VLD1 (TMP2), [V0.B16]; \
	VCMEQ v.B16, V0.B16, V0.B16; \
	NIBBLES(COMMON); \
	MVN COMMON, COMMON; \
	LOWEST_BIT(COMMON, COMMON); \
	LSR $2, COMMON

// ADD_EARLIER adds to each byte of PREFIX_TAGS the one n bytes before it.
#define ADD_EARLIER(n) \
	VEXT $(16-n), PREFIX_TAGS.B16, ZEROS.B16, V0.B16; \
	VADD V0.B16, PREFIX_TAGS.B16, PREFIX_TAGS.B16

TEXT ·lexiconNEON(SB), NOSPLIT, $0-64
	MOVD x+0(FP), LEXICON
	MOVD text+8(FP), TEXT_START
	MOVD masks+16(FP), MASKS
	MOVD nonzero+24(FP), NONZERO
	MOVD finds+32(FP), FINDS
	MOVD FINDS, END
	ADD $(Find__size*(const_MaxFinds-const_findsPerBlock)), FINDS, FULL

blocks:
	LOWEST_BIT(NONZERO, BASE)
	MOVD (MASKS)(BASE<<3), MASK
	LSL $6, BASE
	MOVD END, FIND
	FMOVD MASK, F0
	VCNT V0.B8, V0.B8
	VUADDLV V0.B8, V0
	FMOVD F0, TMP
	ADD TMP<<2, END

four:
	LIST_START
	LIST_START
	LIST_START
	LIST_START
	CBNZ MASK, four
	DROP_LOWEST_BIT(NONZERO)
	CBZ NONZERO, listed
	CMP FULL, END
	BLS blocks

listed:
	MOVD NONZERO, left+56(FP)
	SUB FINDS, END, TRIES
	LSR $2, TRIES

	MOVD Lexicon_buckets(LEXICON), BUCKETS
	MOVD Lexicon_lasts(LEXICON), LASTS
	MOVD Lexicon_tags(LEXICON), TAGS
	MOVD Lexicon_fronts(LEXICON), FRONTS
	ADD $Lexicon_spareBits, LEXICON, SPARE_BITS
	MOVD Lexicon_bucketShift(LEXICON), SHIFT
	MOVD $const_keyMultiplier, MULTIPLIER
	MOVD Lexicon_refused(LEXICON), TMP
	MOVD $0x8080808080808080, REFUSED
	CMP $0, TMP
	CSEL NE, REFUSED, ZR, REFUSED
	MOVD Lexicon_caseBit(LEXICON), TMP
	VDUP TMP, CASE_BIT.B16
	MOVD $const_tagMultiplier, TMP
	VDUP TMP, SCATTER.S4
	VMOVI $0x41, CAPITAL_A.B16
	VMOVI $25, LAST_LETTER.B16
	VMOVI $0x8f, AS_SHUFFLE.B16
	VMOVI $0, ZEROS.B16
	MOVD FINDS, FIND

	PCALIGN $16
lookUp:
	MOVHU Find_Start(FIND), TMP
	ADD TMP, TEXT_START, HERE
	VLD1 (HERE), [FRONT.B16]
	LOWER(FRONT)
	VMOV FRONT.D[0], TMP
	VMOV FRONT.D[1], ALL_BITS
	ORR TMP, ALL_BITS
	UBFX $0, TMP, $const_pairBits, TMP2
	MOVBU (SPARE_BITS)(TMP2), TMP2
	LSL TMP2, TMP
	MUL MULTIPLIER, TMP
	LSR SHIFT, TMP
	ADD TMP<<1, BUCKETS, TMP
	MOVHU (TMP), FIRST
	MOVHU 2(TMP), BUCKET_END
	MUL_S4(SCATTER_N, FRONT_N, PREFIX_N)
	ADD_EARLIER(1)
	ADD_EARLIER(2)
	ADD_EARLIER(4)
	ADD_EARLIER(8)

search:
	ADD FIRST, LASTS, TMP
	ADD FIRST, TAGS, TMP2
	VLD1 (TMP), [V0.B16]
	VLD1 (TMP2), [OTHER.B16]
	VAND AS_SHUFFLE.B16, V0.B16, V0.B16
	VTBL V0.B16, [PREFIX_TAGS.B16], V0.B16
	VCMEQ OTHER.B16, V0.B16, V0.B16
	NIBBLES(TMP)
	LOWEST_BIT(TMP, TMP2)
	ADD TMP2>>2, FIRST, NUMBER
	ADD $16, FIRST

	// One branch asks both whether no tag agrees and whether the bucket has more.
	CMP $0, TMP
	CCMP EQ, FIRST, BUCKET_END, $2
	BLO search

	CMP BUCKET_END, NUMBER
	CSEL LO, NUMBER, ZR, NUMBER
	COMPARE(FRONT, FRONTS)
	MOVB (LASTS)(NUMBER), TMP
	CMP TMP, COMMON
	BLE differs

found:
	MOVD $const_UnknownTerm, TMP
	TST REFUSED, ALL_BITS
	CSEL NE, TMP, NUMBER, NUMBER
	MOVH NUMBER, Find_Term(FIND)
	ADD $Find__size, FIND
	CMP END, FIND
	BLO lookUp

	MOVD TRIES, tries+48(FP)
	MOVD FINDS, FIND
	MOVD $0, NUMBER

pack:
	MOVWU.P Find__size(FIND), TMP
	MOVW TMP, (FINDS)(NUMBER<<2)
	TST $0xffff0000, TMP
	CINC NE, NUMBER, NUMBER
	CMP END, FIND
	BLO pack
	MOVD NUMBER, n+40(FP)
	RET

	// A long term comes here even if its front is all there.
differs:
	CMP $const_TermHalf, COMMON
	BNE next
	ADD $const_TermHalf, HERE, TMP
	VLD1 (TMP), [BACK.B16]
	LOWER(BACK)
	MOVD Lexicon_backs(LEXICON), TMP
	COMPARE(BACK, TMP)
	MOVBU (const_TermHalf-1)(TMP2), TMP
	CMP TMP, COMMON
	BGE found

next:
	ADD $1, TRIES
	ADD $1, NUMBER, FIRST
	JMP search
