// Package kerneltest holds the kernels of bit streams, short texts, sets and DFAs to naive
// oracles, beside unreadable pages. The oracles take a bit or a character at a time, and
// share no code with the kernels or their twins.
//
// It is tested by use: package kernel runs each check on every tier and at every length,
// and package tiertest at the few lengths that an emulator has time for.
package kerneltest

import (
	"math/rand/v2"
	"testing"
	"unsafe"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/test/guard"
)

// A Check tests one kernel of a level, on texts of the given lengths in bytes.
type Check func(t *testing.T, l kernel.Level, lengths []int)

// Checks lists them all.
var Checks = []struct {
	Name string
	Run  Check
}{
	{"Load", Load},
	{"LoadASCII", LoadASCII},
	{"ClassSteps", ClassSteps},
	{"CombiningSteps", CombiningSteps},
	{"Pieces", Pieces},
	{"Row", Row},
	{"Sparse", Sparse},
	{"SparseAtEachStart", SparseAtEachStart},
	{"Gather", Gather},
	{"Outline", Outline},
	{"OutlineAtEachStart", OutlineAtEachStart},
	{"ByteSetIndex", ByteSetIndex},
	{"ShortTeddy", ShortTeddy},
	{"Gate", Gate},
	{"GateAtEachByte", GateAtEachByte},
	{"Lexicon", Lexicon},
	{"Spans", Spans},
	{"Direct", Direct},
	{"Notes", Notes},
}

// regionSize is the most bytes that a check puts between two unreadable pages.
const regionSize = 128 << 10

// A side says which end of some data touches an unreadable page.
type side uint8

const (
	atStart side = iota
	atEnd
)

var sides = []side{atStart, atEnd}

// place returns a copy of data that touches an unreadable page of the region.
func place[T byte | uint16 | uint32 | uint64 | int](r *guard.Region, s side, data []T) []T {
	size := len(data) * int(unsafe.Sizeof(*new(T)))
	raw := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(data))), size)
	if s == atStart {
		raw = r.AtStart(raw)
	} else {
		raw = r.AtEnd(raw)
	}
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(raw))), len(data))
}

func newRandom() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// randomBytes returns n bytes that have no bits outside mask.
func randomBytes(random *rand.Rand, n int, mask byte) []byte {
	text := make([]byte, n)
	for i := range text {
		text[i] = byte(random.Uint32()) & mask
	}
	return text
}

// sparseTables returns nibble tables that admit about two bytes in five.
func sparseTables(random *rand.Rand) (s kernel.ByteSet) {
	for i := range 32 {
		s[i/16][i%16] = byte(random.Uint32() & random.Uint32())
	}
	return s
}

// buckets returns the bits that the entries for the two nibbles of c have in common.
func buckets(lows, highs *[16]byte, c byte) byte { return lows[c%16] & highs[c/16] }

// pick returns one of the choices.
func pick[T byte | uint32 | uint64 | int | string](random *rand.Rand, choices []T) T {
	return choices[random.IntN(len(choices))]
}
