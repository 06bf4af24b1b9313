//go:build !purego

#include "textflag.h"

// The q-gram prefilter of a set. Fingerprints defines the hash and the table. As on amd64
// it works in general registers: NEON can neither multiply 64-bit lanes nor gather.

#define TABLE       R0
#define HERE        R1 // the address of the block
#define END         R2
#define MASKS       R3
#define IGNORE      R4
#define MULTIPLIER  R5 // for a gram's first word
#define MULTIPLIER2 R6 // for its second
#define SHIFT       R7
#define MASK        R8
#define NONZERO     R9 // a bit for each mask that is nonzero, the last block's lowest
#define HASH        R10
#define TMP         R11

// ONE_WORD and TWO_WORDS hash the gram at an offset in the block.
#define ONE_WORD(offset) \
	MOVD (offset)(HERE), HASH; \
	ORR IGNORE, HASH; \
	MUL MULTIPLIER, HASH

#define TWO_WORDS(offset) \
	ONE_WORD(offset); \
	MOVD (offset+8)(HERE), TMP; \
	ORR IGNORE, TMP; \
	MADD MULTIPLIER2, HASH, TMP, HASH

// SAMPLE shifts into the mask the bits of the stride of starts that ends at an offset.
#define SAMPLE(GRAM, stride, offset) \
	GRAM(offset); \
	LSR SHIFT, HASH; \
	MOVBU (TABLE)(HASH), TMP; \
	ORR MASK<<stride, TMP, MASK

// SAMPLESn takes n samples, from the one at an offset downwards.
#define SAMPLES2(GRAM, stride, offset)  SAMPLE(GRAM, stride, offset); SAMPLE(GRAM, stride, offset-stride)
#define SAMPLES4(GRAM, stride, offset)  SAMPLES2(GRAM, stride, offset); SAMPLES2(GRAM, stride, offset-2*stride)
#define SAMPLES8(GRAM, stride, offset)  SAMPLES4(GRAM, stride, offset); SAMPLES4(GRAM, stride, offset-4*stride)
#define SAMPLES16(GRAM, stride, offset) SAMPLES8(GRAM, stride, offset); SAMPLES8(GRAM, stride, offset-8*stride)
#define SAMPLES32(GRAM, stride, offset) SAMPLES16(GRAM, stride, offset); SAMPLES16(GRAM, stride, offset-16*stride)
#define SAMPLES64(GRAM, stride, offset) SAMPLES32(GRAM, stride, offset); SAMPLES32(GRAM, stride, offset-32*stride)

// SCAN stores the mask of each block, if the kernel was asked for this form.
#define SCAN(form, SAMPLES, GRAM, stride, loop, otherForm) \
	CMP $form, TMP; \
	BNE otherForm; \
	PCALIGN $16; \
loop: \
	MOVD $0, MASK; \
	SAMPLES(GRAM, stride, 63); \
	MOVD.P MASK, 8(MASKS); \
	CMP $1, MASK; \
	ADC NONZERO, NONZERO, NONZERO; \
	ADD $64, HERE; \
	CMP END, HERE; \
	BLO loop; \
	JMP done; \
otherForm:

TEXT ·fingerprintsNEON(SB), NOSPLIT, $0-64
	MOVD table+0(FP), TABLE
	MOVD hash+8(FP), TMP
	LDP (TMP), (IGNORE, MULTIPLIER)
	LDP 16(TMP), (MULTIPLIER2, SHIFT)
	MOVD text+24(FP), TMP
	MOVD from+32(FP), HERE
	MOVD to+40(FP), END
	ADD TMP, HERE
	ADD TMP, END
	MOVD masks+48(FP), MASKS
	MOVD $0, NONZERO
	MOVD form+16(FP), TMP
	SCAN(0, SAMPLES64, ONE_WORD, 1, loop0, not0)
	SCAN(1, SAMPLES32, ONE_WORD, 2, loop1, not1)
	SCAN(2, SAMPLES16, ONE_WORD, 4, loop2, not2)
	SCAN(3, SAMPLES8, ONE_WORD, 8, loop3, not3)
	SCAN(4, SAMPLES64, TWO_WORDS, 1, loop4, not4)
	SCAN(5, SAMPLES32, TWO_WORDS, 2, loop5, not5)
	SCAN(6, SAMPLES16, TWO_WORDS, 4, loop6, not6)
	SCAN(7, SAMPLES8, TWO_WORDS, 8, loop7, not7)
done:
	MOVD NONZERO, ret+56(FP)
	RET
