package main

// The operations that kernels apply through a unit.
var (
	and = operation{
		func(s, d op) { a.PAND(s, d) }, func(s, t, d op) { a.VPAND(s, t, d) }, func(s, t, d op) { a.VPANDD(s, t, d) },
		func(x, y uint8) uint8 { return x & y },
	}
	or = operation{
		func(s, d op) { a.POR(s, d) }, func(s, t, d op) { a.VPOR(s, t, d) }, func(s, t, d op) { a.VPORD(s, t, d) },
		func(x, y uint8) uint8 { return x | y },
	}
	xor = operation{
		func(s, d op) { a.PXOR(s, d) }, func(s, t, d op) { a.VPXOR(s, t, d) }, func(s, t, d op) { a.VPXORD(s, t, d) },
		func(x, y uint8) uint8 { return x ^ y },
	}
	notAnd = operation{
		func(s, d op) { a.PANDN(s, d) }, func(s, t, d op) { a.VPANDN(s, t, d) }, func(s, t, d op) { a.VPANDND(s, t, d) },
		func(x, y uint8) uint8 { return ^x & y },
	}

	equalBytes       = operation{sse: func(s, d op) { a.PCMPEQB(s, d) }, vex: func(s, t, d op) { a.VPCMPEQB(s, t, d) }}
	addBytes         = operation{sse: func(s, d op) { a.PADDB(s, d) }, vex: func(s, t, d op) { a.VPADDB(s, t, d) }}
	addDwords        = operation{sse: func(s, d op) { a.PADDL(s, d) }, vex: func(s, t, d op) { a.VPADDD(s, t, d) }}
	addQwords        = operation{sse: func(s, d op) { a.PADDQ(s, d) }, vex: func(s, t, d op) { a.VPADDQ(s, t, d) }}
	shiftQwordsLeft  = operation{sse: func(s, d op) { a.PSLLQ(s, d) }, vex: func(s, t, d op) { a.VPSLLQ(s, t, d) }}
	shiftQwordsRight = operation{sse: func(s, d op) { a.PSRLQ(s, d) }, vex: func(s, t, d op) { a.VPSRLQ(s, t, d) }}
	shiftWordsLeft   = operation{sse: func(s, d op) { a.PSLLW(s, d) }, vex: func(s, t, d op) { a.VPSLLW(s, t, d) }}
	multiplyDwords   = operation{sse: func(s, d op) { a.PMULLD(s, d) }, vex: func(s, t, d op) { a.VPMULLD(s, t, d) }}
	shiftDwordsRight = operation{sse: func(s, d op) { a.PSRLL(s, d) }, vex: func(s, t, d op) { a.VPSRLD(s, t, d) }}
	shiftWordsRight  = operation{sse: func(s, d op) { a.PSRLW(s, d) }, vex: func(s, t, d op) { a.VPSRLW(s, t, d) }}

	// subtractBytesToZero gives zero where the unsigned difference would be negative.
	subtractBytesToZero = operation{sse: func(s, d op) { a.PSUBUSB(s, d) }, vex: func(s, t, d op) { a.VPSUBUSB(s, t, d) }}

	// greaterBytes gives the greater of each two unsigned bytes.
	greaterBytes = operation{sse: func(s, d op) { a.PMAXUB(s, d) }, vex: func(s, t, d op) { a.VPMAXUB(s, t, d) }}

	// lesserBytes gives the lesser.
	lesserBytes = operation{sse: func(s, d op) { a.PMINUB(s, d) }, vex: func(s, t, d op) { a.VPMINUB(s, t, d) }}

	// multiplyPairs multiplies signed words and adds neighbouring products.
	multiplyPairs = operation{sse: func(s, d op) { a.PMADDWL(s, d) }, vex: func(s, t, d op) { a.VPMADDWD(s, t, d) }}

	// These work within each 16-byte section of a vector.
	shiftLaneDown = operation{sse: func(s, d op) { a.PSRLDQ(s, d) }, vex: func(s, t, d op) { a.VPSRLDQ(s, t, d) }}
	shiftLaneUp   = operation{sse: func(s, d op) { a.PSLLDQ(s, d) }, vex: func(s, t, d op) { a.VPSLLDQ(s, t, d) }}
	shuffle       = operation{sse: func(s, d op) { a.PSHUFB(s, d) }, vex: func(s, t, d op) { a.VPSHUFB(s, t, d) }}
	zipLowDwords  = operation{sse: func(s, d op) { a.PUNPCKLLQ(s, d) }, vex: func(s, t, d op) { a.VPUNPCKLDQ(s, t, d) }}
	zipLowQwords  = operation{sse: func(s, d op) { a.PUNPCKLQDQ(s, d) }, vex: func(s, t, d op) { a.VPUNPCKLQDQ(s, t, d) }}
	zipHighQwords = operation{sse: func(s, d op) { a.PUNPCKHQDQ(s, d) }, vex: func(s, t, d op) { a.VPUNPCKHQDQ(s, t, d) }}
	evenDwords    = pickDwords(0b10_00_10_00)
	oddDwords     = pickDwords(0b11_01_11_01)
)

// pickDwords takes two dwords of each input.
func pickDwords(which int) operation {
	return operation{
		sse: func(s, d op) { a.SHUFPS(count(which), s, d) },
		vex: func(s, t, d op) { a.VSHUFPS(count(which), s, t, d) },
	}
}

// alignBytes takes 16 bytes from offset n of the second input followed by the first.
func alignBytes(n int) operation {
	return operation{
		sse: func(s, d op) { a.PALIGNR(count(n), s, d) },
		vex: func(s, t, d op) { a.VPALIGNR(count(n), s, t, d) },
	}
}
