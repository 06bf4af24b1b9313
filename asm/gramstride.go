package main

// The hash and the layout of gram.Set.
const (
	gramMultiplier = 0x9e3779b97f4a7c15 // gram's multiplier
	gramRotation   = 28                 // bits by which gram's hashLong rotates the second word
	gramHashShift  = 42                 // the lowest bit of a hash that gram's slot reads
)

// gramStrideKernel emits q-gram sampling for strides too long to load by the
// vector. It hashes the 16 bytes at from, from+stride and so on below "to",
// and returns the first position whose gram is in the set, or else the first
// one past the range. With fold set, each byte is hashed with its case bit on.
func gramStrideKernel() {
	function("gramStride", "func(set *[1024]uint64, stride, fold int, text *byte, from, to int) int")
	cases(param("fold"), 0, 1, func(fold int) { bySource(func(s source) { gramStrideLoop(s, fold == 1) }) })
}

func gramStrideLoop(s source, fold bool) {
	gramWord := func(m mem) op { return m }
	if fold {
		caseBits := constant(0x2020202020202020)
		gramWord = func(m mem) op {
			word := clone(m)
			a.ORQ(caseBits, word)
			return word
		}
	}
	set, stride, text := param("set"), param("stride"), param("text")
	here, end, multiplier := param("from"), param("to"), constant(gramMultiplier)
	a.ADDQ(text, here)
	a.ADDQ(text, end)

	loop, next, second, done := label("loop"), label("next"), label("second"), label("done")
	// The hardware does not follow a stride from one page to the next.
	ahead := a.GP64()
	a.IMUL3Q(imm(s.distance/96), stride, ahead)
	placeHot(loop)
	s.prefetch(indexed(here, ahead, 1, 0))
	hash := clone(gramWord(at(here, 8)))
	a.ROLQ(count(gramRotation), hash)
	a.ADDQ(gramWord(at(here, 0)), hash)
	a.IMULQ(multiplier, hash)
	a.SHRQ(count(gramHashShift), hash)
	word := clone(hash)
	a.SHRQ(count(12), word)
	a.MOVQ(indexed(set, word, 8, 0), word)
	a.BTQ(hash, word)
	a.JCS(second)
	place(next)
	a.ADDQ(stride, here)
	a.CMPQ(here, end)
	a.JCS(loop)
	a.JMP(done)

	place(second)
	a.SHRQ(count(6), hash)
	a.BTQ(hash, word)
	a.JCC(next)

	place(done)
	a.SUBQ(text, here)
	results(here)
	a.RET()
}
