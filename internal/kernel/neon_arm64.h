// Instructions that Go's assembler lacks, by their encodings. Their arguments are the
// numbers of vector registers, in Go's order: the destination comes last.

#define ENCODED(opcode, m, n, d) WORD $((opcode) | (m)<<16 | (n)<<5 | (d))

// MUL_S4 multiplies 32-bit lanes.
#define MUL_S4(m, n, d) ENCODED(0x4ea09c00, m, n, d)

// SMULL_H4 gives the signed 32-bit products of the lower four 16-bit lanes.
#define SMULL_H4(m, n, d) ENCODED(0x0e60c000, m, n, d)

// SMULL2_H8 gives those of the upper four.
#define SMULL2_H8(m, n, d) ENCODED(0x4e60c000, m, n, d)

// SMLAL2_H8 adds those of the upper four to d.
#define SMLAL2_H8(m, n, d) ENCODED(0x4e608000, m, n, d)

// USHL_S4 shifts the 32-bit lanes of n left by those of m, or right where they are negative.
#define USHL_S4(m, n, d) ENCODED(0x6ea04400, m, n, d)

// UMAXP_B16 gives the greater of each pair of adjacent bytes, those of n in the lower half.
#define UMAXP_B16(m, n, d) ENCODED(0x6e20a400, m, n, d)

// SHRN4_H8 gives the middle eight bits of each 16-bit lane, which is a nibble of each byte.
#define SHRN4_H8(n, d) ENCODED(0x0f0c8400, 0, n, d)
